package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.fleet.SeriesForecast;
import io.loadcast.forecast.Aggregation;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.Scenarios;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import picocli.CommandLine.Option;

/** The figures in a forecast's row: its bands and quantiles, at each step or for each period. */
final class BandOptions {
  /** The most extreme quantile, in percent. */
  private static final double RAREST = 1e-4;

  @Option(
      names = "--levels",
      paramLabel = "80,95",
      description = "The share of outcomes that each band should hold, in percent; or none.")
  private String levels = "80,95";

  @Option(
      names = "--quantiles",
      paramLabel = "0.1,0.5,0.9",
      description = "Also give these quantiles, as columns q10, q50 and q90.")
  private String quantiles = "";

  @Option(
      names = "--aggregate",
      paramLabel = "[PERIOD:]HOW",
      description =
          "Give each period's peak or sum, with bands: 1d:max, 1d:sum, 1mo:sum, or max for all of it.")
  private String aggregate = "";

  /** Whether rows hold only the forecast and its bands, at each step. */
  boolean arePlain() {
    return quantiles.isEmpty() && aggregate.isEmpty();
  }

  Optional<Aggregation> aggregation() {
    return aggregate.isEmpty() ? Optional.empty() : Optional.of(Aggregation.parse(aggregate));
  }

  /** The quantiles in percent, rising. */
  private List<BigDecimal> percentiles() {
    try {
      List<BigDecimal> all =
          Arrays.stream(quantiles.split(",", -1))
              .filter(text -> !quantiles.isEmpty())
              .map(text -> new BigDecimal(text.strip()).movePointRight(2).stripTrailingZeros())
              .distinct()
              .sorted()
              .toList();
      if (all.stream()
          .allMatch(one -> one.doubleValue() >= RAREST && one.doubleValue() <= 100 - RAREST)) {
        return all;
      }
      throw new NumberFormatException(quantiles);
    } catch (NumberFormatException | ArithmeticException e) {
      throw new InputException(
          "--quantiles " + quantiles + ": give probabilities between 0 and 1, such as 0.1,0.5,0.9.",
          e);
    }
  }

  /**
   * The levels to forecast: those asked for, and those that the quantiles and aggregates rest on.
   */
  List<Double> needed() {
    List<Double> all = new ArrayList<>(levels());
    percentiles()
        .forEach(
            one -> all.add(Math.abs(one.add(one).subtract(BigDecimal.valueOf(100)).doubleValue())));
    if (aggregation().isPresent() || !quantiles.isEmpty()) {
      all.addAll(Scenarios.LEVELS);
    }
    return Band.checkedLevels(all.stream().filter(level -> level >= 1).toList());
  }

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
    percentiles().forEach(one -> columns.add("q" + one.toPlainString()));
    return columns;
  }

  /**
   * The last cells of each row under {@link #columns}, for a forecast at the {@link #needed}
   * levels.
   */
  IntFunction<List<Double>> figures(Forecast forecast) {
    Forecast shown = forecast.keeping(levels());
    List<double[]> columns =
        percentiles().stream().map(one -> forecast.quantile(one.doubleValue() / 100)).toList();
    return index -> {
      List<Double> cells = new ArrayList<>(SeriesForecast.figures(shown, index));
      columns.forEach(column -> cells.add(column[index]));
      return cells;
    };
  }
}
