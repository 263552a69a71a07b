package io.loadcast.fleet;

import io.loadcast.compute.parallel.OrderedResults;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.MessageTally;
import io.loadcast.core.Messages;
import io.loadcast.forecast.Basis;
import io.loadcast.forecast.Forecast;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.reconcile.Group;
import io.loadcast.reconcile.GroupCalibration;
import io.loadcast.reconcile.Grouping;
import io.loadcast.reconcile.PastErrors;
import io.loadcast.reconcile.Reconciliation;
import io.loadcast.reconcile.TotalBands;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Passes on a fleet's forecasts, and then those of its groups and its total. Bottom-up, each series
 * goes on at once. MinT holds them until every level has been forecast.
 */
final class GroupForecasts implements Consumer<SeriesForecast> {
  /**
   * MinT holds the models of a fleet of up to so many series, by which to explain its forecasts.
   */
  private static final int MOST_HELD_WHOLE = 100;

  private final boolean small;
  private final Grouping grouping;
  private final Reconciliation sums;
  private final Consumer<SeriesForecast> each;
  private final FleetRun run;
  private final List<SeriesForecast> held = new ArrayList<>();

  /** The series's issue time and period, which their sums take on. */
  private Basis schedule = Basis.NONE;

  /** Checks the hierarchy, as far as the fleet knows it before it is run. */
  GroupForecasts(
      Recipe recipe, GroupCalibration trained, FleetRun run, Consumer<SeriesForecast> each) {
    this.grouping = recipe.grouping();
    this.sums = start(recipe, trained, run.fleet(), false);
    this.each = each;
    this.small = grouping.usesMinT() && run.fleet().names().size() <= MOST_HELD_WHOLE;
    this.run = run;
  }

  static Reconciliation start(
      Recipe recipe, GroupCalibration trained, Fleet fleet, boolean backtest) {
    recipe.grouping().requireFit(fleet.isNamed());
    Reconciliation sums =
        Pipeline.reconcile(recipe.grouping(), recipe.overrides(), trained, backtest);
    if (!recipe.grouping().columns().isEmpty()) {
      fleet.attributes().forEach(sums::place);
    } else if (recipe.grouping().sums()) {
      fleet.names().forEach(name -> sums.place(name, Map.of()));
    }
    return sums;
  }

  /**
   * Runs a job on the mean of each of these groups, on this machine. What it says repeats what was
   * said of their series, so it is only a detail. A group for which it fails is only summed.
   */
  static <T> void forEachMean(
      Reconciliation sums,
      List<Group> groups,
      Function<Group, Fleet.Job<T>> job,
      BiConsumer<Group, T> results,
      FleetRun run) {
    MessageTally failures = new MessageTally();
    try (OrderedResults<Outcome<T>> outcomes =
        Parallel.stream(
            run.compute(),
            groups.iterator(),
            (group, share) ->
                Outcome.of(
                    group.name(),
                    run,
                    own -> job.apply(group).run(sums.mean(group), share, own)))) {
      for (int k = 0; k < groups.size(); k++) {
        run.progress("Groups", k, groups.size());
        Outcome<T> outcome = outcomes.next();
        T result = outcome.result();
        if (result == null) {
          String text =
              "A group has no forecast of its own, and is only summed: " + outcome.failure();
          failures.add(outcome.name(), Messages.of(List.of(text), List.of()));
        } else {
          results.accept(groups.get(k), result);
        }
        run.progress("Groups", k + 1, groups.size());
      }
    }
    failures.tell(groups.size(), "groups", run);
  }

  /** Names as failed each group that has nothing to sum. */
  static void failEmpty(Reconciliation sums, FleetRun run) {
    sums.emptyGroups()
        .forEach(
            name -> run.failed(name, "none of its series was forecast on the fleet's intervals."));
  }

  @Override
  public void accept(SeriesForecast one) {
    schedule = one.forecast().basis();
    SeriesForecast placed = one.at(sums.add(one.history(), List.of(one.forecast()), one.errors()));
    if (grouping.usesMinT()) {
      held.add(small ? placed : placed.lightened());
    } else {
      each.accept(placed);
    }
  }

  /** Gives each wanted group a forecast of its own, if MinT needs one. */
  void forecastGroups(
      Predicate<Group> wanted,
      Function<Group, Fleet.Job<SeriesForecast>> job,
      Consumer<SeriesForecast> made) {
    forEachMean(
        sums,
        sums.toForecast().stream().filter(wanted).toList(),
        job,
        (group, own) -> {
          sums.addOwn(group, List.of(own.forecast()), own.errors());
          made.accept(own);
        },
        run);
  }

  /** The number of sums so far. */
  int count() {
    return sums.groups().size();
  }

  GroupCalibration calibrate() {
    return sums.calibrate();
  }

  /** Reconciles, and passes on all that is left, for a fleet that has just been fitted. */
  void finish(GroupCalibration calibration, List<Double> levels) {
    finish(
        calibration,
        levels,
        run.failures().keySet(),
        group -> Optional.of(calibration.bands(group)));
  }

  /**
   * Reconciles, and passes on all that is left.
   *
   * @param absent the series that were not forecast
   * @param bands those of each group's bottom-up sum, or none to leave the group out
   */
  void finish(
      GroupCalibration calibration,
      List<Double> levels,
      Collection<String> absent,
      Function<Group, Optional<TotalBands>> bands) {
    if (!grouping.sums()) {
      return;
    }
    sums.reconcile(calibration);
    held.forEach(one -> each.accept(one.reconciled(sums.reconciled(one.name(), one.forecast()))));
    Function<Group, List<String>> lacking = sums.lacking(absent, run);
    MessageTally said = new MessageTally();
    List<Group> groups = sums.groups();
    for (Group group : groups) {
      Optional<Forecast> sum =
          bands.apply(group).map(chosen -> group.forecast(chosen, levels, lacking.apply(group)));
      if (sum.isPresent()) {
        said.add("", sum.get().messages());
        String madeBy = grouping.usesMinT() ? "sum, reconciled by MinT" : "sum";
        each.accept(
            new SeriesForecast(
                group.history(),
                Optional.empty(),
                sum.get().with(sum.get().basis().scheduled(schedule.issued(), schedule.delivery())),
                PastErrors.NONE,
                group.position(),
                madeBy));
      }
    }
    said.tell(groups.size(), "sums", run);
    failEmpty(sums, run);
  }
}
