package io.loadcast.io.holiday;

import de.focus_shift.jollyday.core.CalendarHierarchy;
import de.focus_shift.jollyday.core.Holiday;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameters;
import io.loadcast.core.InputException;
import io.loadcast.text.Names;
import java.time.LocalDate;
import java.time.Year;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The holidays of a country or region. It stands apart so that Jollyday loads only when asked. */
final class PublicHolidays {
  private PublicHolidays() {}

  /** For a code such as FR or AU-VIC, from the first year to the last. */
  static Set<LocalDate> of(String code, int firstYear, int lastYear) {
    String[] parts = code.strip().toLowerCase(Locale.ROOT).split("[-_]", -1);
    String country = parts[0].equals("uk") ? "gb" : parts[0];
    if (HolidayManager.getSupportedCalendarCodes().stream().noneMatch(country::equalsIgnoreCase)) {
      throw new InputException(
          "withHolidays("
              + code
              + "): there is no such file, and no calendar for such a country. Give a code such as FR"
              + " or AU-VIC, or a file with one date a line.");
    }
    HolidayManager manager = HolidayManager.getInstance(ManagerParameters.create(country));
    String[] regions = Arrays.copyOfRange(parts, 1, parts.length);
    CalendarHierarchy level = manager.getCalendarHierarchy();
    for (String region : regions) {
      CalendarHierarchy inner = level.getChildren().get(region);
      if (inner == null) {
        List<String> known =
            level.getChildren().keySet().stream()
                .map(id -> id.toUpperCase(Locale.ROOT))
                .sorted()
                .toList();
        throw new InputException(
            "withHolidays("
                + code
                + "): no such region. "
                + (known.isEmpty() ? "Leave it out." : Names.choices(region, known)));
      }
      level = inner;
    }
    Set<LocalDate> dates = new HashSet<>();
    for (int year = firstYear; year <= lastYear; year++) {
      for (Holiday holiday : manager.getHolidays(Year.of(year), regions)) {
        if (holiday.getType() != HolidayType.OBSERVANCE) {
          dates.add(holiday.getDate());
        }
      }
    }
    return dates;
  }
}
