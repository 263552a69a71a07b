package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.features.Branch;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.FleetBacktest;
import io.loadcast.fleet.FleetModel;
import io.loadcast.fleet.FleetResult;
import io.loadcast.fleet.FleetRun;
import io.loadcast.fleet.FleetTraining;
import io.loadcast.fleet.Recipe;
import io.loadcast.fleet.SeriesForecast;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Forecaster;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.LoadData;
import io.loadcast.io.ReadOptions;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Overrides;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.reconcile.Position;
import io.loadcast.series.LoadSeries;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A model of the catalogue with its settings. It is immutable: each change gives a new one. */
public final class NamedForecaster implements Forecaster {
  /** From so many series, one pooled model costs less than one each, and is usually as good. */
  private static final int MANY_SERIES = 15;

  private final Recipe recipe;
  private final Compute compute;
  private final Listener listener;

  NamedForecaster(String model) {
    this(Recipe.of(model), Compute.cpu(), Listener.SILENT);
  }

  /** For a recipe that came from another machine. */
  @Internal
  public NamedForecaster(Recipe recipe, Compute compute, Listener listener) {
    this.recipe = recipe;
    this.compute = compute;
    this.listener = listener;
  }

  /** The model's name in the catalogue. */
  public String name() {
    return recipe.model();
  }

  /**
   * Changes a setting, as {@code --set KEY=VALUE} does.
   *
   * @throws io.loadcast.core.InputException if the key is unknown or the value does not suit it
   */
  public NamedForecaster with(String key, Object value) {
    return by(recipe.with(key, value.toString()));
  }

  /**
   * Adds a branch fed by these columns, as {@code --branch} does. The last one added is the hub.
   */
  public NamedForecaster withBranch(String name, List<String> columns) {
    return by(recipe.with(new Branch(name, columns)));
  }

  /** Sets the seed, which is 0 by default. The same seed and data give the same model. */
  public NamedForecaster withSeed(long newSeed) {
    return by(recipe.withSeed(newSeed));
  }

  /**
   * Leaves out a period that says nothing of the load to come, such as {@code 2020-04..2020-07}.
   * Both ends are included, as whole days or months. The model keeps it.
   */
  public NamedForecaster withExcluded(String period) {
    return by(recipe.with(Overrides.excluding(List.of(period))));
  }

  /** Holds the forecast and its bands at or above a load. */
  public NamedForecaster withFloor(double floor) {
    return by(recipe.with(new Overrides(List.of(), floor, Double.NaN)));
  }

  /** Holds the forecast and its bands at or below a load. */
  public NamedForecaster withCeiling(double ceiling) {
    return by(recipe.with(new Overrides(List.of(), Double.NaN, ceiling)));
  }

  /** For a fleet, adds the sum of its series under this name, with bands of its own. */
  public NamedForecaster withTotal(String name) {
    return by(recipe.with(recipe.grouping().withTotal(name)));
  }

  /**
   * For a fleet, adds each parent that these columns name, coarse to fine, as one more series. The
   * data must have been read {@link io.loadcast.io.ReadOptions#withAttributes with them}.
   */
  public NamedForecaster withGroups(List<String> columns) {
    return by(recipe.with(recipe.grouping().withColumns(columns)));
  }

  /**
   * Sets how groups and a total are made to add up: {@code mint}, the default with groups, or
   * {@code bottom-up}.
   */
  public NamedForecaster withReconciliation(String method) {
    return by(recipe.with(recipe.grouping().withMethod(method)));
  }

  /** Sets the device and the threads. The default is the CPU, on every core. */
  public NamedForecaster withCompute(Compute newCompute) {
    return new NamedForecaster(recipe, newCompute, listener);
  }

  /** Reports progress, choices, warnings and the series that fail while fitting. */
  public NamedForecaster withListener(Listener newListener) {
    return new NamedForecaster(recipe, compute, newListener);
  }

  /** These options, also reading each column that its branches, groups and settings name. */
  public ReadOptions readOptions(ReadOptions options) {
    String statics = recipe.settings().getOrDefault("static", "");
    return options
        .withBranchColumns(
            recipe.branches().stream().flatMap(one -> one.columns().stream()).distinct().toList())
        .withAttributes(recipe.grouping().columns())
        .withAttributes(
            statics.isEmpty() ? List.of() : List.of(statics.strip().split("\\s*,\\s*", -1)));
  }

