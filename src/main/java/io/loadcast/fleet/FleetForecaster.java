package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.io.LoadData;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.reconcile.BacktestTotal;
import io.loadcast.reconcile.Total;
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
  /** Fits every series, and keeps the models in memory. */
  public FleetModel fit(LoadData data, Compute compute, Listener listener) {
    return FleetModel.trained(new FleetTraining(recipe, null), data, compute, listener);
  }

  /** Fits every series and forecasts from its end, and then the total. No model is kept. */
  public void forecast(Fleet fleet, Consumer<SeriesForecast> each, FleetListener listener) {
    Total total = Pipeline.reconcile(recipe.total(), recipe.overrides());
    boolean summing = requireRoomForTotal(fleet);
    fleet.run(
        ForecastJob.of(recipe, false, fleet::latestEnd),
        summing ? each.andThen(one -> one.addTo(total)) : each);
    if (summing) {
      each.accept(
          SeriesForecast.of(
              total, total.calibrate(), recipe.levels(), listener.failures().keySet(), listener));
    }
  }

  /** Fits every series into a zip. With a consumer, it forecasts too. */
  public void train(
      Fleet fleet, Path zip, @Nullable Consumer<SeriesForecast> each, FleetListener listener) {
    requireRoomForTotal(fleet);
    if (fleet.isNamed()) {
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
                (result, isTotal) -> each.accept(result.series().name(), result),
                heard));
  }

  /** Backtests every series, and then the total, which comes with a flag of true. */
  public void backtest(
      Fleet fleet,
      Backtest test,
      BiConsumer<BacktestResult, Boolean> each,
      FleetListener listener) {
    boolean summing = requireRoomForTotal(fleet);
    BacktestTotal total = new BacktestTotal(recipe.total());
    fleet.run(
        new BacktestJob(recipe, test.plan()),
        tested -> {
          each.accept(tested.result(), false);
          if (summing) {
            total.add(tested.result(), tested.errors());
          }
        });
    if (summing) {
      total
          .result(recipe.model(), test.plan().levels(), listener.failures().keySet())
          .ifPresentOrElse(
              sum -> {
                sum.messages().tell(listener);
                each.accept(sum, true);
              },
              () ->
                  listener.failed(
                      recipe.total(),
                      "its series have no origin in common. Give them one with Backtest.from()."));
    }
  }

  /** Whether there is a total. It is refused if it could not be told from a series. */
  public boolean requireRoomForTotal(Fleet fleet) {
    String total = recipe.total();
    if (!total.isEmpty() && !fleet.isNamed()) {
      throw new InputException(
          "withTotal("
              + total
              + "): there is only one series. Pass withSeries(COLUMN), or several withTargets() columns.");
    }
    fleet.names().forEach(name -> Total.requireDistinct(total, name));
    return !total.isEmpty();
  }
}
