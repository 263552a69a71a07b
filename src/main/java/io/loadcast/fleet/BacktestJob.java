package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.reconcile.PastErrors;
import io.loadcast.series.LoadSeries;
import java.io.Serializable;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/** Backtests a series. */
@Internal
public record BacktestJob(Recipe recipe, Backtest.Plan plan)
    implements Fleet.Job<BacktestJob.Tested>, Serializable {
  /** A series's result, with the errors that its first fit made before the test period. */
  public record Tested(BacktestResult result, PastErrors errors) {}

  @Override
  public Tested run(LoadSeries series, Compute share, Listener listener) {
    Backtest test = plan.test();
    int first = test.firstOrigin(series);
    AtomicReference<PastErrors> errors = new AtomicReference<>(PastErrors.NONE);
    BacktestResult result =
        test.run(
            (compute, own) ->
                (history, horizon) -> {
                  FittedModel model = recipe.with(horizon).fit(history, true, compute, own);
                  if (history.size() == first && recipe.grouping().sums()) {
                    errors.set(Pipeline.pastErrors(model, history, true));
                  }
                  return model;
                },
            series,
            share,
            listener);
    result.messages().tell(listener);
    return new Tested(result, Objects.requireNonNull(errors.get()));
  }
}
