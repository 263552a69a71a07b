package io.loadcast.spark;

import io.loadcast.features.Branch;
import io.loadcast.fleet.Cluster;
import io.loadcast.fleet.FleetListener;
import io.loadcast.fleet.FleetModel;
import io.loadcast.fleet.FleetPrediction;
import io.loadcast.fleet.Recipe;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Forecasts every series of a table on Spark, one series a task. It is immutable: each change gives
 * a new one.
 *
 * <pre>{@code
 * Dataset<Row> forecasts =
 *     SparkForecaster.named("auto")
 *         .withHorizon("7d")
 *         .withTotal("system")
 *         .forecast(readings, ReadOptions.defaults().withSeries("feeder"));
 * }</pre>
 *
 * <p>Each task runs the reader and the model that a single machine would, and so gives the same
 * forecast.
 */
public final class SparkForecaster {
  private final Recipe recipe;

  private SparkForecaster(Recipe recipe) {
    this.recipe = recipe;
  }

  /**
   * A model of the catalogue with its default settings, the usual horizon and 80% and 95% bands.
   */
  public static SparkForecaster named(String model) {
    return new SparkForecaster(Recipe.of(model));
  }

  /** Changes a setting, as {@code --set KEY=VALUE} does. */
  public SparkForecaster with(String key, Object value) {
    return new SparkForecaster(recipe.with(key, value.toString()));
  }

  /**
   * Adds a branch fed by these columns, as {@code --branch} does. The last one added is the hub.
   */
  public SparkForecaster withBranch(String name, List<String> columns) {
    return new SparkForecaster(recipe.with(new Branch(name, columns)));
  }

  /** Sets the seed, which is 0 by default. */
  public SparkForecaster withSeed(long seed) {
    return new SparkForecaster(recipe.withSeed(seed));
  }

  /** Sets the horizon: a number of steps, such as {@code 24}, or a span, such as {@code 7d}. */
  public SparkForecaster withHorizon(String horizon) {
    return new SparkForecaster(recipe.with(Horizon.restore(horizon)));
  }

  /** Sets the bands' levels, in percent. */
  public SparkForecaster withLevels(List<Double> levels) {
    return new SparkForecaster(recipe.withLevels(levels));
  }

  /** Adds the sum of the series under this name, with bands calibrated on its own errors. */
  public SparkForecaster withTotal(String name) {
    return new SparkForecaster(recipe.withTotal(name));
  }

  /** Adds each parent that these columns name, coarse to fine, reconciled by MinT. */
  public SparkForecaster withGroups(List<String> columns) {
    return new SparkForecaster(recipe.with(recipe.grouping().withColumns(columns)));
  }

  /** Sets how groups and a total are made to add up: {@code mint} or {@code bottom-up}. */
  public SparkForecaster withReconciliation(String method) {
    return new SparkForecaster(recipe.with(recipe.grouping().withMethod(method)));
  }

  /**
   * Forecasts from the end of each series. This call lists the series's names, for a total finds
   * where they end, and fits a pooled model. The rest is done by the first action on the result,
   * once.
   *
   * @param readings a row for each series and time, or a column for each series
   * @param options which must name the column of series, or several targets
   * @return the columns {@code series}, {@code time} (ISO 8601 text), {@code forecast}, {@code
   *     lower_80}, {@code upper_80} and so on, and {@code error}. A series that failed has one row,
   *     with only its name and the reason.
   * @throws io.loadcast.core.InputException if a named column is absent
   */
  public Dataset<Row> forecast(Dataset<Row> readings, ReadOptions options) {

    ReadOptions reading =
        options
            .withBranchColumns(recipe.branchColumns())
            .withAttributes(recipe.grouping().columns())
            .withAttributes(Stream.ofNullable(recipe.settings().get("static")).toList());
    Sums sums = fleet(readings, reading).forecast(recipe, later -> later);
    return ForecastRows.of(readings.sparkSession(), sums.all(), recipe.levels());
  }

  /**
   * Forecasts with a saved fleet, and its groups and total, into the columns of {@link #forecast}.
   * Nothing is fitted, and no forecast passes through the driver.
   *
   * @param zip what {@code train} wrote, on the driver's machine
   * @param options what differs from how its training data was read; often the defaults
   * @param levels those of the bands, in percent
   * @throws io.loadcast.core.InputException if the zip is not a fleet's, or a column is absent
   */
  public static Dataset<Row> predict(
      Path zip, Dataset<Row> readings, ReadOptions options, List<Double> levels) {
    try (FleetModel model = FleetModel.read(zip)) {
      SparkCluster fleet = fleet(readings, model.readOptions().overriddenBy(options));
      fleet.send(zip);
      FleetPrediction prediction =
          new FleetPrediction(model, Band.checkedLevels(levels), null, Set.of(), false);
      return ForecastRows.of(
          readings.sparkSession(),
          fleet.predict(prediction, later -> later).all(),
          prediction.levels());
    }
  }

  private static SparkCluster fleet(Dataset<Row> readings, ReadOptions options) {
    return new SparkCluster(
        readings,
        new Cluster.Request("", List.of(), options, Optional.empty(), new Unheard()),
        false);
  }

  /** A failure is a row of the result, and warnings go to the executors' logs. */
  private static final class Unheard implements FleetListener {
    @Override
    public void failed(String series, String reason) {}

    @Override
    public Map<String, String> failures() {
      return Map.of();
    }
  }
}
