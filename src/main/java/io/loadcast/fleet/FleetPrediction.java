package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.MessageTally;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.forecast.Horizon;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.reconcile.Group;
import io.loadcast.reconcile.GroupCalibration;
import io.loadcast.reconcile.TotalBands;
import io.loadcast.series.LoadSeries;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Forecasts with a fitted fleet, and hands over each series's result as it is made.
 *
 * @param horizon what to forecast, where that differs from training
 */
@Internal
public record FleetPrediction(FleetModel model, List<Double> levels, Horizon horizon) {
  /** With fewer of a fleet's series than this, the errors of its total are no guide. */
  private static final double LEAST_SHARE_OF_TOTAL = 0.9;

  /** One series's forecast by the model of a name. */
  private SeriesForecast one(
      String name, LoadSeries series, long commonEnd, Compute share, Listener listener) {
    FittedModel asked = model.fitted(name, share).withHorizon(horizon);
    LoadSeries whole = asked.schema().withAbsentWeather(series, listener);
    return SeriesForecast.of(
        whole, asked, Pipeline.forecastOnTo(commonEnd, asked, whole, levels), false, listener);
  }

  /** What forecasts one series. {@code commonEnd} is as {@link Pipeline#forecastOnTo} takes it. */
  public record Job(FleetPrediction of, long commonEnd) implements Fleet.Job<SeriesForecast> {
    @Override
    public SeriesForecast run(LoadSeries series, Compute share, Listener listener) {
      return of.one(series.name(), series, commonEnd, share, listener);
    }
  }

  /** The time to which a fleet's late series must be carried on, if any must. */
  public long commonEnd(Fleet fleet) {
    Recipe recipe = model.recipe();
    return recipe.horizon().isScheduled() || horizon.isScheduled() || recipe.grouping().sums()
        ? fleet.latestEnd()
        : Long.MIN_VALUE;
  }

  /** Forecasts every series, and then the groups and the total. */
  void run(FleetRun run, Consumer<SeriesForecast> each) {
    Fleet fleet = run.fleet();
    if (!fleet.isNamed()) {
      run.run(new Job(this, Long.MIN_VALUE), each);
      return;
    }
    Recipe recipe = model.recipe();
    Set<String> only = model.changes().only();
    GroupCalibration calibration = model.calibration();
    GroupForecasts groups = new GroupForecasts(recipe, calibration, run, each);
    long end = commonEnd(fleet);
    List<String> trained = model.series();
    Set<String> absent = new LinkedHashSet<>(trained);
    Consumer<SeriesForecast> next = recipe.grouping().sums() ? groups : each;
    run.run(new Job(this, end), next.andThen(one -> absent.remove(one.name())));
    if (only.isEmpty()
        && !recipe.method().isPooled()
        && fleet.names().size() + run.failures().size() < trained.size()) {
      run.notice(
          "The zip has models for "
              + trained.size()
              + " series, and the data has only "
              + fleet.names().size()
              + ".");
    }
    Function<Group, Set<String>> members = calibration.members(trained);
    Predicate<Group> unchanged = group -> members.apply(group).equals(Set.copyOf(group.series()));
    groups.forecastGroups(
        unchanged.and(group -> calibration.model(group).isPresent()),
        group ->
            (mean, share, own) ->
                one(calibration.model(group).orElseThrow(), mean, end, share, own),
        own -> {});
    absent.removeIf(
        series -> model.changes().totalAsked() && !only.isEmpty() && !only.contains(series));
    absent.addAll(run.failures().keySet());
    MessageTally tally = new MessageTally();
    groups.finish(
        calibration,
        levels,
        absent,
        group -> {
          Messages said = new Messages();
          if (recipe.grouping().usesMinT()
              && calibration.model(group).isPresent()
              && !unchanged.test(group)) {
            said.notice(
                "A sum that has other series than in training takes no part in MinT, so its series are not moved to fit it.");
          }
          Optional<TotalBands> bands = bands(group, members.apply(group), said);
          tally.add("", said);
          return bands;
        });
    tally.tell(groups.count(), "sums", run);
  }

  /** The bands of a sum that held these series in training; none if it is to be left out. */
  private Optional<TotalBands> bands(Group group, Set<String> trained, Listener listener) {
    long done = group.series().stream().filter(trained::contains).count();
    if (done >= LEAST_SHARE_OF_TOTAL * trained.size()) {
      return Optional.of(model.calibration().bands(group));
    }
    String part = done + " of the zip's " + trained.size() + " series";
    if (model.changes().totalAsked()) {
      listener.notice(
          group.name()
              + " sums only "
              + part
              + ", so its bands are empty. Train on those to calibrate them.");
      return Optional.of(TotalBands.NONE);
    }
    String text =
        group.name()
            + " is left out, with only "
            + part
            + " forecast. To sum those, pass withTotal(NAME).";
    if (model.changes().only().isEmpty()) {
      listener.warning(new Warning(Warning.Code.PARTIAL_TOTAL, text));
    } else {
      listener.notice(text);
    }
    return Optional.empty();
  }
}
