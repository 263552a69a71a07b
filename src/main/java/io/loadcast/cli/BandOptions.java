package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.fleet.SeriesForecast;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Option;

/** The levels of the bands, and the columns that they add to a forecast's row. */
final class BandOptions {
  @Option(
      names = "--levels",
      paramLabel = "80,95",
      description = "The share of outcomes that each band should hold, in percent; or none.")
  private String levels = "80,95";

  List<Double> levels() {
    if (levels.equalsIgnoreCase("none")) {
      return List.of();
    }
    try {
      return Band.checkedLevels(
          Arrays.stream(levels.replace("%", "").split(",", -1)).map(Double::valueOf).toList());
    } catch (NumberFormatException e) {
      throw new InputException(
          "--levels " + levels + ": give percentages with commas between, such as 80,95.", e);
    }
  }

  /** The given columns, after {@code series} in a fleet, and before the forecast's own. */
  List<String> columns(boolean fleet, String... first) {
    List<String> columns = new ArrayList<>(fleet ? List.of("series") : List.of());
    columns.addAll(List.of(first));
    columns.addAll(SeriesForecast.figures(levels()));
    return columns;
  }

  /** A row under {@link #columns}. {@code series} holds the series's name, or nothing. */
  static List<Object> row(List<String> series, Forecast forecast, int index, Object... first) {
    List<Object> row = new ArrayList<>(series);
    row.addAll(List.of(first));
    row.addAll(SeriesForecast.figures(forecast, index));
    return row;
  }
}
