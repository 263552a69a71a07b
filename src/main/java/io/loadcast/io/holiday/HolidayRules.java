package io.loadcast.io.holiday;

import de.focus_shift.jollyday.core.CalendarHierarchy;
import de.focus_shift.jollyday.core.Holiday;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameters;
import io.loadcast.series.WorkCalendar;
import java.time.LocalDate;
import java.time.Year;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Jollyday's rules, for the towns, markets and years that the table lacks. They stand apart so that
 * Jollyday loads only when asked.
 */
final class HolidayRules {
  private final HolidayManager manager;
  private final String[] regions;

  private HolidayRules(HolidayManager manager, String[] regions) {
    this.manager = manager;
    this.regions = regions;
  }

  /** For a code such as DE-BY-MU, if there are rules for it. */
  static Optional<HolidayRules> of(String place) {
    String[] parts = place.toLowerCase(Locale.ROOT).split("-", -1);
    if (HolidayManager.getSupportedCalendarCodes().stream().noneMatch(parts[0]::equalsIgnoreCase)) {
      return Optional.empty();
    }
    HolidayManager manager = HolidayManager.getInstance(ManagerParameters.create(parts[0]));
    HolidayRules rules = new HolidayRules(manager, Arrays.copyOfRange(parts, 1, parts.length));
    return rules.level().map(level -> rules);
  }

  private Optional<CalendarHierarchy> level() {
    Optional<CalendarHierarchy> level = Optional.of(manager.getCalendarHierarchy());
    for (String region : regions) {
      level = level.map(outer -> outer.getChildren().get(region));
    }
    return level;
  }

  /** The codes of the places within this one, in capitals. */
  Stream<String> parts() {
    return level().stream()
        .flatMap(level -> level.getChildren().keySet().stream())
        .map(id -> id.toUpperCase(Locale.ROOT));
  }

  /** A year's holidays with their names, each on its own date and on the day that is taken off. */
  Map<LocalDate, String> holidays(int year) {
    Map<LocalDate, String> days = new HashMap<>();
    daysOff(year)
        .sorted(Comparator.comparing(Holiday::getPropertiesKey))
        .forEach(
            holiday -> {
              String name = holiday.getDescription(Locale.ENGLISH);
              // A holiday that the law moves from one weekday to another leaves an ordinary day
              // behind.
              boolean both =
                  !holiday.getDate().equals(holiday.getActualDate())
                      && WorkCalendar.DEFAULT.isWeekend(holiday.getActualDate());
              days.putIfAbsent(holiday.getDate(), both ? name + " (observed)" : name);
              if (both) {
                days.put(holiday.getActualDate(), name);
              }
            });
    return days;
  }

  /** Whether release 0.1.0, which had only these rules, gave these dates for their years. */
  boolean gave(Set<LocalDate> dates) {
    // A day that is taken off may fall in the year before or after its holiday.
    int first = Collections.min(dates).getYear() + 1;
    int last = Collections.max(dates).getYear() - 1;
    Predicate<LocalDate> inner = date -> date.getYear() > first && date.getYear() < last;
    Set<LocalDate> given = daysTaken(first, last).filter(inner).collect(Collectors.toSet());
    return !given.isEmpty()
        && given.equals(dates.stream().filter(inner).collect(Collectors.toSet()));
  }

  /** The days taken off in these years, as release 0.1.0 listed them. */
  Stream<LocalDate> daysTaken(int first, int last) {
    return IntStream.rangeClosed(first, last).boxed().flatMap(this::daysOff).map(Holiday::getDate);
  }

  private Stream<Holiday> daysOff(int year) {
    return manager.getHolidays(Year.of(year), regions).stream()
        .filter(holiday -> holiday.getType() != HolidayType.OBSERVANCE);
  }
}
