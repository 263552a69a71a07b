package io.loadcast.spark;

import io.loadcast.cli.Cluster;
import io.loadcast.core.Listener;
import io.loadcast.fleet.FleetModel;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.ReadOptions;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
  private final NamedForecaster forecaster;
  private final List<Double> levels;
  private final Horizon horizon;

  private SparkForecaster(NamedForecaster forecaster, List<Double> levels, Horizon horizon) {
    this.forecaster = forecaster;
    this.levels = levels;
    this.horizon = horizon;
  }

  /**
   * A model of the catalogue with its default settings, the usual horizon and 80% and 95% bands.
   */
  public static SparkForecaster named(String model) {
    return new SparkForecaster(Forecasters.named(model), List.of(80.0, 95.0), Horizon.usual());
  }

  /** Changes a setting, as {@code --set KEY=VALUE} does. */
  public SparkForecaster with(String key, Object value) {
    return by(forecaster.with(key, value));
  }

  /**
   * Adds a branch fed by these columns, as {@code --branch} does. The last one added is the hub.
   */
  public SparkForecaster withBranch(String name, List<String> columns) {
    return by(forecaster.withBranch(name, columns));
  }

  /** Sets the seed, which is 0 by default. */
  public SparkForecaster withSeed(long seed) {
    return by(forecaster.withSeed(seed));
  }

  /** Sets the horizon: a number of steps, such as {@code 24}, or a span, such as {@code 7d}. */
  public SparkForecaster withHorizon(String horizon) {
    return new SparkForecaster(forecaster, levels, Horizon.restore(horizon));
  }

  /** Sets the bands' levels, in percent. */
  public SparkForecaster withLevels(List<Double> levels) {
    return new SparkForecaster(forecaster, Band.checkedLevels(levels), horizon);
  }

  /** Adds the sum of the series under this name, with bands calibrated on its own errors. */
  public SparkForecaster withTotal(String name) {
    return by(forecaster.withTotal(name));
  }

  /** Adds each parent that these columns name, coarse to fine, reconciled by MinT. */
  public SparkForecaster withGroups(List<String> columns) {
    return by(forecaster.withGroups(columns));
  }

  /** Sets how groups and a total are made to add up: {@code mint} or {@code bottom-up}. */
  public SparkForecaster withReconciliation(String method) {
    return by(forecaster.withReconciliation(method));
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

    Sums sums =
        fleet(readings, forecaster.readOptions(options))
            .forecast(forecaster, levels, horizon, later -> later);
    return ForecastRows.of(readings.sparkSession(), sums.all(), levels);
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
      List<Double> checked = Band.checkedLevels(levels);
      Sums sums = fleet.predict(model, checked, Horizon.usual(), later -> later);
      return ForecastRows.of(readings.sparkSession(), sums.all(), checked);
    }
  }

  private SparkForecaster by(NamedForecaster other) {
    return new SparkForecaster(other, levels, horizon);
  }

  /** Nobody listens: a failure is a row of the result, and warnings go to the executors' logs. */
  private static SparkCluster fleet(Dataset<Row> readings, ReadOptions options) {
    return new SparkCluster(
        readings,
        new Cluster.Request("", List.of(), options, Optional.empty(), Listener.SILENT),
        false);
  }
}
