package io.loadcast.io.layout;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.option.Option;
import io.loadcast.io.table.RowSource.Row;
import io.loadcast.io.table.TidyRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds a table of weather under the same names and in the same units for every service: degrees
 * Celsius, percent, metres a second, millimetres, hours and watts a square metre. A column that an
 * option names is kept as the service wrote it.
 */
final class WeatherTable {
  private record Column(int index, String name, DoubleUnaryOperator unit) {}

  private final Preview rows;
  private final Row header;
  private final JoinRequest request;
  private final Function<String, String> cleaner;
  private final List<Integer> asked = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private final NumberText number = new NumberText();
  private final int stationColumn;
  private String station = "";

  /**
   * A table of the rows below a header.
   *
   * @param cleaner takes the service's marks and missing-value codes off a cell
   */
  WeatherTable(Preview rows, int header, JoinRequest request, Function<String, String> cleaner) {
    this.rows = rows;
    this.header = rows.head().get(header);
    this.request = request;
    this.cleaner = cleaner;
    List<String> names = List.of(this.header.cells());
    Stream.of(Option.SERIES, Option.DRIVERS, Option.PAST, Option.BRANCH_COLUMNS)
        .flatMap(option -> request.options().wanted(option).among(names).stream())
        .distinct()
        .forEach(asked::add);
    stationColumn = column("STATION", "STATIONS_ID", "STN");
    rows.skipTo(header + 1);
  }

  /** The index of the first column with one of these names; or -1. */
  int column(String... names) {
    return Stream.of(names)
        .mapToInt(name -> Preview.column(header, name))
        .filter(c -> c >= 0)
        .findFirst()
        .orElse(-1);
  }

  /** Adds a quantity from the first of these columns that the file has. */
  WeatherTable with(String quantity, DoubleUnaryOperator unit, String... names) {
    int index = column(names);
    if (index >= 0
        && !asked.contains(index)
        && columns.stream().noneMatch(other -> other.name().equals(quantity))) {
      columns.add(new Column(index, quantity, unit));
    }
    return this;
  }

  /** Adds a quantity that is already in its usual unit. */
  WeatherTable with(String quantity, String... names) {
    return with(quantity, value -> value, names);
  }

  /**
   * The table.
   *
   * @param time a row's time, or empty for a row that is no observation
   */
  TidyRows build(String service, String timeName, Function<Row, String> time) {
    List<String> names = new ArrayList<>(List.of(timeName));
    columns.forEach(column -> names.add(column.name()));
    asked.forEach(index -> names.add(header.cell(index)));
    if (!columns.isEmpty()) {
      request
          .notes()
          .add(
              "weather " + rows.name(),
              rows.name()
                  + " is from "
                  + service
                  + ", and is put in metric units: "
                  + columns.stream()
                      .map(column -> header.cell(column.index()) + " as " + column.name())
                      .collect(Collectors.joining(", "))
                  + ".");
    }
    Stream<Row> body =
        rows.rest()
            .filter(row -> !Arrays.equals(row.cells(), header.cells()))
            .map(row -> tidy(row, time.apply(row)));
    return TidyRows.of(rows.name(), service, names, body.iterator());
  }

  private Row tidy(Row row, String time) {
    if (time.isEmpty()) {
      return new Row(row.line(), new String[0]);
    }
    String named = station(row);
    if (!station.isEmpty()
        && !named.isEmpty()
        && !station.equals(named)
        && !asked.contains(stationColumn)) {
      throw new InputException(
          rows.name()
              + ", line "
              + row.line()
              + ": the file has the stations "
              + Cells.quoted(station)
              + " and "
              + Cells.quoted(named)
              + ". Fetch one station a file.");
    }
    station = named.isEmpty() ? station : named;
    List<String> cells = new ArrayList<>(List.of(time));
    columns.forEach(column -> cells.add(converted(row.cell(column.index()), column.unit())));
    asked.forEach(
        index ->
            cells.add(index == stationColumn ? named : converted(row.cell(index), value -> value)));
    return new Row(row.line(), cells.toArray(String[]::new));
  }

  /** The station of a row; empty if the file names none. */
  String station(Row row) {
    return stationColumn < 0 ? "" : row.cell(stationColumn);
  }

  private String converted(String cell, DoubleUnaryOperator unit) {
    String text = cleaner.apply(cell);
    return number.read(text).isNumber()
        ? NumberText.typed(Math.rint(1000 * unit.applyAsDouble(number.value())) / 1000)
        : text;
  }
}
