package io.loadcast.cli;

import io.loadcast.io.LoadData;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Writes the tidy series, as it was understood. */
@Command(
    description =
        "One row a step: the time at which it starts, the load and the drivers. Gaps are left"
            + " empty, and no reading is changed.")
final class CleanCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "Files of load; - for standard input.")
  private List<Path> files;

  @Mixin private DataOptions data;
  @Mixin private OutputOptions output;

  @Override
  List<String> examples() {
    return List.of(
        "loadcast clean export.xlsx --zone Europe/Madrid --out demand.csv",
        "# Daily peaks from a file a month, with the weather beside them",
        "loadcast clean 2024-*.csv --resample 1d:max --join weather.csv");
  }

  @Override
  void run(Session session) {
    output.check();
    LoadData read = data.read(files, List.of(), session);
    read.failures().forEach(session::failed);
    List<String> drivers =
        read.series().stream()
            .flatMap(series -> series.drivers().stream())
            .map(Driver::name)
            .distinct()
            .toList();
    List<String> columns = new ArrayList<>(read.isFleet() ? List.of("series") : List.of());
    columns.addAll(List.of("time", "load"));
    drivers.forEach(name -> columns.add(columns.contains(name) ? name + " (2)" : name));
    boolean calendar = !read.series().get(0).calendar().holidays().isEmpty();
    if (calendar) {
      Stream.of(HolidayColumns.FLAG, HolidayColumns.NAME)
          .filter(name -> !columns.contains(name))
          .forEach(columns::add);
    }
    output.stream(
        session,
        columns,
        rows ->
            read.series()
                .forEach(series -> write(series, read.isFleet(), drivers, calendar, rows)));
  }

  /** The rows run on past the last reading for as long as a driver is known. */
  private static void write(
      LoadSeries series,
      boolean named,
      List<String> names,
      boolean calendar,
      OutputOptions.Rows rows) {
    List<Driver> drivers =
        names.stream()
            .map(
                name ->
                    series.driver(name).orElse(Driver.past(name, Driver.Kind.OTHER, new double[0])))
            .toList();
    int size = drivers.stream().mapToInt(Driver::size).reduce(series.size(), Math::max);
    for (int i = 0; i < size; i++) {
      List<Object> row = new ArrayList<>(3 + drivers.size());
      if (named) {
        row.add(series.name());
      }
      row.add(series.grid().format(i));
      row.add(series.load(i));
      for (Driver driver : drivers) {
        boolean isFlag = calendar && driver.name().equals(HolidayColumns.FLAG);
        row.add(isFlag ? HolidayColumns.flag(series, i, driver.value(i)) : driver.value(i));
      }
      if (calendar && !names.contains(HolidayColumns.FLAG)) {
        row.add(HolidayColumns.flag(series, i, 0));
      }
      if (calendar && !names.contains(HolidayColumns.NAME)) {
        row.add(HolidayColumns.names(series, i));
      }
      rows.add(row);
    }
  }
}
