package io.loadcast.io.holiday;

import io.loadcast.core.InputException;
import io.loadcast.core.Warning;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.table.Notes;
import io.loadcast.series.HolidaySet;
import io.loadcast.series.WorkCalendar;
import io.loadcast.text.Names;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The holidays of a country or region: from the table where it reaches, and by rule beyond it. */
final class PublicHolidays {
  /** Britain has few bank holidays in common, and nine in ten of its people keep England's. */
  private static final String BRITAIN = "GB-ENG";

  private final String call;
  private final String place;
  private final String country;
  private final HolidayTable table;

  /** The place, or the nearest around it that is in the table. */
  private final String tabled;

  /** For a code such as FR or AU-VIC. */
  PublicHolidays(String code) {
    call = "withHolidays(" + code + ")";
    place = code.strip().toUpperCase(Locale.ROOT).replace('_', '-').replaceFirst("^UK\\b", "GB");
    country = place.split("-", -1)[0];
    table = HolidayTable.of(country);
    String around = place;
    while (!table.places().contains(around) && around.contains("-")) {
      around = around.substring(0, around.lastIndexOf('-'));
    }
    tabled = around;
    if (!table.places().contains(place) && HolidayRules.of(place).isEmpty()) {
      throw unknown();
    }
  }

  private InputException unknown() {
    if (table.places().isEmpty()) {
      return new InputException(
          call
              + ": there is no such file, and no calendar for such a country. Give a code such as FR or AU-VIC, or a file with one date a line.");
    }
    List<String> known = regions(tabled);
    return new InputException(
        call
            + ": no such region. "
            + (known.isEmpty()
                ? "Leave it out."
                : Names.choices(place.substring(tabled.length() + 1), known)));
  }

  private List<String> regions(String outer) {
    Stream<String> inTable =
        table.places().stream()
            .filter(inner -> inner.startsWith(outer + "-"))
            .map(inner -> inner.substring(outer.length() + 1));
    return Stream.concat(inTable, HolidayRules.of(outer).stream().flatMap(HolidayRules::parts))
        .distinct()
        .sorted()
        .toList();
  }

  /** The holidays from the first year to the last. */
  HolidaySet in(int firstYear, int lastYear) {
    Predicate<LocalDate> wanted = date -> date.getYear() >= firstYear && date.getYear() <= lastYear;
    Map<LocalDate, String> days = table.holidays(place.equals("GB") ? BRITAIN : tabled);
    days.keySet().removeIf(wanted.negate());
    for (int year = firstYear; year <= lastYear; year++) {
      if (!table.covers(year)) {
        byRule(place.equals("GB") ? BRITAIN : place, year).forEach(days::putIfAbsent);
      } else if (!tabled.equals(place)) {
        Map<LocalDate, String> own = byRule(place, year);
        own.keySet().removeAll(byRule(tabled, year).keySet());
        own.forEach(days::putIfAbsent);
      }
    }
    Map<Set<LocalDate>, Boolean> asked = new ConcurrentHashMap<>();
    return new HolidaySet(
        days,
        table.workdays().filter(wanted).collect(Collectors.toSet()),
        saved ->
            asked.computeIfAbsent(
                saved,
                dates -> HolidayRules.of(place).filter(rules -> rules.gave(dates)).isPresent()));
  }

  private Map<LocalDate, String> byRule(String code, int year) {
    return HolidayRules.of(code)
        .or(() -> HolidayRules.of(country))
        .map(rules -> rules.holidays(year))
        .orElseGet(HashMap::new);
  }

  /**
   * The weekend, where none is given. A country that release 0.1.0 offered keeps Saturday and
   * Sunday, on which its models were trained.
   */
  Set<DayOfWeek> weekend(Notes notes) {
    Set<DayOfWeek> usual = WorkCalendar.DEFAULT.weekend();
    if (table.weekend().equals(usual)) {
      return usual;
    }
    String days =
        table.weekend().stream()
            .sorted()
            .map(day -> OptionValues.word(day).substring(0, 3))
            .collect(Collectors.joining(","));
    if (HolidayRules.of(country).isPresent()) {
      notes.add(
          "weekend",
          "The weekend is taken as Saturday and Sunday. For the usual one in "
              + country
              + ", pass withWeekend("
              + days
              + ").");
      return usual;
    }
    notes.add(
        "weekend",
        call + " implies withWeekend(" + days + "). Pass other days if this load rests on others.");
    return table.weekend();
  }

  /** Says what the holidays may lack, for data from one day to another. */
  void report(LocalDate first, LocalDate last, Notes notes) {
    if (place.equals("GB")) {
      notes.add(
          "britain",
          call
              + " gives the holidays of England and Wales. Scotland's are GB-SCT, and Northern Ireland's GB-NIR.");
    } else if (place.equals(country) && table.isRegional()) {
      notes.warn(
          Warning.Code.HOLIDAYS_INCOMPLETE,
          "regional",
          call
              + " has only the national holidays, and most regions keep several more. Add the region, as in withHolidays("
              + country
              + "-"
              + regions(country).get(0)
              + "). "
              + Names.choices("", regions(country)));
    }
    if (table.places().isEmpty()) {
      return;
    }
    // Forecasts from the data's end fall in the weeks after it.
    int lastYear = last.plusMonths(1).getYear();
    int announced = table.announced().orElse(Integer.MAX_VALUE);
    if (!table.covers(first.getYear()) || !table.covers(lastYear)) {
      String span =
          call + ": the table runs from " + table.firstYear() + " to " + table.lastYear() + ". ";
      if (table.announced().isEmpty() && HolidayRules.of(country).isPresent()) {
        notes.add("table", span + "Other years have only the holidays that follow a fixed rule.");
      } else {
        notes.warn(
            table.covers(lastYear) ? Warning.Code.HOLIDAYS_INCOMPLETE : Warning.Code.HOLIDAYS_END,
            "table",
            span
                + "Other years lack some or all of their holidays. To give them, pass a list of dates to withHolidays().");
      }
    } else if (lastYear > announced) {
      notes.add(
          "announced",
          call
              + ": the days announced reach "
              + announced
              + ". Later feasts of the moon may be a day off, and later bridge and make-up days are not known.");
    }
  }
}
