package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.MessageTally;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.forecast.Forecast;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.reconcile.Group;
import io.loadcast.reconcile.GroupCalibration;
import io.loadcast.reconcile.PastErrors;
import io.loadcast.reconcile.Position;
import io.loadcast.reconcile.Reconciliation;
import io.loadcast.series.LoadSeries;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Backtests a fleet's series, and then its groups and its total. MinT's weights and the sums' bands
 * come from errors made before the test period.
 */
@Internal
public final class FleetBacktest {
  private final Recipe recipe;
  private final Reconciliation sums;
  private final BiConsumer<BacktestResult, Position> each;
  private final List<Map.Entry<BacktestResult, Position>> held = new ArrayList<>();

  /** A series's result, with the errors that its first fit made before the test period. */
  public record Tested(BacktestResult result, PastErrors errors) {}

  private record Job(Recipe recipe, Backtest.Plan plan) implements Fleet.Job<Tested>, Serializable {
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

  private FleetBacktest(Recipe recipe, Fleet fleet, BiConsumer<BacktestResult, Position> each) {
    this.recipe = recipe;
    this.sums = GroupForecasts.start(recipe, GroupCalibration.NONE, fleet, true);
    this.each = each;
  }

  /** Hands over each result as it is made. */
  public static void run(
      Recipe recipe, Backtest test, FleetRun run, BiConsumer<BacktestResult, Position> each) {
    FleetBacktest all =
        new FleetBacktest(
            recipe, run.fleet(), (result, place) -> each.accept(test.delivered(result), place));
    Recipe ready =
        recipe.method().isPooled() ? recipe.servedBy(Pool.forBacktest(recipe, test, run)) : recipe;
    run.run(new Job(ready, test.plan()), all::add);
    if (recipe.grouping().sums()) {
      all.finish(test, ready, run);
    }
  }

  private static List<Forecast> forecasts(Tested tested) {
    return tested.result().windows().stream().map(BacktestResult.Window::forecast).toList();
  }

  private void add(Tested tested) {
    BacktestResult result = tested.result();
    Position position =
        recipe.grouping().sums()
            ? sums.add(result.series(), forecasts(tested), tested.errors())
            : Position.SERIES;
    if (recipe.grouping().usesMinT()) {
      held.add(Map.entry(result, position));
    } else {
      each.accept(result, position);
    }
  }

  /** Backtests each group's mean from its series's origins, if MinT needs it, and adds up. */
  private void finish(Backtest test, Recipe ready, FleetRun run) {
    GroupForecasts.<Tested>forEachMean(
        sums,
        sums.toForecast(),
        group ->
            (mean, share, own) ->
                new Job(ready, test.fromOrigin(group.firstOrigin(), mean.grid()).plan())
                    .run(mean, share, own),
        (group, own) -> sums.addOwn(group, forecasts(own), own.errors()),
        run);
    sums.reconcile(sums.calibrate());
    held.forEach(one -> each.accept(reconciled(one.getKey()), one.getValue()));
    Function<Group, List<String>> lacking = sums.lacking(run.failures().keySet(), run);
    MessageTally said = new MessageTally();
    List<Group> groups = sums.groups();
    for (Group group : groups) {
      group
          .backtest(recipe.model(), test.plan().levels(), lacking.apply(group))
          .ifPresentOrElse(
              sum -> {
                said.add("", sum.messages());
                each.accept(sum, group.position());
              },
              () ->
                  run.failed(
                      group.name(),
                      "its series have no origin in common. Give them one with Backtest.from()."));
    }
    said.tell(groups.size(), "sums", run);
    GroupForecasts.failEmpty(sums, run);
  }

  private BacktestResult reconciled(BacktestResult base) {
    String name = base.series().name();
    return new BacktestResult(
        base.model(),
        base.series(),
        base.windows().stream()
            .map(one -> one.with(sums.reconciled(name, one.forecast())))
            .toList(),
        base.messages());
  }
}
