package io.loadcast.series;

import io.loadcast.core.Internal;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Which dates are worked, from a series's calendar and holiday columns. Where the columns stop and
 * the calendar has no holidays, a date is a holiday if it was one by the same rule in earlier
 * years.
 */
@Internal
public final class DayTypes {
  private final LoadSeries series;
  private final List<Driver> columns;

  /** The kinds of day. A zip saves each by its place here. */
  public enum Type {
    WORKING,
    WEEKEND,
    HOLIDAY,
    WEEKEND_HOLIDAY,
    /** A working day between a holiday and another day off. */
    BRIDGE
  }

  private DayTypes(LoadSeries series) {
    this.series = series;
    this.columns =
        series.drivers().stream().filter(driver -> driver.kind() == Driver.Kind.HOLIDAY).toList();
  }

  /** Give the whole history, not only its end, so that earlier years can be consulted. */
  public static DayTypes of(LoadSeries series) {
    return new DayTypes(series);
  }

  /** Whether the calendar or a column says which days are holidays. */
  public boolean hasHolidays() {
    return !columns.isEmpty() || !series.calendar().holidays().isEmpty();
  }

  public Type type(LocalDate date) {
    boolean holiday = isHoliday(date);
    if (isWeekend(date)) {
      return holiday ? Type.WEEKEND_HOLIDAY : Type.WEEKEND;
    }
    LocalDate before = date.minusDays(1);
    LocalDate after = date.plusDays(1);
    boolean bridge = (isHoliday(before) && isOff(after)) || (isWeekend(before) && isHoliday(after));
    return holiday ? Type.HOLIDAY : bridge ? Type.BRIDGE : Type.WORKING;
  }

  /** The holiday's name, which the day taken off for it shares; empty if none is known. */
  public String name(LocalDate date) {
    return series.calendar().named().name(date).replace(" (observed)", "");
  }

  public boolean isWeekend(LocalDate date) {
    return series.calendar().isWeekend(date);
  }

  public boolean isHoliday(LocalDate date) {
    if (series.calendar().holidays().contains(date)) {
      return true;
    }
    double flag = flag(date);
    if (!Double.isNaN(flag) || columns.isEmpty() || !series.calendar().holidays().isEmpty()) {
      return flag > 0;
    }
    UnaryOperator<LocalDate> sameDate =
        year -> year.withDayOfMonth(Math.min(date.getDayOfMonth(), year.lengthOfMonth()));
    return recurs(date, 2, sameDate)
        || recursByWeekday(date, 2)
        || (recurs(date, 1, sameDate) && !recursByWeekday(date.minusYears(1), 1));
  }

  /** Whether it is, say, the fourth Thursday or the last Monday of a month, as a holiday was. */
  private boolean recursByWeekday(LocalDate date, int needed) {
    return recurs(date, needed, year -> onSameWeekday(date, year, (date.getDayOfMonth() + 6) / 7))
        || (date.plusWeeks(1).getMonth() != date.getMonth()
            && recurs(date, needed, year -> onSameWeekday(date, year, -1)));
  }

  /** A weekend day or a holiday. */
  public boolean isOff(LocalDate date) {
    return isWeekend(date) || isHoliday(date);
  }

  private static LocalDate onSameWeekday(LocalDate date, LocalDate month, int ordinal) {
    return month.with(TemporalAdjusters.dayOfWeekInMonth(ordinal, date.getDayOfWeek()));
  }

  /** Whether a rule gave a holiday in each of the last years on record, and in enough of them. */
  private boolean recurs(LocalDate date, int needed, UnaryOperator<LocalDate> rule) {
    int found = 0;
    for (int back = 1; back <= 4; back++) {
      LocalDate earlier = rule.apply(date.minusYears(back));
      double flag = flag(earlier);
      // A holiday that falls on a weekend is often flagged on the day that replaces it.
      if (flag == 0 && !isWeekend(earlier)) {
        return false;
      }
      found += flag > 0 ? 1 : 0;
    }
    return found >= needed;
  }

  /** 1 on a holiday, 0 on another day, and NaN where no column says. Noon speaks for its day. */
  private double flag(LocalDate date) {
    if (columns.isEmpty()) {
      return Double.NaN;
    }
    int first = series.grid().ceiling(date.atStartOfDay());
    int noon = first + series.step().stepsIn(1) / 2;
    double flag = Double.NaN;
    for (Driver column : columns) {
      double value = Double.isNaN(column.value(noon)) ? column.value(first) : column.value(noon);
      if (!Double.isNaN(value) && flag != 1) {
        flag = value != 0 ? 1 : 0;
      }
    }
    return flag;
  }
}
