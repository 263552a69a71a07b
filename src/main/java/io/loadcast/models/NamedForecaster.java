package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.features.Branch;
import io.loadcast.fleet.FleetForecaster;
import io.loadcast.fleet.FleetModel;
import io.loadcast.fleet.FleetResult;
import io.loadcast.fleet.Recipe;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Forecaster;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.LoadData;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Overrides;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.series.LoadSeries;
import java.util.List;

/** A model of the catalogue with its settings. It is immutable: each change gives a new one. */
public final class NamedForecaster implements Forecaster {
  private final Recipe recipe;
  private final Compute compute;
  private final Listener listener;

  NamedForecaster(String model) {
    this(Recipe.of(model), Compute.cpu(), Listener.SILENT);
  }

  private NamedForecaster(Recipe recipe, Compute compute, Listener listener) {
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
    return by(recipe.withTotal(name));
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

  /** Reports progress, choices and warnings while fitting. */
  public NamedForecaster withListener(Listener newListener) {
    return new NamedForecaster(recipe, compute, newListener);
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
    return new FleetForecaster(recipe.with(horizon)).fit(fleet, compute, listener);
  }

  /** Backtests every series of a fleet, and its groups and total if it has any. */
  public FleetResult<BacktestResult> backtest(LoadData fleet, Backtest test) {
    return new FleetForecaster(recipe).backtest(fleet, test, compute, listener);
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

  private NamedForecaster by(Recipe other) {
    return new NamedForecaster(other, compute, listener);
  }
}
