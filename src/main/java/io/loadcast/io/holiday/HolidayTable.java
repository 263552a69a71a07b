package io.loadcast.io.holiday;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loadcast.series.WorkCalendar;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** One country's part of the table that {@code config/holiday_table.py} writes and describes. */
final class HolidayTable {
  private static final Map<String, HolidayTable> READ = new ConcurrentHashMap<>();

  private final String country;

  /** By place, and then by a holiday's name or a key that starts with {@code @}. */
  private final Map<String, Map<String, List<String>>> places = new TreeMap<>();

  private HolidayTable(String country) {
    this.country = country;
    try (InputStream packed =
            Objects.requireNonNull(HolidayTable.class.getResourceAsStream("holidays.tsv.gz"));
        BufferedReader text =
            new BufferedReader(new InputStreamReader(new GZIPInputStream(packed), UTF_8))) {
      text.lines()
          .filter(line -> line.startsWith(country + "\t") || line.startsWith(country + "-"))
          .map(line -> line.split("\t", -1))
          .forEach(
              cells ->
                  places
                      .computeIfAbsent(cells[0], place -> new HashMap<>())
                      .put(
                          cells[1],
                          cells[2].isEmpty() ? List.of() : List.of(cells[2].split(" ", -1))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For a code in capitals. It has no places if the country is not in the table. */
  static HolidayTable of(String country) {
    return READ.computeIfAbsent(country, HolidayTable::new);
  }

  /** The country and its regions, as in AU and AU-VIC. */
  Set<String> places() {
    return places.keySet();
  }

  int firstYear() {
    return Integer.parseInt(entry(country, "@years").get(0));
  }

  int lastYear() {
    return Integer.parseInt(entry(country, "@years").get(1));
  }

  boolean covers(int year) {
    return !places.isEmpty() && year >= firstYear() && year <= lastYear();
  }

  /** The last year that is not estimated, where days depend on the moon or on a decree. */
  OptionalInt announced() {
    return entry(country, "@announced").stream().mapToInt(Integer::parseInt).findFirst();
  }

  /** Whether the national days are too few to stand for any one region. */
  boolean isRegional() {
    return places.getOrDefault(country, Map.of()).containsKey("@regional");
  }

  Set<DayOfWeek> weekend() {
    List<String> days = entry(country, "@weekend");
    return days.isEmpty()
        ? WorkCalendar.DEFAULT.weekend()
        : days.stream().map(day -> DayOfWeek.of(Integer.parseInt(day))).collect(Collectors.toSet());
  }

  Stream<LocalDate> workdays() {
    return entry(country, "@workdays").stream().map(HolidayTable::date);
  }

  /** Every holiday of one of the {@link #places}, with its name. */
  Map<LocalDate, String> holidays(String place) {
    Map<LocalDate, String> days = place.equals(country) ? new HashMap<>() : holidays(country);
    entry(place, "@without").forEach(text -> days.remove(date(text)));
    places
        .getOrDefault(place, Map.of())
        .forEach(
            (name, dates) -> {
              if (!name.startsWith("@")) {
                dates.forEach(text -> days.put(date(text), name));
              }
            });
    return days;
  }

  private List<String> entry(String place, String key) {
    return places.getOrDefault(place, Map.of()).getOrDefault(key, List.of());
  }

  private static LocalDate date(String text) {
    int number = Integer.parseInt(text);
    return LocalDate.of(number / 10_000, number / 100 % 100, number % 100);
  }
}
