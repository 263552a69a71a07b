package io.loadcast.io.cell;

import static java.time.temporal.ChronoField.AMPM_OF_DAY;
import static java.time.temporal.ChronoField.CLOCK_HOUR_OF_AMPM;
import static java.time.temporal.ChronoField.CLOCK_HOUR_OF_DAY;
import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.DAY_OF_YEAR;
import static java.time.temporal.ChronoField.HOUR_OF_DAY;
import static java.time.temporal.ChronoField.MINUTE_OF_HOUR;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.OFFSET_SECONDS;
import static java.time.temporal.ChronoField.SECOND_OF_MINUTE;
import static java.time.temporal.ChronoField.YEAR_OF_ERA;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.cell.Stamp.Form;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;

/** A pattern of the user's own for dates, in Java's letters, a spreadsheet's or strftime's. */
@Internal
public final class TimePattern {
  private static final String STRFTIME =
      "%Y yyyy %y yy %m MM %d dd %H HH %I hh %M mm %S ss %p a %b MMM %B MMMM %j DDD %z XX";

  private final String pattern;
  private final DateTimeFormatter formatter;

  /** Fails unless the pattern makes sense and has a year. */
  public TimePattern(String given) {
    pattern = inJavaLetters(given);
    String advice = ". Give dmy, mdy, ymd, or a pattern such as 'dd/MM/yyyy HH:mm'.";
    try {
      formatter =
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern(pattern)
              .toFormatter(Locale.ENGLISH);
    } catch (IllegalArgumentException e) {
      throw new InputException("withDateFormat(" + given + "): not a pattern" + advice, e);
    }
    if (!pattern.contains("y")) {
      throw new InputException("withDateFormat(" + given + "): it has no year" + advice);
    }
  }

  private static String inJavaLetters(String given) {
    String text = given.replaceAll("(?<!')T(?!')", "'T'");
    if (text.contains("%")) {
      String[] pairs = STRFTIME.split(" ", -1);
      for (int i = 0; i < pairs.length; i += 2) {
        text = text.replace(pairs[i], pairs[i + 1]);
      }
      return text;
    }
    text = text.replaceAll("[Yu]", "y").replaceAll("(?<!D)D{2}(?!D)", "dd");
    // Spreadsheets write months as mm too, and tell them from minutes by the hour before them.
    int hour = text.toLowerCase(Locale.ROOT).indexOf('h');
    String date = hour < 0 ? text : text.substring(0, hour);
    String time = text.substring(date.length());
    time = time.replace(":MM", ":mm").replace(":SS", ":ss");
    return date.replace('m', 'M') + (time.contains("a") ? time : time.replace('h', 'H'));
  }

  /** The order of the date's parts: dmy, mdy or ymd. */
  public String order() {
    int day = pattern.indexOf('d');
    int month = pattern.indexOf('M');
    return pattern.indexOf('y') < month ? "ymd" : day >= 0 && day < month ? "dmy" : "mdy";
  }

  /** Fills the stamp if the whole cell fits. The date is not checked: its calendar is unknown. */
  public boolean read(String cell, boolean gregorian, Stamp stamp) {
    ParsePosition position = new ParsePosition(0);
    TemporalAccessor fields;
    try {
      fields = formatter.parseUnresolved(cell, position);
    } catch (DateTimeException | ArithmeticException e) {
      return false;
    }
    if (fields == null || position.getIndex() < cell.length()) {
      return false;
    }
    stamp.clear();
    stamp.offset = (int) field(fields, OFFSET_SECONDS, Stamp.ABSENT);
    long hour = field(fields, HOUR_OF_DAY, field(fields, CLOCK_HOUR_OF_DAY, -1));
    if (fields.isSupported(CLOCK_HOUR_OF_AMPM)) {
      hour = fields.getLong(CLOCK_HOUR_OF_AMPM) % 12 + 12 * field(fields, AMPM_OF_DAY, 0);
    }
    long minute = field(fields, MINUTE_OF_HOUR, 0);
    return (hour < 0 || stamp.time(hour, minute, field(fields, SECOND_OF_MINUTE, 0)))
        && date(fields, gregorian, stamp);
  }

  private boolean date(TemporalAccessor fields, boolean gregorian, Stamp stamp) {
    long year = field(fields, YEAR_OF_ERA, -1);
    if (pattern.contains("yy") && !pattern.contains("yyy")) {
      year = gregorian ? Stamp.fullYear((int) (year % 100)) : year % 100;
    }
    if (fields.isSupported(DAY_OF_YEAR)) {
      return stamp.dayOfYear(year, fields.getLong(DAY_OF_YEAR));
    }
    Form form =
        fields.isSupported(DAY_OF_MONTH)
            ? Form.DAY
            : fields.isSupported(MONTH_OF_YEAR) ? Form.MONTH : Form.YEAR;
    return stamp.date(form, year, field(fields, MONTH_OF_YEAR, 1), field(fields, DAY_OF_MONTH, 1));
  }

  private static long field(TemporalAccessor fields, ChronoField field, long otherwise) {
    return fields.isSupported(field) ? fields.getLong(field) : otherwise;
  }
}
