package io.loadcast.features;

import io.loadcast.io.holiday.HolidayTable;
import io.loadcast.series.DayTypes;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A festival that changes the load for days around it.
 *
 * @param before how many days earlier it may be felt
 * @param days its date in each year, counted from 1970, rising
 */
record Festival(String name, int before, int after, int[] days) {
  /** No window is longer on either side. */
  private static final int MOST_REACH = 31;

  private static final int YEARS_AHEAD = 20;

  /** A name, a reach, and places in the table of holidays, since the moon's feasts differ. */
  private record Known(String name, int before, int after, String holiday, List<String> places) {
    Known(String name, int before, int after, String holiday, String... places) {
      this(name, before, after, holiday, List.of(places));
    }
  }

  private static final List<Known> KNOWN =
      List.of(
          new Known("Easter", 7, 5, "Easter Monday", "FR", "GR"),
          new Known("Easter", 4, 8, "Good Friday", "GB", "GR"),
          new Known("Thanksgiving", 3, 4, "Thanksgiving Day", "US"),
          new Known("Lunar New Year", 8, 12, "Korean New Year", "KR"),
          new Known("Chuseok", 4, 5, "Chuseok", "KR"),
          new Known("Nowruz", 7, 15, "Nowruz", "IR"),
          new Known("Ramadan and Eid al-Fitr", 30, 6, "Eid al-Fitr", "TR", "IR"),
          new Known("Eid al-Adha", 3, 6, "Eid al-Adha", "TR", "IR"),
          new Known("Ashura", 3, 2, "Ashura", "IR"),
          new Known("Diwali", 3, 6, "Diwali", "IN"));

  /** The year's end, which is felt nearly everywhere, and the others that are holidays here. */
  static List<Festival> keptBy(LoadSeries series) {
    int first = DayResiduals.firstDay(series);
    int last = DayResiduals.lastDay(series);
    int firstYear = LocalDate.ofEpochDay(first).getYear();
    int lastYear = LocalDate.ofEpochDay(last).getYear() + YEARS_AHEAD;
    int[] newYears =
        IntStream.rangeClosed(firstYear, lastYear)
            .map(year -> (int) LocalDate.of(year, 1, 1).toEpochDay())
            .toArray();
    Map<String, Festival> kept = new LinkedHashMap<>();
    kept.put("", new Festival("Christmas and New Year", 12, 7, newYears));
    DayTypes types = DayTypes.of(series);
    if (!types.hasHolidays()) {
      return List.copyOf(kept.values());
    }
    for (Known known : KNOWN) {
      known.places.stream()
          .map(place -> days(place, known.holiday, firstYear, lastYear))
          .map(days -> new Festival(known.name, known.before, known.after, days))
          .filter(festival -> festival.support(types, first, last) >= 2)
          .max(Comparator.comparingInt(festival -> festival.support(types, first, last)))
          .ifPresent(festival -> kept.putIfAbsent(known.name, festival));
    }
    return List.copyOf(kept.values());
  }

  /** The first day of a holiday in each year. */
  private static int[] days(String place, String holiday, int firstYear, int lastYear) {
    int[] all =
        HolidayTable.lines().stream()
            .filter(l -> l.place().equals(place) && List.of(l.key().split("; ")).contains(holiday))
            .flatMapToInt(line -> Arrays.stream(line.days(firstYear, lastYear)))
            .sorted()
            .toArray();
    return IntStream.range(0, all.length)
        .filter(k -> k == 0 || all[k] - all[k - 1] > MOST_REACH)
        .map(k -> all[k])
        .toArray();
  }

  /** The holidays on and beside its dates, less the years in which it was worked. */
  private int support(DayTypes types, int first, int last) {
    int support = 0;
    for (int day : days) {
      LocalDate date = LocalDate.ofEpochDay(day);
      if (day >= first && day <= last) {
        // One holiday may meet it by chance, but seldom two.
        boolean longer =
            IntStream.of(-3, -1, 1, 3).anyMatch(k -> types.isHoliday(date.plusDays(k)));
        support += types.isOff(date) ? (types.isHoliday(date) ? 1 : 0) + (longer ? 1 : 0) : -2;
      }
    }
    return support;
  }

  /** The days since its date, or {@link Integer#MAX_VALUE} for a day outside its window. */
  int offset(int day) {
    int next = Arrays.binarySearch(days, day - after);
    next = next < 0 ? ~next : next;
    return next < days.length && days[next] <= day + before ? day - days[next] : Integer.MAX_VALUE;
  }

  State state() {
    return State.builder()
        .put("name", name)
        .put("before", before)
        .put("after", after)
        .put("days", days)
        .build();
  }

  static Festival restore(State state) {
    return new Festival(
        state.text("name"),
        state.integer("before", 0, MOST_REACH),
        state.integer("after", 0, MOST_REACH),
        state.integers("days", Integer.MIN_VALUE / 2, Integer.MAX_VALUE / 2));
  }
}
