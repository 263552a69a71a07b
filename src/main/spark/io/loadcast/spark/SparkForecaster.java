package io.loadcast.spark;

import io.loadcast.core.Listener;
import io.loadcast.features.Branch;
import io.loadcast.fleet.Recipe;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.ReadOptions;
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
   * Forecasts from the end of each series. This call lists the series's names, and for a total
   * finds where they end; they are fitted by the first action on the result, and only once.
   *
   * @param readings a row for each series and time, or a column for each series
   * @param options which must name the column of series, or several targets
   * @return the columns {@code series}, {@code time} (ISO 8601 text), {@code forecast}, {@code
   *     lower_80}, {@code upper_80} and so on, and {@code error}. A series that failed has one row,
   *     with only its name and the reason.
   * @throws io.loadcast.core.InputException if a named column is absent
   */
  public Dataset<Row> forecast(Dataset<Row> readings, ReadOptions options) {

    SeriesTasks tasks =
        new SeriesTasks(
            readings,
            options
                .withBranchColumns(recipe.branchColumns())
                .withAttributes(recipe.grouping().columns()),
            Optional.empty(),
            Listener.SILENT);
    return ForecastRows.of(
        readings.sparkSession(), tasks.forecast(recipe, later -> later).all(), recipe.levels());
  }
}
