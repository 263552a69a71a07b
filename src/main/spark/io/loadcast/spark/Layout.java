package io.loadcast.spark;

import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.io.ReadOptions;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.column.Wanted;
import io.loadcast.state.State;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;

/**
 * How a table's rows divide into series: by a column of names, or with a column for each.
 *
 * @param header the table's columns
 * @param series the index of the column of names, or -1
 * @param targets the indices of the columns that are a series each
 * @param shared the indices of the columns that go to every series
 */
record Layout(List<String> header, int series, List<Integer> targets, List<Integer> shared)
    implements Serializable {
  private static final CSVFormat CSV = CSVFormat.RFC4180;

  static Layout of(List<String> columns, ReadOptions options, Listener listener) {
    State given = options.state();
    List<Integer> targets = named(given, "targets", "withTargets()", columns);
    if (targets.size() > 1) {
      if (given.has("series")) {
        throw new InputException(
            "On Spark, give withSeries() or several withTargets() columns, but not both.");
      }
      return new Layout(
          columns,
          -1,
          targets,
          IntStream.range(0, columns.size()).boxed().filter(i -> !targets.contains(i)).toList());
    }
    List<Integer> found =
        given.has("series") ? named(given, "series", "withSeries()", columns) : likely(columns);
    if (found.size() != 1) {
      throw new InputException(
          "Spark gives each series a task, so it must be told what they are. Pass withSeries(COLUMN), or several withTargets() columns. The columns are: "
              + String.join(", ", columns)
              + ".");
    }
    int series = found.get(0);
    if (!given.has("series")) {
      listener.notice("The column \"" + columns.get(series) + "\" names the series.");
    }
    return new Layout(
        columns, series, List.of(), IntStream.range(0, columns.size()).boxed().toList());
  }

  private static List<Integer> named(State given, String key, String option, List<String> columns) {
    return new Wanted(option, given.has(key) ? given.texts(key) : List.of())
        .require(columns, "The data");
  }

  /** The columns whose headings say that they name series. */
  private static List<Integer> likely(List<String> columns) {
    List<Integer> plain = new Wanted("withSeries()", List.of("series")).among(columns);
    return plain.isEmpty()
        ? IntStream.range(0, columns.size())
            .boxed()
            .filter(i -> new Vocabulary(columns.get(i)).namesSeries())
            .toList()
        : plain;
  }

  /** The series that are a column each, in the order given. */
  List<String> targetNames() {
    return targets.stream().map(i -> header.get(i).strip()).toList();
  }

  /** A row's line of CSV for each series that it belongs to. */
  Map<String, String> lines(IntFunction<String> cells) {
    String common = CSV.format(shared.stream().map(cells::apply).toArray());
    if (series >= 0) {
      return Map.of(cells.apply(series).strip(), common);
    }
    Map<String, String> lines = new LinkedHashMap<>();
    targets.forEach(
        i -> lines.put(header.get(i).strip(), common + "," + CSV.format(cells.apply(i))));
    return lines;
  }

  /** The first line of a series's own table. */
  String headerOf(String name) {
    Map<String, String> lines = lines(header::get);
    return series >= 0 ? lines.values().iterator().next() : Objects.requireNonNull(lines.get(name));
  }

  /** The options by which to read one series's table. */
  ReadOptions narrowed(ReadOptions options, String name) {
    return series >= 0 ? options.withSeries(header.get(series)) : options.withTargets(name);
  }

  /** Undoes {@link #narrowed}. */
  ReadOptions widened(ReadOptions options) {
    return series >= 0 ? options : options.withTargets(targetNames().toArray(String[]::new));
  }
}
