package io.loadcast.methods.som;

import io.loadcast.series.DayTypes;
import io.loadcast.series.LoadSeries;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The day types of Amin-Naseri and Soroush, for any working calendar. In Tehran they are Saturday
 * to Wednesday, Thursday, Friday with holidays, and New Year.
 */
enum DayKind {
  WORKING(0),
  /** The weekend before its last day. */
  EARLY_WEEKEND(1),
  /** The weekend's last day, and holidays. */
  REST(2),
  /** Three holidays or more in a row. */
  FESTIVAL(3);

  private static final int FESTIVAL_DAYS = 3;

  private final int slot;

  DayKind(int slot) {
    this.slot = slot;
  }

  /** Its place in the lists of a saved model. */
  int slot() {
    return slot;
  }

  /** The kind of an interval's day. Steps longer than a day are all of one kind. */
  static DayKind of(LoadSeries series, DayTypes types, LocalDate date) {
    if (series.step().inDays() > 1) {
      return WORKING;
    }
    if (types.isHoliday(date)) {
      return 1 + run(types, date, -1) + run(types, date, 1) >= FESTIVAL_DAYS ? FESTIVAL : REST;
    }
    return of(date.getDayOfWeek(), series.calendar().weekend());
  }

  private static DayKind of(DayOfWeek day, Set<DayOfWeek> weekend) {
    if (!weekend.contains(day)) {
      return WORKING;
    }
    return weekend.contains(day.plus(1)) ? EARLY_WEEKEND : REST;
  }

  private static int run(DayTypes types, LocalDate date, int direction) {
    int length = 0;
    while (length < FESTIVAL_DAYS && types.isHoliday(date.plusDays(direction * (length + 1L)))) {
      length++;
    }
    return length;
  }

  /** Its days on a series's calendar, such as "Sat to Wed" or "Fri and holidays". */
  String describe(LoadSeries series) {
    if (series.step().inDays() > 1) {
      return "any";
    }
    String days = weekdays(day -> of(day, series.calendar().weekend()) == this);
    return switch (this) {
      case WORKING, EARLY_WEEKEND -> days;
      case REST -> days.isEmpty() ? "holidays" : days + " and holidays";
      case FESTIVAL -> "long holidays";
    };
  }

  private static String weekdays(Predicate<DayOfWeek> among) {
    return Arrays.stream(DayOfWeek.values())
        .filter(day -> among.test(day) && !among.test(day.minus(1)))
        .map(
            first -> {
              DayOfWeek last = first;
              while (among.test(last.plus(1))) {
                last = last.plus(1);
              }
              return shortName(first) + (last == first ? "" : " to " + shortName(last));
            })
        .collect(
            Collectors.collectingAndThen(
                Collectors.joining(", "),
                text -> text.isEmpty() && among.test(DayOfWeek.MONDAY) ? "Mon to Sun" : text));
  }

  private static String shortName(DayOfWeek day) {
    return day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH);
  }
}
