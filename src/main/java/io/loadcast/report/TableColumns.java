package io.loadcast.report;

import io.loadcast.text.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table by its columns' names, to draw it. */
record TableColumns(Table table) {

  boolean has(String... names) {
    return !table.rows().isEmpty() && table.columns().containsAll(List.of(names));
  }

  int size() {
    return table.rows().size();
  }

  /** A column's numbers, with 1 for yes and NaN for anything else. */
  double[] numbers(String name) {
    return cells(name)
        .mapToDouble(
            cell ->
                cell instanceof Number number
                    ? number.doubleValue()
                    : Boolean.TRUE.equals(cell) ? 1 : Double.NaN)
        .toArray();
  }

  List<String> texts(String name) {
    return cells(name).map(Object::toString).toList();
  }

  /** The rows of each value in a column, in the order in which the values first appear. */
  Map<String, TableColumns> by(String name) {
    int column = table.columns().indexOf(name);
    return table.rows().stream()
        .collect(
            Collectors.groupingBy(
                row -> row.get(column).toString(),
                LinkedHashMap::new,
                Collectors.collectingAndThen(Collectors.toList(), this::holding)));
  }

  /** The rows that have a number in a column, least first. */
  TableColumns sortedBy(String name) {
    double[] keys = numbers(name);
    return holding(
        IntStream.range(0, size())
            .filter(row -> Double.isFinite(keys[row]))
            .boxed()
            .sorted(Comparator.comparingDouble(row -> keys[row]))
            .map(table.rows()::get)
            .toList());
  }

  /** Where each number of a column lies among some sorted ones that include it. */
  int[] places(String name, double[] sorted) {
    return Arrays.stream(numbers(name)).mapToInt(x -> Arrays.binarySearch(sorted, x)).toArray();
  }

  private TableColumns holding(List<List<Object>> rows) {
    return new TableColumns(new Table(table.id(), table.title(), table.columns(), rows));
  }

  private Stream<Object> cells(String name) {
    int column = table.columns().indexOf(name);
    return table.rows().stream().map(row -> row.get(column));
  }
}
