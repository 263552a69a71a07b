package io.loadcast.features;

import io.loadcast.series.DayTypes;
import io.loadcast.series.TimeGrid;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;

/** The wall clock and the calendar at each index of a stretch of a series, worked out once. */
final class CalendarIndex {
  private static final int DAY = 1440;

  /** Days beyond each end whose type may be asked for. */
  private static final int MARGIN = 3;

  private final long[] minutes;
  private final boolean[] summerTime;
  private final double stepMinutes;

  /** The steps in a day, or 0 if they are no whole number. */
  private final int perDay;

  private final int[] dayOf;

  private final LocalDate[] dates;
  private final boolean[] holiday;
  private final boolean[] weekend;

  CalendarIndex(TimeGrid grid, int length, DayTypes types) {
    minutes = new long[length];
    for (int i = 0; i < length; i++) {
      LocalDateTime time = grid.localTime(i);
      minutes[i] = Math.floorDiv(time.toEpochSecond(ZoneOffset.UTC), 60);
    }
    stepMinutes = grid.step().inDays() * DAY;
    perDay =
        grid.step().isIntraday() && DAY % grid.step().amount() == 0
            ? DAY / grid.step().amount()
            : 0;
    boolean fine = grid.step().inDays() <= 1;
    long firstDay = Math.floorDiv(minutes[0], DAY) - MARGIN;
    int days = fine ? (int) (Math.floorDiv(minutes[length - 1], DAY) - firstDay) + MARGIN + 1 : 0;
    dayOf = new int[length];
    Arrays.setAll(dayOf, i -> (int) (Math.floorDiv(minutes[i], DAY) - firstDay));
    dates = new LocalDate[days];
    holiday = new boolean[days];
    weekend = new boolean[days];
    summerTime = new boolean[days];
    for (int d = 0; d < days; d++) {
      dates[d] = LocalDate.ofEpochDay(firstDay + d);
      holiday[d] = types.isHoliday(dates[d]);
      weekend[d] = types.isWeekend(dates[d]);
      summerTime[d] = grid.clock().isSummerTime(dates[d]);
    }
  }

  /** The index at the same time on the wall so many days earlier. It may be negative. */
  int daysBefore(int index, int days) {
    int guess = index - (perDay > 0 ? days * perDay : (int) Math.round(days * (DAY / stepMinutes)));
    if (guess < 0 || stepMinutes >= DAY || minutes[index] - minutes[guess] == (long) days * DAY) {
      return guess;
    }
    return guess
        + (int) Math.round((minutes[index] - (long) days * DAY - minutes[guess]) / stepMinutes);
  }

  /** The share of the day that has passed, from 0 to 1. */
  double timeOfDay(int index) {
    return Math.floorMod(minutes[index], DAY) / (double) DAY;
  }

  /** The share of the year that has passed, from 0 to 1. */
  double timeOfYear(int index) {
    double years = minutes[index] / (DAY * 365.2425);
    return years - Math.floor(years);
  }

  /** Days from 1970, with their fraction. */
  double epochDay(int index) {
    return minutes[index] / (double) DAY;
  }

  boolean isSummerTime(int index) {
    return summerTime[day(index)];
  }

  LocalDate date(int index) {
    return dates[day(index)];
  }

  /** Whether the day so many days after an index's own is a holiday. */
  boolean isHoliday(int index, int daysLater) {
    return holiday[day(index) + daysLater];
  }

  /** Whether it is a holiday that would otherwise have been worked. */
  boolean isLostWorkday(int index, int daysLater) {
    return isHoliday(index, daysLater) && !weekend[day(index) + daysLater];
  }

  boolean isOff(int index, int daysLater) {
    return isHoliday(index, daysLater) || weekend[day(index) + daysLater];
  }

  /** A working day caught between a holiday and another day off. */
  boolean isBridge(int index) {
    return !isOff(index, 0)
        && isOff(index, -1)
        && isOff(index, 1)
        && (isHoliday(index, -1) || isHoliday(index, 1));
  }

  /** Days from the nearest first of January: negative in the second half of the year. */
  int daysFromNewYear(int index) {
    LocalDate date = date(index);
    int after = date.getDayOfYear() - 1;
    return after < 183 ? after : after - date.lengthOfYear();
  }

  /** From 24 December to 2 January, when much of the world slows down. */
  boolean isYearEnd(int index) {
    int days = daysFromNewYear(index);
    return days >= -8 && days <= 1;
  }

  private int day(int index) {
    return dayOf[Math.max(0, index)];
  }
}
