package io.loadcast.cli;

import io.loadcast.io.LoadData;
import io.loadcast.screen.LoadScreen;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the tidy series, as it was understood. */
@Command(
    description =
        "One row a step: the time at which it starts, the load and the drivers. Gaps are left"
            + " empty, and no reading is changed.")
final class CleanCommand extends Subcommand {
  @Mixin private DataFiles files;

  @Option(
      names = "--quality",
      description =
          "Add a last column with each reading's verdict: ok, missing, or why a model would not take it as it stands.")
  private boolean quality;

  @Mixin private OverrideOptions.Exclusions exclusions;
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
    LoadData read = data.read(files.paths(), List.of(), session);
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
    if (quality) {
      columns.add(columns.contains("quality") ? "quality (2)" : "quality");
    }
    output.stream(
        session,
        columns,
        rows ->
            read.series()
                .forEach(series -> write(series, read.isFleet(), drivers, calendar, rows)));
  }

  /** The rows run on past the last reading for as long as a driver is known. */
  private void write(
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
    String[] verdicts =
        quality ? LoadScreen.of(series, exclusions.given().excluded()).verdicts() : new String[0];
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
      if (quality) {
        row.add(i < verdicts.length ? verdicts[i] : "");
      }
      rows.add(row);
    }
  }
}
