package io.loadcast.report;

import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The weather that goes with a series. */
final class Weather {
  private static final int MOST_STRIPS = 3;

  private Weather() {}

  static Optional<Driver> temperature(LoadSeries series) {
    return drivers(series, Driver.Kind.TEMPERATURE).findFirst();
  }

  /**
   * Low charts for beneath the load's: one of the temperatures, then one of each other driver.
   *
   * @param count the axis's number of points, which start with the series's first
   */
  static List<Chart> strips(LoadSeries series, Axis axis, int count) {
    List<Chart> strips = new ArrayList<>();
    List<Driver> temperatures =
        drivers(series, Driver.Kind.TEMPERATURE).limit(MOST_STRIPS).toList();
    if (!temperatures.isEmpty()) {
      strips.add(strip(temperatures, axis, count));
    }
    drivers(series, Driver.Kind.WEATHER)
        .limit(MOST_STRIPS - strips.size())
        .forEach(driver -> strips.add(strip(List.of(driver), axis, count)));
    return strips;
  }

  private static Chart strip(List<Driver> drivers, Axis axis, int count) {
    Chart chart =
        new Chart(axis, drivers.size() == 1 ? drivers.get(0).name() : "Temperature").strip();
    for (int k = 0; k < drivers.size(); k++) {
      Driver driver = drivers.get(k);
      chart.line(
          driver.name(), k == 0 ? Ink.WEATHER : Ink.nth(k + 1), Values.of(0, count, driver::value));
    }
    return chart;
  }

  private static Stream<Driver> drivers(LoadSeries series, Driver.Kind kind) {
    return series.drivers().stream().filter(d -> d.kind() == kind && Values.any(d.values()));
  }
}
