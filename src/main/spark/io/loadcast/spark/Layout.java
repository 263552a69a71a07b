package io.loadcast.spark;

import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.core.Names;
import io.loadcast.core.State;
import io.loadcast.io.ReadOptions;
import java.io.Serializable;
import java.util.ArrayList;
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
    List<Integer> targets = new ArrayList<>();
    for (String word : given.has("targets") ? given.texts("targets") : List.<String>of()) {
      // A column's own name may hold a comma.
      List<String> names = find(columns, word) >= 0 ? List.of(word) : List.of(word.split(",", -1));
      names.forEach(name -> targets.add(require(columns, "--target", name)));
    }
    if (targets.size() > 1) {
      if (given.has("series")) {
        throw new InputException(
            "On Spark, give --series or several --target columns, but not both.");
      }
      return new Layout(
          columns,
          -1,
          targets,
          IntStream.range(0, columns.size()).boxed().filter(i -> !targets.contains(i)).toList());
    }
    int series =
        given.has("series")
            ? require(columns, "--series", given.texts("series").get(0))
            : find(columns, "series");
    if (series < 0) {
      throw new InputException(
          "Spark gives each series a task, so it must be told what they are. Pass --series COLUMN, or several --target columns. The columns are: "
              + String.join(", ", columns)
              + ".");
    }
    if (!given.has("series")) {
      listener.notice("The series are named in the column " + columns.get(series) + ".");
    }
    return new Layout(
        columns, series, List.of(), IntStream.range(0, columns.size()).boxed().toList());
  }

  private static int require(List<String> columns, String option, String name) {
    int index = find(columns, name);
    if (index < 0) {
      throw new InputException(
          option + " " + name + ": the data has no such column. " + Names.choices(name, columns));
    }
    return index;
  }

  private static int find(List<String> columns, String name) {
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).strip().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElse(-1);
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
