package io.loadcast.cli;

import io.loadcast.series.LoadSeries;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns in which {@code clean} writes a series's calendar. */
final class HolidayColumns {
  static final String FLAG = "holiday";
  static final String NAME = "holiday_name";

  private HolidayColumns() {}

  /**
   * 1 if an interval has a holiday, by the calendar or by the data's own column, and otherwise 0.
   */
  static double flag(LoadSeries series, int index, double own) {
    return holidays(series, index).findAny().isPresent() || (own != 0 && !Double.isNaN(own))
        ? 1
        : 0;
  }

  /** The names of an interval's holidays. */
  static String names(LoadSeries series, int index) {
    return holidays(series, index)
        .map(series.calendar().named()::name)
        .filter(name -> !name.isEmpty())
        .distinct()
        .collect(Collectors.joining("; "));
  }

  private static Stream<LocalDate> holidays(LoadSeries series, int index) {
    LocalDate first = series.grid().localTime(index).toLocalDate();
    Stream<LocalDate> days =
        series.step().isIntraday()
            ? Stream.of(first)
            : first.datesUntil(series.grid().localTime(index + 1).toLocalDate());
    return days.filter(series.calendar().holidays()::contains);
  }
}
