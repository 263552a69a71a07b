package io.loadcast.io.format;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.cell.TimeText;
import io.loadcast.io.table.ReadLimits;
import io.loadcast.io.table.RowSource;
import io.loadcast.io.table.RowSource.Row;
import io.loadcast.io.table.TidyRows;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the table in a JSON value: records, rows, columns, or values by their times. */
final class JsonTable {
  private static final long MOST_CELLS = 50_000_000;

  /** Objects under a longer path of keys than this are not made into columns. */
  private static final int LONGEST_KEY = 200;

  /** One row, by the names of its columns. */
  private record Fields(int line, Map<String, String> cells) {}

  private final String name;
  private long cells;

  private JsonTable(String name) {
    this.name = name;
  }

  static RowSource rows(String name, JsonValue root) {
    JsonTable table = new JsonTable(name);
    List<Fields> records = table.records(root);
    if (records.isEmpty()) {
      throw new InputException(
          name + " is JSON with no list of readings. Check that the request for it succeeded.");
    }
    if (records.get(0).cells().keySet().containsAll(List.of("period", "value-units"))) {
      records = ofEia(records);
    }
    List<String> keys =
        records.stream().flatMap(each -> each.cells().keySet().stream()).distinct().toList();
    table.count((long) keys.size() * records.size(), keys.size());
    Stream<Row> body =
        records.stream()
            .map(
                each ->
                    new Row(
                        each.line(),
                        keys.stream()
                            .map(key -> each.cells().getOrDefault(key, ""))
                            .toArray(String[]::new)));
    if (root.keys().contains("utc_offset_seconds")) {
      return new TidyRows(
          name,
          "JSON",
          Stream.concat(headOfOpenMeteo(root, keys), body).iterator(),
          Optional.empty());
    }
    return TidyRows.of(name, "JSON", keys, body.iterator());
  }

  /** The rows that stand above the same data in Open-Meteo's CSV. */
  private static Stream<Row> headOfOpenMeteo(JsonValue root, List<String> keys) {
    String[] about = {"utc_offset_seconds", "timezone"};
    Stream<String> names =
        keys.stream()
            .map(
                key ->
                    root.items().stream()
                        .map(units -> units.get(key).cell())
                        .filter(unit -> !unit.isEmpty() && !key.equals("time"))
                        .findFirst()
                        .map(unit -> key + " (" + unit + ")")
                        .orElse(key));
    return Stream.of(
            about,
            Stream.of(about).map(key -> root.get(key).cell()).toArray(String[]::new),
            names.toArray(String[]::new))
        .map(row -> new Row(1, row));
  }

  /** The EIA lists demand among forecasts and generation, and its bare hours are ends in UTC. */
  private static List<Fields> ofEia(List<Fields> records) {
    List<Fields> demand =
        records.stream().filter(each -> "D".equals(each.cells().get("type"))).toList();
    List<Fields> kept = demand.isEmpty() ? records : demand;
    for (Fields each : kept) {
      String period = each.cells().getOrDefault("period", "");
      if (period.contains("T")) {
        each.cells().remove("period");
        each.cells().put("period end", period.matches(".*T\\d\\d") ? period + ":00Z" : period);
      }
    }
    return kept;
  }

  private List<Fields> records(JsonValue value) {
    if (!value.isObject()) {
      return value.items().stream().flatMap(item -> ofItem(item).stream()).toList();
    }
    JsonValue data = value.get("data");
    if (value.get("columns").isFlat() && !data.items().isEmpty()) {
      return ofSplit(value.get("columns"), value.get("index"), data);
    }
    List<Fields> best = ofColumns(value);
    for (JsonValue item : value.items()) {
      List<Fields> inner = records(item);
      best = inner.size() > best.size() ? inner : best;
    }
    return best;
  }

  /** An item of a list is one row, unless it holds rows: then what else it says applies to each. */
  private List<Fields> ofItem(JsonValue item) {
    if (item.isScalar()) {
      return List.of();
    }
    Map<String, String> own = new LinkedHashMap<>();
    flatten(item, "", own);
    List<Fields> inner = item.isFlat() ? List.of() : records(item);
    if (inner.size() < 2
        && (inner.isEmpty() || own.values().stream().anyMatch(JsonTable::isDated))) {
      return own.isEmpty() ? List.of() : List.of(fields(item.line(), own));
    }
    own.values().removeIf(JsonTable::isDated);
    count((long) own.size() * inner.size(), own.size());
    inner.forEach(each -> own.forEach(each.cells()::putIfAbsent));
    return inner;
  }

