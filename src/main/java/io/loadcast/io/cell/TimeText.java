package io.loadcast.io.cell;

import io.loadcast.core.Internal;
import io.loadcast.io.cell.Stamp.Form;
import java.time.LocalDate;

/**
 * Reads cells as a date, a time of day or both, in any usual order and spelling. A cell with any
 * word or number left over is no time at all: nothing is passed over but weekdays and the end of a
 * range.
 */
@Internal
public final class TimeText {
  private static final int LONGEST = 120;
  private static final int MOST_OFFSET = 14 * 3600;

  private final boolean roc;
  private final boolean dashStartsRange;
  private final Tokens tokens = new Tokens();

  /** The tokens that are numbers of the date. */
  private final int[] parts = new int[3];

  private int partCount;
  private int namedMonth;
  private int weekOrQuarter;
  private Form period = Form.NONE;
  private boolean yearFirst;
  private int meridiem;
  private int at;
  private Stamp stamp = new Stamp();

  /**
   * A reader for one column.
   *
   * @param roc whether years may be counted from 1912, and so be short
   * @param dashStartsRange whether "04:00-05:00" after a date is a range, and not an offset
   */
  public TimeText(boolean roc, boolean dashStartsRange) {
    this.roc = roc;
    this.dashStartsRange = dashStartsRange;
  }

  /** Fills the stamp from a trimmed cell, and says whether the cell is a time. */
  public boolean read(String cell, Stamp into) {
    stamp = into;
    stamp.clear();
    if (IsoTime.read(cell, !dashStartsRange, stamp)) {
      return true;
    }
    stamp.clear();
    if (cell.length() > LONGEST || !tokens.cut(Cells.plain(cell)) || tokens.sign(0) == '-') {
      return false;
    }
    if (isOneNumber()) {
      double fraction = tokens.count() == 2 ? tokens.fraction(1) : 0;
      return CompactTime.read(tokens.value(0), tokens.length(0), fraction, roc, stamp);
    }
    partCount = 0;
    namedMonth = 0;
    period = Form.NONE;
    yearFirst = false;
    meridiem = -1;
    stamp.marked = tokens.endsWith('*');
    for (at = 0; at < tokens.count() && !stamp.ranged; at++) {
      if (!(tokens.isNumber(at) ? number() : word(tokens.word(at)))) {
        return false;
      }
    }
    return date() && halfOfDay() && (stamp.hasDate() || stamp.hasClock());
  }

  private boolean isOneNumber() {
    boolean hasFraction =
        tokens.count() == 2 && tokens.isNumber(1) && ".,".indexOf(tokens.sign(1)) >= 0;
    return tokens.isNumber(0)
        && (tokens.count() == 1 || (hasFraction && (tokens.length(0) > 4 || tokens.value(1) == 0)));
  }

  private boolean hasWholeDate() {
    return stamp.hasDate() || partCount + (namedMonth > 0 ? 1 : 0) >= 3;
  }

  private boolean number() {
    char sign = tokens.sign(at);
    boolean dated = hasWholeDate();
    if (stamp.hasClock() && (dated || partCount == 0) && (sign == '+' || sign == '-')) {
      boolean range = sign == '-' && (!dated || dashStartsRange || tokens.followsSpace(at));
      return range ? startRange() : offset(sign);
    }
    if (stamp.hasClock() && (sign == '~' || (dated && sign == '/'))) {
      return startRange();
    }
    if (!stamp.hasClock() && startsClock()) {
      return clock(':');
    }
    if (dated) {
      boolean anotherDate = tokens.isNumber(at + 2) || TimeWords.month(tokens.word(at + 1)) > 0;
      if (anotherDate && (sign == '/' || sign == '~' || (sign == '-' && tokens.followsSpace(at)))) {
        return startRange();
      }
      // In 2024-01-31T18-05 the dash starts an offset; in 2024-01-31 18-05-00 it does not.
      boolean dashed =
          tokens.sign(at + 1) == '-'
              && (tokens.sign(at + 2) == '-' || !tokens.word(at - 1).equals("t"));
      return !stamp.hasClock() && clock(dashed ? '-' : '.');
    }
    if (partCount == 0 && (tokens.length(at) == 8 || tokens.length(at) == 7)) {
      return CompactTime.read(tokens.value(at), tokens.length(at), 0, roc, stamp);
    }
    stamp.dotted |= partCount == 1 && sign == '.';
    parts[partCount++] = at;
    return tokens.length(at) <= 4;
  }

  private boolean startRange() {
    stamp.ranged = true;
    return true;
  }

  private boolean startsClock() {
    return tokens.length(at) <= 2
        && ((tokens.sign(at + 1) == ':' && tokens.isNumber(at + 1))
            || switch (tokens.word(at + 1)) {
              case "h", "時", "时", "点", "시", "am", "pm" -> true;
              default -> false;
            });
  }

  private boolean clock(char sign) {
    long hour = tokens.value(at);
    if (tokens.length(at) == 4 || tokens.length(at) == 6) {
      long full = tokens.length(at) == 4 ? 100 * hour : hour;
      return stamp.time(full / 10_000, full / 100 % 100, full % 100);
    }
    if (tokens.length(at) > 2) {
      return false;
    }
    long minute = 0;
    long second = 0;
    if (tokens.word(at + 1).length() == 1 && "h時时点시".contains(tokens.word(at + 1))) {
      at++;
      minute = tokens.isNumber(at + 1) && tokens.sign(at + 1) <= ' ' ? tokens.value(++at) : 0;
    } else if (continuesClock(sign)) {
      minute = tokens.value(++at);
      // After a bare hour, "-02" could as well be the end of a range of hours.
      if (sign == '-' && !continuesClock(sign)) {
        return minute == hour + 1 && stamp.time(hour, 0, 0) && startRange();
      }
      if (continuesClock(sign)) {
        second = tokens.value(++at);
        if (tokens.isNumber(at + 1) && ".,".indexOf(tokens.sign(at + 1)) >= 0) {
          second += Math.round(tokens.fraction(++at));
        }
      }
    }
    return stamp.time(hour, minute, second);
  }

