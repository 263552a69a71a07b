package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.core.Messages;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.reconcile.GroupCalibration;
import io.loadcast.reconcile.PastErrors;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.store.FleetWriter;
import io.loadcast.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Trains a fleet, afresh or on from an earlier one's models. With a zip, each model is saved as
 * soon as it is fitted, so that a run which is interrupted and started again fits only the rest.
 */
final class FleetTraining {
  private final Recipe recipe;
  private final @Nullable FleetModel earlier;
  private final AtomicInteger resumed = new AtomicInteger();

  /** A series that the earlier fleet lacks is fitted by the recipe. */
  FleetTraining(Recipe recipe, @Nullable FleetModel earlier) {
    this.recipe = recipe;
    this.earlier = earlier;
  }

  /**
   * Trains every series, and each group that MinT needs. With a zip, {@code each} takes the
   * forecasts; without, it takes each model as it is fitted.
   */
  FleetPlan run(
      Fleet fleet,
      @Nullable FleetWriter writer,
      @Nullable Consumer<SeriesForecast> each,
      FleetListener listener) {
    Recipe ready = pooled(fleet, listener);
    boolean pooled = !ready.pools().isEmpty();
    if (pooled && writer != null && each == null && !recipe.grouping().sums()) {
      FleetPlan plan = new FleetPlan(recipe, GroupCalibration.NONE);
      writer.finishPooled(
          ready.pools().get(0).model(), fleet.names(), fleet.reading().state(), plan.state());
      return plan;
    }
    List<String> names = new ArrayList<>();
    Consumer<SeriesForecast> shown = each == null ? one -> {} : each;
    GroupCalibration before =
        earlier == null ? GroupCalibration.NONE : earlier.plan().calibration();
    GroupForecasts groups =
        new GroupForecasts(recipe, before, fleet, writer == null ? one -> {} : shown, listener);
    ForecastJob job = ForecastJob.of(ready, true, fleet::latestEnd);
    Fleet.Job<SeriesForecast> here =
        pooled ? job : (series, share, own) -> train(job, writer, series, share, own);
    Consumer<SeriesForecast> fitted =
        result -> {
          names.add(result.name());
          if (writer == null) {
            shown.accept(result);
          }
        };
    fleet.run(
        fleet.isLocal() ? here : job,
        result -> {
          if (!fleet.isLocal() && !pooled && writer != null) {
            writer.add(result.name(), "", result.model().orElseThrow(), State.builder().build());
          }
          fitted.andThen(groups).accept(result);
        });
    groups.forecastGroups(group -> true, group -> here, fitted);
    if (resumed.get() > 0) {
      listener.notice(
          resumed
              + " of the "
              + names.size()
              + " models were finished by an interrupted run, and are reused.");
    }
    // Continued models have seen all of the data, so they have no new errors to calibrate on.
    FleetPlan plan =
        new FleetPlan(
            recipe, earlier == null ? groups.calibrate() : groups.calibrate().withErrorsOf(before));
    if (writer != null && pooled) {
      writer.finishPooled(
          ready.pools().get(0).model(), names, fleet.reading().state(), plan.state());
    } else if (writer != null) {
      writer.finish(names, fleet.reading().state(), plan.state());
    }
    if (earlier != null && !pooled) {
      Set<String> dropped = new LinkedHashSet<>(earlier.series());
      names.forEach(dropped::remove);
      if (!dropped.isEmpty()) {
        listener.notice(
            "The new zip leaves out " + Names.listed(dropped) + ", which the earlier one has.");
      }
    }
    if (writer != null && each != null) {
      groups.finish(plan.calibration(), recipe.levels());
    }
    return plan;
  }

  /** The recipe, with its one model fitted or trained on if it is pooled. */
  private Recipe pooled(Fleet fleet, Listener listener) {
    if (earlier == null || !recipe.method().isPooled()) {
      return recipe.pooledOn(fleet, false, listener);
    }
    List<LoadSeries> sample = fleet.sample().stream().map(SeriesSample::recent).toList();
    FittedModel model =
        Pipeline.refit(earlier.fitted("", fleet.compute()), sample, fleet.compute(), listener);
    return recipe.servedBy(List.of(new Pool(model, Long.MIN_VALUE)));
  }

  private SeriesForecast train(
      ForecastJob job,
      @Nullable FleetWriter writer,
      LoadSeries series,
      Compute share,
      Listener listener) {
    String name = series.name();
    FittedModel old = earlier != null && earlier.has(name) ? earlier.fitted(name, share) : null;
    String fingerprint =
        writer == null
            ? ""
            : Fingerprint.of(
                series, recipe + " " + share.device() + (old == null ? "" : old.summary()));
    Optional<State> notes = writer == null ? Optional.empty() : writer.resume(name, fingerprint);
    if (writer != null && notes.isPresent()) {
      resumed.incrementAndGet();
      Messages.decoded(notes.get().texts("messages")).tell(listener);
      return job.forecast(series, writer.model(name, share), listener)
          .with(PastErrors.restore(notes.get().child("errors")));
    }
    Messages said = new Messages();
    if (earlier != null && old == null) {
      said.notice("The earlier zip has no model for it, so it is fitted afresh.");
    }
    FittedModel model =
        old == null
            ? recipe.fit(series, false, share, said)
            : Pipeline.refit(old, List.of(series), share, said);
    said.tell(listener);
    SeriesForecast result = job.forecast(series, model, listener);
    try {
      if (writer != null) {
        writer.add(
            name,
            fingerprint,
            model,
            State.builder()
                .put("errors", result.errors().state())
                .putTexts("messages", said.encoded())
                .build());
      }
    } catch (InputException e) {
      throw new Fleet.Fatal(e);
    }
    return result;
  }
}
