package io.loadcast.io.time;

import io.loadcast.core.Internal;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.cell.Stamp.Form;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The order of the numbers in a date, and how a whole column settles it. */
@Internal
public enum DateOrder {
  DMY,
  MDY,
  YMD;

  private static final double REGULAR = 0.75;

  /** The order that dmy, mdy or ymd names. */
  public static @Nullable DateOrder named(String word) {
    return Stream.of(values())
        .filter(o -> o.name().equalsIgnoreCase(word.strip()))
        .findAny()
        .orElse(null);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Days from 1970, or {@link Era#NO_DAY}. */
  int day(WrittenDate date, Era era) {
    if (!date.isOpen()) {
      return era.day(date.year(), date.month(), date.day());
    }
    boolean yearLeads = this == YMD && date.form() == Form.SHORT;
    int year = yearLeads ? date.month() : date.year();
    year = date.form() == Form.SHORT && era == Era.GREGORIAN ? Stamp.fullYear(year) : year;
    if (yearLeads) {
      return era.day(year, date.day(), date.year());
    }
    return switch (this) {
      case DMY -> era.day(year, date.day(), date.month());
      case MDY -> era.day(year, date.month(), date.day());
      case YMD -> Era.NO_DAY;
    };
  }

  /**
   * The orders that fit a column best: those that make dates of most of it, then those that leave
   * no great holes, then those that keep its rows in sequence. Several are left only if they
   * differ.
   *
   * @param dates the column's different dates, in the order in which they first appear
   * @param intraday whether there are several times a day, so that days should follow each other
   */
  static List<DateOrder> fitting(List<WrittenDate> dates, Era era, boolean intraday) {
    Map<DateOrder, int[]> readings = new EnumMap<>(DateOrder.class);
    for (DateOrder order : values()) {
      int[] days = order.days(dates, era);
      if (readings.values().stream().noneMatch(other -> Arrays.equals(other, days))) {
        readings.put(order, days);
      }
    }
    int most = readings.values().stream().mapToInt(days -> days.length).max().orElse(0);
    readings.values().removeIf(days -> days.length < most);
    keepRegular(readings, days -> fullness(days, intraday));
    keepRegular(readings, days -> sequence(days, intraday));
    // One month of days like 15/03/24 would also pass for one 24 March in each of many years.
    if (readings.size() > 1
        && most >= 7
        && readings.values().stream().anyMatch(days -> step(days, false) == 1)) {
      readings.values().removeIf(days -> step(days, false) >= 365 && isMidMonth(days[0]));
    }
    return List.copyOf(readings.keySet());
  }

  private static boolean isMidMonth(int day) {
    return LocalDate.ofEpochDay(day).getDayOfMonth() > 1
        && LocalDate.ofEpochDay(day + 1L).getDayOfMonth() > 1;
  }

  int[] days(List<WrittenDate> dates, Era era) {
    return dates.stream().mapToInt(date -> day(date, era)).filter(d -> d != Era.NO_DAY).toArray();
  }

  private static void keepRegular(Map<DateOrder, int[]> readings, ToDoubleFunction<int[]> measure) {
    double best = readings.values().stream().mapToDouble(measure).max().orElse(0);
    if (best >= REGULAR) {
      readings.values().removeIf(days -> measure.applyAsDouble(days) < best / 2);
    }
  }

  /** The share of the span that has a date at the usual step. */
  private static double fullness(int[] days, boolean intraday) {
    int[] sorted = IntStream.of(days).sorted().toArray();
    return days.length < 2
        ? 0
        : Math.min(
            1, (days.length - 1.0) * step(days, intraday) / (sorted[days.length - 1] - sorted[0]));
  }

  /** The share of dates that are one step from the date above them. */
  static double sequence(int[] days, boolean intraday) {
    int step = step(days, intraday);
    return IntStream.range(1, days.length)
        .map(i -> Math.abs(Math.abs(days[i] - days[i - 1]) - step) <= step / 8 ? 1 : 0)
        .average()
        .orElse(0);
  }

  private static int step(int[] days, boolean intraday) {
    if (intraday || days.length < 2) {
      return 1;
    }
    int[] sorted = IntStream.of(days).sorted().toArray();
    int[] gaps =
        IntStream.range(1, days.length).map(i -> sorted[i] - sorted[i - 1]).sorted().toArray();
    return gaps[(gaps.length - 1) / 2];
  }
}
