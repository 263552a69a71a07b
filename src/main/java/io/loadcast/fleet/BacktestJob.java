package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.FittedModel;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Backtests a series.
 *
 * @param from the first time forecast, or empty for the usual one
 * @param step the distance between origins, or empty for the horizon
 */
@Internal
public record BacktestJob(Recipe recipe, String from, String step, int refit, boolean futureWeather)
    implements Fleet.Job<BacktestJob.Tested>, Serializable {

  /** A series's result, with the errors that its first fit made before the test period. */
  public record Tested(BacktestResult result, PastErrors errors) {}

  /** Refuses a wrong option now, rather than once for every series. */
  public BacktestJob {
    if (!from.isEmpty()) {
      InputException.at("--from", () -> TimeGrid.of(LocalDate.EPOCH, Step.days(1)).ceiling(from));
    }
    plan(recipe, from, step, refit);
  }

  private static Backtest plan(Recipe recipe, String from, String step, int refit) {
    Backtest test = Backtest.of(recipe.ahead()).withLevels(recipe.levels()).withRefit(refit);
    test = from.isEmpty() ? test : test.from(from);
    return step.isEmpty() ? test : test.withStep(Horizon.parse(step));
  }

  @Override
  public Tested run(LoadSeries series, Compute share, Listener listener) {
    Backtest plan = plan(recipe, from, step, refit);
    Backtest test = futureWeather ? plan : plan.withoutFutureWeather();
    int first = test.firstIndex(series);
    AtomicReference<PastErrors> errors = new AtomicReference<>();
    BacktestResult result =
        test.run(
            (compute, own) ->
                (history, horizon) -> {
                  FittedModel model =
                      recipe.forecaster(compute, own).forOneUse().fitted(history, horizon);
                  if (history.size() == first) {
                    errors.set(PastErrors.of(model, history));
                  }
                  return model;
                },
            series,
            share,
            listener);
    result.notices().forEach(listener::notice);
    return new Tested(result, Objects.requireNonNull(errors.get()));
  }
}
