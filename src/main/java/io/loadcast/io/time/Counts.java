package io.loadcast.io.time;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.table.DataTable;
import io.loadcast.io.table.Ints;
import io.loadcast.io.table.RowSource.Row;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Times of day written as numbers: hours from 0 or 1, periods, 1830, or hours with minutes. */
final class Counts {
  private static final int HOUR = 3600;
  private static final int DAY = 24 * HOUR;
  private static final Pattern RANGE = Pattern.compile("\\d{1,2}\\D{0,2}[-–~]\\D{0,2}\\d{1,2}\\D?");

  private final int mainColumn;
  private final int subColumn;
  private final boolean hours;
  private final boolean minutes;
  private final boolean ranges;
  private final boolean padded;

  /** Seconds in a unit, where the numbers have fractions: an hour or a day. Otherwise 0. */
  private final int fractionUnit;

  /** Whether 18.30 is half past six. */
  private final boolean pointMinutes;

  private final NumberText numbers = new NumberText();
  private final Ints mains = new Ints();
  private final Ints subs = new Ints();
  private int main = -1;
  private int sub;
  private IntUnaryOperator clock = mains::get;

  Counts(DataTable table, TimeColumns columns) {
    hours = columns.column(Part.HOUR) >= 0;
    minutes = columns.column(Part.MINUTE) >= 0;
    mainColumn = columns.column(hours ? Part.HOUR : Part.PERIOD);
    subColumn = hours ? columns.column(minutes ? Part.MINUTE : Part.PERIOD) : -1;
    List<String> cells = mainColumn < 0 ? List.of() : table.sample(mainColumn);
    ranges = cells.stream().anyMatch(cell -> RANGE.matcher(cell).matches());
    padded = cells.stream().anyMatch(cell -> cell.length() == 4 && cell.matches("0\\d+"));
    double[] values = cells.stream().mapToDouble(this::number).filter(Double::isFinite).toArray();
    boolean fractions = Arrays.stream(values).anyMatch(value -> value != Math.rint(value));
    fractionUnit =
        !fractions ? 0 : Arrays.stream(values).allMatch(value -> value <= 1) ? DAY : HOUR;
    pointMinutes =
        Arrays.stream(values).anyMatch(value -> Math.round(value * 100) % 100 == 30)
            && Arrays.stream(values).allMatch(value -> Math.round(value * 100) % 100 < 60);
  }

  private double number(String cell) {
    numbers.read(cell);
    return numbers.value();
  }

  boolean exist() {
    return mainColumn >= 0;
  }

  /** Whether hours are written like 00-01, which names both ends. */
  boolean areRanges() {
    return ranges;
  }

  boolean read(Row row, Stamp stamp) {
    String cell = row.cell(mainColumn);
    if (fractionUnit > 0) {
      double value = number(cell);
      double seconds =
          pointMinutes ? Math.floor(value) * HOUR + value % 1 * 6000 : value * fractionUnit;
      main = seconds >= 0 && seconds <= DAY ? 60 * (int) Math.round(seconds / 60) : -1;
    } else {
      main = cell.indexOf(':') < 0 ? PartText.count(cell) : -1;
      stamp.marked |= main >= 0 && "*bBxX".indexOf(cell.charAt(cell.length() - 1)) >= 0;
    }
    sub = subColumn < 0 ? 0 : PartText.count(row.cell(subColumn));
    main = sub < 0 || sub > 60 || (fractionUnit == 0 && main > 2400) ? -1 : main;
    return main >= 0;
  }

  /** Adds the numbers that were last read, or none for a row without a time. */
  void keep(boolean wasRead) {
    mains.add(wasRead ? main : -1);
    subs.add(wasRead ? sub : -1);
  }

  /**
   * Works out what the numbers count.
   *
   * @param ending whether they are said to end their intervals
   * @return whether they number the intervals of a day. Each {@link #clock} is then an end.
   */
  boolean settle(@Nullable Boolean ending, String file) {
    int least = mains.stream().filter(value -> value >= 0).min().orElse(0);
    int most = mains.stream().max().orElse(0);
    int base = Math.min(1, least);
    if (fractionUnit > 0) {
      return false;
    }
    if ((padded || most > 1500) && mains.stream().allMatch(value -> value % 100 < 60)) {
      clock = row -> mains.get(row) / 100 * HOUR + mains.get(row) % 100 * 60;
      return false;
    }
    if (subColumn >= 0 && !minutes) {
      int first = Math.min(1, subs.stream().filter(value -> value >= 0).min().orElse(0));
      int length = HOUR / Math.max(1, subs.stream().max().orElse(0) + 1 - first);
      clock = row -> (mains.get(row) - base) * HOUR + (subs.get(row) + 1 - first) * length;
      return true;
    }
    boolean fromOne = base == 1 && (ending == null ? most >= 24 : ending);
    if (ranges || minutes || (hours && most <= 25 && !fromOne)) {
      // An hour 24 with minutes shows that hours are numbered from 1.
      int shift =
          minutes
                  && IntStream.range(0, mains.size())
                      .anyMatch(row -> mains.get(row) == 24 && subs.get(row) > 0)
              ? 1
              : 0;
      clock = row -> (mains.get(row) - shift) * HOUR + subs.get(row) * 60;
      return false;
    }
    int length = hours && most <= 25 ? HOUR : length(most + 1 - base, file);
    clock = row -> (mains.get(row) + 1 - base) * length;
    return true;
  }

  /** The length of a period, from their number on a day of 23 to 25 hours. */
  private static int length(int count, String file) {
    for (int perHour : new int[] {1, 2, 3, 4, 6, 12, 60}) {
      if (Math.abs(count - 24 * perHour) <= perHour) {
        return HOUR / perHour;
      }
    }
    throw new InputException(
        file
            + ": a day has up to "
            + count
            + " numbered periods, which does not tell how long each is. Give at least one whole"
            + " day, correct the number, or name the columns of time with withTime().");
  }

  /** Seconds from midnight. */
  int clock(int row) {
    return mains.get(row) < 0 ? Stamp.ABSENT : clock.applyAsInt(row);
  }
}
