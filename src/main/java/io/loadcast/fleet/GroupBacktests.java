package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.MessageTally;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.forecast.Forecast;
import io.loadcast.reconcile.Group;
import io.loadcast.reconcile.GroupCalibration;
import io.loadcast.reconcile.Position;
import io.loadcast.reconcile.Reconciliation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Passes on a fleet's backtests, and then those of its groups and its total. MinT's weights and the
 * sums' bands come from errors made before the test period.
 */
final class GroupBacktests implements Consumer<BacktestJob.Tested> {
  private final Recipe recipe;
  private final Reconciliation sums;
  private final BiConsumer<BacktestResult, Position> each;
  private final List<Map.Entry<BacktestResult, Position>> held = new ArrayList<>();

  GroupBacktests(Recipe recipe, Fleet fleet, BiConsumer<BacktestResult, Position> each) {
    this.recipe = recipe;
    this.sums = GroupForecasts.start(recipe, GroupCalibration.NONE, fleet, true);
    this.each = each;
  }

  private static List<Forecast> forecasts(BacktestJob.Tested tested) {
    return tested.result().windows().stream().map(BacktestResult.Window::forecast).toList();
  }

  @Override
  public void accept(BacktestJob.Tested tested) {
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

  /** {@code job} gives what backtests a group's mean, by a plan that has its series's origins. */
  void finish(
      Backtest test,
      Function<Backtest.Plan, BacktestJob> job,
      Compute compute,
      FleetListener listener) {
    if (!recipe.grouping().sums()) {
      return;
    }
    GroupForecasts.<BacktestJob.Tested>forEachMean(
        sums,
        sums.toForecast(),
        group ->
            (mean, share, own) ->
                job.apply(test.fromOrigin(group.firstOrigin(), mean.grid()).plan())
                    .run(mean, share, own),
        (group, own) -> sums.addOwn(group, forecasts(own), own.errors()),
        compute,
        listener);
    sums.reconcile(sums.calibrate());
    held.forEach(one -> each.accept(reconciled(one.getKey()), one.getValue()));
    Function<Group, List<String>> lacking = sums.lacking(listener.failures().keySet(), listener);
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
                  listener.failed(
                      group.name(),
                      "its series have no origin in common. Give them one with Backtest.from()."));
    }
    said.tell(groups.size(), "sums", listener);
    GroupForecasts.failEmpty(sums, listener);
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
