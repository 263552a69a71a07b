package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.io.LoadData;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.reconcile.GroupCalibration;
import io.loadcast.reconcile.Position;
import io.loadcast.store.FleetWriter;
import io.loadcast.store.ModelZip;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts, trains and backtests a fleet by a recipe, and hands over each series's result as it is
 * made. The library, the command line and Spark all work through it.
 */
@Internal
public record FleetForecaster(Recipe recipe) {
  /** From so many series, one pooled model costs less than one each, and is usually as good. */
  private static final int MANY_SERIES = 15;

  /** Fits every series, and keeps the models in memory. */
  public FleetModel fit(LoadData data, Compute compute, Listener listener) {
    return FleetModel.trained(new FleetTraining(recipe, null), data, compute, listener);
  }

  /** Fits every series and forecasts from its end, and then the sums. No model is kept. */
  public void forecast(Fleet fleet, Consumer<SeriesForecast> each, FleetListener listener) {
    GroupForecasts groups =
        new GroupForecasts(recipe, GroupCalibration.NONE, fleet, each, listener);
    suggestPooling(fleet, listener);
    ForecastJob job =
        ForecastJob.of(recipe.pooledOn(fleet, true, listener), false, fleet::latestEnd);
    fleet.run(job, recipe.grouping().sums() ? groups : each);
    groups.forecastGroups(group -> true, group -> job, own -> {});
    groups.finish(groups.calibrate(), recipe.levels());
  }

  /** Refuses groups or a total that do not fit a fleet, for a caller that runs the jobs itself. */
  public static void check(Recipe recipe, Fleet fleet) {
    GroupForecasts.start(recipe, GroupCalibration.NONE, fleet, false);
  }

  /** Fits every series into a zip. With a consumer, it forecasts too. */
  public void train(
      Fleet fleet, Path zip, @Nullable Consumer<SeriesForecast> each, FleetListener listener) {
    recipe.grouping().requireFit(fleet.isNamed());
    if (fleet.isNamed()) {
      suggestPooling(fleet, listener);
      new FleetTraining(recipe, null).run(fleet, FleetWriter.open(zip), each, listener);
      return;
    }
    fleet.run(
        (series, share, own) -> {
          FittedModel model = recipe.fit(series, false, share, own);
          ModelZip.write(model, fleet.reading().state(), zip);
          if (each != null) {
            each.accept(new ForecastJob(recipe, true, Long.MIN_VALUE).forecast(series, model, own));
          }
          return model;
        },
        model -> {});
  }

  /** The same as {@link #backtest(Fleet, Backtest, BiConsumer, FleetListener)}, kept in memory. */
  public FleetResult<BacktestResult> backtest(
      LoadData data, Backtest test, Compute compute, Listener listener) {
    return FleetResult.of(
        data,
        compute,
        listener,
        (fleet, each, heard) ->
            backtest(
                fleet,
                test,
                (result, position) -> each.accept(result.series().name(), result),
                heard));
  }

  /** Backtests every series, and then the groups and the total. */
  public void backtest(
      Fleet fleet,
      Backtest test,
      BiConsumer<BacktestResult, Position> each,
      FleetListener listener) {
    GroupBacktests groups =
        new GroupBacktests(
            recipe, fleet, (result, place) -> each.accept(test.delivered(result), place));
    suggestPooling(fleet, listener);
    Recipe ready =
        recipe.method().isPooled()
            ? recipe.servedBy(Pool.forBacktest(recipe, test, fleet, listener))
            : recipe;
    fleet.run(new BacktestJob(ready, test.plan()), groups);
    groups.finish(test, plan -> new BacktestJob(ready, plan), fleet.compute(), listener);
  }

  private void suggestPooling(Fleet fleet, Listener listener) {
    if (recipe.model().equals("auto") && fleet.names().size() >= MANY_SERIES) {
      listener.notice(
          "auto fits each of the "
              + fleet.names().size()
              + " series by itself. For meters, and for short histories, Forecasters.named(pooled) is usually quicker and more accurate.");
    }
  }
}
