package io.loadcast.io.holiday;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loadcast.core.Internal;
import io.loadcast.series.WorkCalendar;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** One country's part of the table that {@code config/holiday_table.py} writes and describes. */
@Internal
public final class HolidayTable {
  private static final List<Line> LINES = read();

  private final String country;
  private final List<Line> lines;

  /**
   * A line of the table.
   *
   * @param key a holiday's name, or a word that starts with {@code @}
   * @param values rising; a date is a number such as 20241225
   */
  public record Line(String place, String key, int[] values) {
    /** Its dates in these years, as days from 1970. */
    public int[] days(int firstYear, int lastYear) {
      int from = ~Arrays.binarySearch(values, 10_000 * firstYear);
      int[] days = new int[~Arrays.binarySearch(values, 10_000 * (lastYear + 1)) - from];
      for (int k = 0; k < days.length; k++) {
        days[k] = (int) date(values[from + k]).toEpochDay();
      }
      return days;
    }

    /** Whether it lists the dates of a holiday. */
    public boolean isHoliday() {
      return key.charAt(0) != '@';
    }
  }

  private HolidayTable(String country) {
    this.country = country;
    String region = country + "-";
    lines =
        LINES.stream().filter(l -> l.place.equals(country) || l.place.startsWith(region)).toList();
  }

  /** Reads bytes, not strings, since every short run that looks for holidays waits for this. */
  private static List<Line> read() {
    byte[] text;
    try (InputStream packed =
            Objects.requireNonNull(HolidayTable.class.getResourceAsStream("holidays.tsv.gz"));
        InputStream in = new GZIPInputStream(packed, 1 << 16)) {
      text = in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Line> all = new ArrayList<>();
    for (int start = find(text, 0, '\n') + 1, end; start < text.length; start = end + 1) {
      int key = find(text, start, '\t') + 1;
      int value = find(text, key, '\t') + 1;
      end = find(text, value, '\n');
      all.add(
          new Line(
              new String(text, start, key - 1 - start, UTF_8),
              new String(text, key, value - 1 - key, UTF_8),
              numbers(text, value, end)));
    }
    return List.copyOf(all);
  }

  private static int find(byte[] text, int from, char wanted) {
    int at = from;
    while (text[at] != wanted) {
      at++;
    }
    return at;
  }

  private static int[] numbers(byte[] text, int from, int to) {
    int[] numbers = new int[(to - from + 1) / 2];
    int last = 0;
    for (int at = from; at < to; at++) {
      if (text[at] == ' ') {
        last++;
      } else {
        numbers[last] = 10 * numbers[last] + text[at] - '0';
      }
    }
    return from == to ? numbers : Arrays.copyOf(numbers, last + 1);
  }

  /** The lines of every place, each country's before those of its regions. */
  public static List<Line> lines() {
    return LINES;
  }

  /** For a code in capitals. It has no places if the country is not in the table. */
  public static HolidayTable of(String country) {
    return new HolidayTable(country);
  }

  /** The country and its regions, as in AU and AU-VIC. */
  Set<String> places() {
    return lines.stream().map(Line::place).collect(Collectors.toCollection(TreeSet::new));
  }

  int firstYear() {
    return entry(country, "@years").min().orElseThrow();
  }

  int lastYear() {
    return entry(country, "@years").max().orElseThrow();
  }

  boolean covers(int year) {
    return !lines.isEmpty() && year >= firstYear() && year <= lastYear();
  }

  /** The last year that is not estimated, where days depend on the moon or on a decree. */
  OptionalInt announced() {
    return entry(country, "@announced").findFirst();
  }

  /** Whether the national days are too few to stand for any one region. */
  boolean isRegional() {
    return lines.stream().anyMatch(line -> line.key.equals("@regional"));
  }

  /** The weekly days of rest. */
  public Set<DayOfWeek> weekend() {
    Set<DayOfWeek> days =
        entry(country, "@weekend").mapToObj(DayOfWeek::of).collect(Collectors.toSet());
    return days.isEmpty() ? WorkCalendar.DEFAULT.weekend() : days;
  }

  /** The days of rest that are worked to make up for a holiday. */
  public Stream<LocalDate> workdays() {
    return entry(country, "@workdays").mapToObj(HolidayTable::date);
  }

  /** Every holiday of the country or of one of its regions, with its name. */
  public Map<LocalDate, String> holidays(String place) {
    Map<LocalDate, String> days = place.equals(country) ? new HashMap<>() : holidays(country);
    entry(place, "@without").forEach(number -> days.remove(date(number)));
    for (Line line : lines) {
      if (line.place.equals(place) && line.isHoliday()) {
        Arrays.stream(line.values).forEach(number -> days.put(date(number), line.key));
      }
    }
    return days;
  }

  private IntStream entry(String place, String key) {
    return lines.stream()
        .filter(line -> line.place.equals(place) && line.key.equals(key))
        .flatMapToInt(line -> Arrays.stream(line.values));
  }

  private static LocalDate date(int number) {
    return LocalDate.of(number / 10_000, number / 100 % 100, number % 100);
  }
}
