package io.loadcast.io.table;

import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.cell.TimeWords;
import io.loadcast.io.table.RowSource.Row;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a table with a column for each interval into one with a row for each: the other columns,
 * then the interval's label, then the load.
 *
 * @param labelName a name for the labels' column that says what they are
 * @param labels each interval's column and label
 */
record Unpivot(String labelName, Map<Integer, String> labels) {
  private static final int FEWEST_TIMES = 4;

  /** Not "zone 1" or "meter 1": those columns are series. */
  private static final String INTERVAL_WORDS =
      "(?:(?:h|he|hr|hh|hour|hours|ending|end|hora|heure|ora|stunde|t|p|v|i|q|x|sp|period|interval|slot"
          + "|time|value|val|load|demand|usage|[km]wh?|時|时|点)[ _.()\\[\\]-]*)*";

  private static final Pattern NUMBERED =
      Pattern.compile(
          INTERVAL_WORDS
              + "(\\d{1,2}[:_.]\\d\\d(?::00)?|\\d{1,4})(?:( ?[abx*]| dst)|-\\d{1,2})?[ _(\\[]*"
              + INTERVAL_WORDS);

  /** The way to unpivot a table with these names, if its columns are intervals. */
  static @Nullable Unpivot of(List<String> names, Predicate<String> isTime) {
    if (names.size() <= FEWEST_TIMES) {
      return null;
    }
    Map<Integer, String> numbered = new TreeMap<>();
    Map<Integer, String> times = new TreeMap<>();
    Map<Integer, String> months = new TreeMap<>();
    NumberText numbers = new NumberText();
    boolean ending = false;
    for (int column = 0; column < names.size(); column++) {
      String name = Cells.key(names.get(column));
      Matcher parts = NUMBERED.matcher(name.length() > 60 ? "" : name);
      if (parts.matches()) {
        numbered.put(column, parts.group(1) + (parts.group(2) == null ? "" : "*"));
        ending |= name.startsWith("he") || name.contains("end");
      } else if (TimeWords.month(name.replace(".", "")) > 0) {
        months.put(column, Integer.toString(TimeWords.month(name.replace(".", ""))));
      }
      if (!numbers.read(name).isNumber() && isTime.test(name)) {
        times.put(column, name);
      }
    }
    if (months.size() == 12) {
      return new Unpivot("month", months);
    }
    if (times.size() >= Math.max(FEWEST_TIMES, numbered.size())) {
      return new Unpivot("interval", times);
    }
    return numbered.size() < FEWEST_TIMES ? null : ofNumbered(numbered, ending);
  }

  private static @Nullable Unpivot ofNumbered(Map<Integer, String> labels, boolean ending) {
    String clock = ending ? "interval ending" : "interval";
    List<String> plain = labels.values().stream().filter(label -> !label.endsWith("*")).toList();
    if (plain.stream().allMatch(label -> label.matches(".*\\D.*"))) {
      labels.replaceAll((column, label) -> label.replaceAll("[_.]", ":"));
      return new Unpivot(clock, labels);
    }
    if (plain.stream().anyMatch(label -> label.matches(".*\\D.*"))) {
      return null;
    }
    int[] values = plain.stream().mapToInt(Integer::parseInt).sorted().toArray();
    int last = values[values.length - 1];
    boolean unbroken = last - values[0] < labels.size();
    if (unbroken && values[0] > 1300) {
      return new Unpivot("year", labels);
    }
    if (unbroken && values[0] == 1 && last == 12) {
      return new Unpivot("month", labels);
    }
    if (values[0] > 100 || !fillsDay(values.length)) {
      return null;
    }
    boolean hhmm = last >= 2300 && last <= 2400;
    return unbroken || hhmm ? new Unpivot(ending ? "period ending" : "period", labels) : null;
  }

  /** The way to unpivot a table without names, where a date is followed by a day's readings. */
  static @Nullable Unpivot ofUnnamed(List<Kind> kinds) {
    int date = kinds.indexOf(Kind.TIME);
    Map<Integer, String> labels = new TreeMap<>();
    for (int column = date + 1;
        column < kinds.size() && kinds.get(column) == Kind.NUMBER;
        column++) {
      labels.put(column, Integer.toString(column - date));
    }
    return date >= 0 && labels.size() % 24 == 0 && fillsDay(labels.size())
        ? new Unpivot("period", labels)
        : null;
  }

  /** A whole day of intervals, give or take the hour of a clock change. */
  private static boolean fillsDay(int count) {
    return IntStream.of(1, 2, 4, 6, 12).anyMatch(hour -> Math.abs(count - 24 * hour) <= hour);
  }

  /** Whether a row has a run of consecutive years, and so names columns. */
  static boolean namesYears(Row row) {
    int run = 0;
    int previous = 0;
    for (String cell : row.cells()) {
      int year = cell.length() == 4 && cell.matches("(19|20)\\d\\d") ? Integer.parseInt(cell) : 0;
      run = year == previous + 1 ? run + 1 : 0;
      previous = year;
      if (run > FEWEST_TIMES) {
        return true;
      }
    }
    return false;
  }

  /** The columns that are not intervals. */
  int[] others(int width) {
    return IntStream.range(0, width).filter(column -> !labels.containsKey(column)).toArray();
  }

  /** Adds a row for each interval of a wide one. */
  void spread(Row wide, int[] others, Collection<Row> into) {
    String[] shared = new String[others.length + 2];
    for (int i = 0; i < others.length; i++) {
      shared[i] = wide.cell(others[i]);
    }
    labels.forEach(
        (column, label) -> {
          String[] cells = shared.clone();
          cells[others.length] = label;
          cells[others.length + 1] = wide.cell(column);
          into.add(new Row(wide.line(), cells));
        });
  }
}