  private static boolean isDated(String cell) {
    return cell.length() > 6
        && Character.isDigit(cell.charAt(0))
        && !cell.contains(".")
        && new TimeText(false, false).read(cell, new Stamp());
  }

  private static void flatten(JsonValue value, String prefix, Map<String, String> into) {
    for (int i = 0; i < value.items().size(); i++) {
      JsonValue item = value.items().get(i);
      String key = prefix + (value.isObject() ? value.keys().get(i) : "column " + (i + 1));
      if (item.isScalar()) {
        into.put(key, item.cell());
      } else if (item.isObject() && !isByTime(item) && key.length() < LONGEST_KEY) {
        flatten(item, key + ".", into);
      }
    }
  }

  /** Whether an object's keys are times or the numbers of rows, and so are no names. */
  private static boolean isByTime(JsonValue value) {
    return value.isObject()
        && value.keys().stream()
            .allMatch(key -> !key.isEmpty() && Character.isDigit(key.charAt(0)));
  }

  /** As pandas writes with orient="split". */
  private List<Fields> ofSplit(JsonValue columns, JsonValue index, JsonValue data) {
    List<Fields> rows = new ArrayList<>();
    for (JsonValue row : data.items()) {
      Map<String, String> named = new LinkedHashMap<>();
      if (rows.size() < index.items().size()) {
        putIndex(index.items().get(rows.size()).cell(), named);
      }
      for (int i = 0; i < Math.min(row.items().size(), columns.items().size()); i++) {
        named.put(columns.items().get(i).cell(), row.items().get(i).cell());
      }
      rows.add(fields(row.line(), named));
    }
    return rows;
  }

  private static void putIndex(String key, Map<String, String> into) {
    if (isDated(key)) {
      into.put("time", key);
    }
  }

  /** An object of rows by their times, or of columns that are lists or are keyed by their rows. */
  private List<Fields> ofColumns(JsonValue value) {
    Map<String, Fields> rows = new LinkedHashMap<>();
    boolean byTime = isByTime(value);
    for (int c = 0; c < value.items().size(); c++) {
      String key = value.keys().get(c);
      JsonValue column = value.items().get(c);
      if (byTime && (column.isScalar() || (column.isObject() && !isByTime(column)))) {
        Map<String, String> named = row(rows, key, column.line()).cells();
        flatten(column, "", named);
        if (column.isScalar()) {
          named.put("value", column.cell());
        }
      } else if (column.isFlat() && (!column.isObject() || isByTime(column))) {
        for (int r = 0; r < column.items().size(); r++) {
          JsonValue cell = column.items().get(r);
          row(rows, column.isObject() ? column.keys().get(r) : "#" + r, cell.line())
              .cells()
              .put(key, cell.cell());
        }
      }
    }
    // A lone list of words or numbers has no times.
    boolean table = rows.values().stream().anyMatch(row -> row.cells().size() > 1);
    return table ? List.copyOf(rows.values()) : List.of();
  }

  private Fields row(Map<String, Fields> rows, String key, int line) {
    return rows.computeIfAbsent(
        key,
        index -> {
          Map<String, String> named = new LinkedHashMap<>();
          putIndex(index, named);
          return fields(line, named);
        });
  }

  private Fields fields(int line, Map<String, String> named) {
    count(0, named.size());
    return new Fields(line, named);
  }

  /** Cells that the file does not spell out could make a huge table of a small file. */
  private void count(long implied, int columns) {
    cells += implied;
    if (columns > ReadLimits.COLUMNS) {
      throw ReadLimits.passed(
          name, ReadLimits.COLUMNS, "columns", "Put each series in records of its own.");
    }
    if (cells > MOST_CELLS) {
      throw ReadLimits.passed(name, MOST_CELLS, "cells of JSON", "Split it, or save it as CSV.");
    }
  }
}