  @Override
  public ForecastModel fit(LoadSeries history, Horizon horizon) {
    return recipe.with(horizon).fit(history, false, compute, listener);
  }

  /**
   * Fits every series of a fleet. One that fails does not stop the rest.
   *
   * @throws io.loadcast.core.InputException if all of them fail
   */
  public FleetModel fit(LoadData fleet, Horizon horizon) {
    return new FleetTraining(recipe.with(horizon), null).fit(run(Fleet.of(fleet).asNamed()));
  }

  /**
   * Fits each series, hands over its forecast and drops its model. The groups and the total follow.
   *
   * @param levels those of the bands, in percent
   * @return the reason for each series that failed
   * @throws io.loadcast.core.InputException if all of them fail
   */
  public Map<String, String> forecast(
      Fleet fleet, List<Double> levels, Horizon horizon, Consumer<SeriesForecast> each) {
    FleetRun run = run(fleet);
    new FleetTraining(recipe.with(horizon).withLevels(levels), null).forecast(run, each);
    return run.failures();
  }

  /**
   * Fits each series into a zip for {@link FleetModel#read}, holding only a few models at once. If
   * it is interrupted, the same call fits only the rest.
   *
   * @return the reason for each series that failed
   */
  public Map<String, String> train(Fleet fleet, Horizon horizon, Path zip) {
    FleetRun run = run(fleet);
    new FleetTraining(recipe.with(horizon).withLevels(List.of()), null).write(run, zip, null);
    return run.failures();
  }

  /** The same, also handing over each forecast as {@link #forecast} does. */
  public Map<String, String> train(
      Fleet fleet, List<Double> levels, Horizon horizon, Path zip, Consumer<SeriesForecast> each) {
    FleetRun run = run(fleet);
    new FleetTraining(recipe.with(horizon).withLevels(levels), null).write(run, zip, each);
    return run.failures();
  }

  /** Backtests every series of a fleet, and its groups and total if it has any. */
  public FleetResult<BacktestResult> backtest(LoadData fleet, Backtest test) {
    Map<String, BacktestResult> all = new LinkedHashMap<>();
    FleetRun run = run(Fleet.of(fleet).asNamed());
    FleetBacktest.run(recipe, test, run, (one, position) -> all.put(one.series().name(), one));
    return run.result(all);
  }

  /**
   * The same, handing over each result as it is made.
   *
   * @return the reason for each series that failed
   */
  public Map<String, String> backtest(
      Fleet fleet, Backtest test, BiConsumer<BacktestResult, Position> each) {
    FleetRun run = run(fleet);
    FleetBacktest.run(recipe, test, run, each);
    return run.failures();
  }

  /**
   * Trains on from an earlier model's weights on newer data, in a fraction of the time of a fit.
   * The model keeps its own method, settings and horizon.
   *
   * @throws io.loadcast.core.InputException if the model is not of this forecaster's method
   */
  public ForecastModel retrain(ForecastModel earlier, LoadSeries history) {
    if (earlier instanceof FittedModel fitted && fitted.name().equals(name())) {
      return Pipeline.refit(fitted.with(recipe.overrides()), List.of(history), compute, listener);
    }
    throw new InputException(
        "The model \""
            + earlier.name()
            + "\" was not fitted by "
            + name()
            + ". Retrain it with its own forecaster.");
  }

  /** Its settings as plain values, which can be sent to another machine. */
  @Internal
  public Recipe recipe() {
    return recipe;
  }

  private FleetRun run(Fleet fleet) {
    if (name().equals("auto") && fleet.names().size() >= MANY_SERIES) {
      listener.notice(
          "auto fits each of the "
              + fleet.names().size()
              + " series by itself. For meters, and for short histories, Forecasters.named(pooled) is usually quicker and more accurate.");
    }
    return new FleetRun(fleet, compute, listener);
  }

  private NamedForecaster by(Recipe other) {
    return new NamedForecaster(other, compute, listener);
  }
}