  private boolean continuesClock(char sign) {
    return tokens.isNumber(at + 1, sign, 2) || (sign == ':' && tokens.isNumber(at + 1, sign, 1));
  }

  private boolean offset(char sign) {
    boolean compact = tokens.length(at) == 4;
    long hours = compact ? tokens.value(at) / 100 : tokens.value(at);
    long minutes = compact ? tokens.value(at) % 100 : 0;
    if (!compact && tokens.isNumber(at + 1, ':', 2)) {
      minutes = tokens.value(++at);
    }
    stamp.offset = (int) (3600 * hours + 60 * minutes) * (sign == '-' ? -1 : 1);
    // A zone's name after its offset adds nothing: "+01:00[Europe/Paris]".
    if (tokens.endsWith(']') || tokens.endsWith(')')) {
      at = tokens.count();
    }
    return hours < 24 && minutes < 60 && Math.abs(stamp.offset) <= MOST_OFFSET;
  }

  private boolean word(String word) {
    if (stamp.hasClock() && hasWholeDate() && tokens.sign(at) == '-' && tokens.followsSpace(at)) {
      return startRange();
    }
    switch (word) {
      case "t", "m", "月", "日", "월", "일", "h" -> {}
      case "年", "년" -> yearFirst = true;
      case "am", "上午", "午前", "오전" -> meridiem = 0;
      case "pm", "下午", "午後", "오후" -> meridiem = 12;
      case "a", "p" -> {
        // Otherwise the A of 02:00A and 02:00B, the two showings of a repeated hour.
        meridiem = word.equals("p") ? 12 : tokens.word(at + 1).equals("m") ? 0 : meridiem;
      }
      case "b", "dst", "x" -> {
        stamp.marked = true;
        return stamp.hasClock();
      }
      case "he" -> stamp.ending = true;
      case "to", "bis" -> stamp.ranged = true;
      case "w", "wk", "week", "kw", "cw" -> {
        return numbered(Form.WEEK);
      }
      case "q", "quarter" -> {
        return numbered(Form.QUARTER);
      }
      default -> {
        return name(word);
      }
    }
    return true;
  }

  private boolean numbered(Form kind) {
    period = kind;
    if (!tokens.isNumber(at + 1) || tokens.length(at + 1) > 2) {
      return false;
    }
    weekOrQuarter = (int) tokens.value(++at);
    return true;
  }

  private boolean name(String word) {
    int month = TimeWords.month(word);
    if (month > 0 && namedMonth == 0 && partCount < 3) {
      namedMonth = month;
      return true;
    }
    int offset = TimeWords.offset(word);
    if (offset != Stamp.ABSENT && (stamp.hasClock() || hasWholeDate())) {
      stamp.offset = stamp.offset == Stamp.ABSENT ? offset : stamp.offset;
      return true;
    }
    return TimeWords.isIdle(word);
  }

  private boolean halfOfDay() {
    if (meridiem < 0) {
      return true;
    }
    int hour = stamp.clock / 3600;
    if (!stamp.hasClock() || hour > 12) {
      return stamp.hasClock() && meridiem == 12;
    }
    stamp.clock += 3600 * (hour % 12 + meridiem - hour);
    return true;
  }

  private boolean date() {
    if (partCount == 0) {
      return namedMonth == 0 && period == Form.NONE;
    }
    if (period != Form.NONE) {
      return weekOrQuarter();
    }
    if (namedMonth > 0) {
      if (partCount == 1) {
        return stamp.date(isLong(0) ? Form.MONTH : Form.SHORT_MONTH, year(0), namedMonth, 1)
            && !stamp.hasClock();
      }
      int year = isLong(0) || part(0) > 31 ? 0 : 1;
      return partCount == 2 && stamp.date(Form.DAY, year(year), namedMonth, part(1 - year));
    }
    boolean leads = isLong(0) || yearFirst || (roc && !isLong(partCount - 1));
    if (partCount == 3) {
      return leads
          ? stamp.date(Form.DAY, year(0), part(1), part(2))
          : stamp.date(isLong(2) ? Form.YEAR_LAST : Form.SHORT, part(2), part(0), part(1));
    }
    if (stamp.hasClock()) {
      return false;
    }
    if (partCount == 1) {
      return yearFirst && stamp.date(Form.YEAR, year(0), 1, 1);
    }
    return leads
        ? stamp.date(Form.MONTH, year(0), part(1), 1)
        : isLong(1) && stamp.date(Form.MONTH, part(1), part(0), 1);
  }

  private boolean weekOrQuarter() {
    if (period == Form.QUARTER) {
      return partCount == 1 && stamp.date(period, year(0), 3L * weekOrQuarter - 2, 1);
    }
    if (partCount > 2 || !stamp.week(year(0), weekOrQuarter)) {
      return false;
    }
    LocalDate monday = LocalDate.of(stamp.year, stamp.month, stamp.day);
    return partCount == 1
        || (part(1) >= 1 && part(1) <= 7 && stamp.date(Form.DAY, monday.plusDays(part(1) - 1)));
  }

  private long part(int index) {
    return tokens.value(parts[index]);
  }

  private boolean isLong(int index) {
    return tokens.length(parts[index]) > 2;
  }

  private long year(int index) {
    return isLong(index) || roc ? part(index) : Stamp.fullYear((int) part(index));
  }
}
