package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.Messages;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.reconcile.GroupCalibration;
import io.loadcast.reconcile.PastErrors;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.store.FleetWriter;
import io.loadcast.store.ModelZip;
import io.loadcast.text.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Trains a fleet, afresh or on from an earlier one's models. With a zip, each model is saved as
 * soon as it is fitted, so that a run which is interrupted and started again fits only the rest.
 */
@Internal
public final class FleetTraining {
  private final Recipe recipe;
  private final @Nullable FleetModel earlier;
  private final AtomicInteger resumed = new AtomicInteger();

  /** A series that the earlier fleet lacks is fitted by the recipe. */
  public FleetTraining(Recipe recipe, @Nullable FleetModel earlier) {
    this.recipe = recipe;
    this.earlier = earlier;
  }

  /** Refuses sums that do not suit a fleet, and gives the job that {@link #forecast} runs on it. */
  public ForecastJob forecastJob(FleetRun run) {
    GroupForecasts.start(recipe, GroupCalibration.NONE, run.fleet(), false);
    return ForecastJob.of(recipe.pooledOn(run, true), false, run.fleet()::latestEnd);
  }

  /** Fits every series and forecasts from its end, and then the sums. No model is kept. */
  public void forecast(FleetRun run, Consumer<SeriesForecast> each) {
    ForecastJob job = forecastJob(run);
    GroupForecasts groups = new GroupForecasts(recipe, GroupCalibration.NONE, run, each);
    run.run(job, recipe.grouping().sums() ? groups : each);
    groups.forecastGroups(group -> true, group -> job, own -> {});
    groups.finish(groups.calibrate(), recipe.levels());
  }

  /** Keeps the models in memory. */
  public FleetModel fit(FleetRun run) {
    Map<String, FittedModel> models = new LinkedHashMap<>();
    FleetPlan plan = trainAll(run, null, one -> models.put(one.name(), one.model().orElseThrow()));
    return new FleetModel(FleetMembers.of(plan, models, run), run.compute(), run.listener());
  }

  /** Writes the models into a zip. With a consumer, it forecasts too. */
  public void write(FleetRun run, Path zip, @Nullable Consumer<SeriesForecast> each) {
    if (earlier == null) {
      recipe.grouping().requireFit(run.fleet().isNamed());
    }
    if (run.fleet().isNamed()) {
      trainAll(run, FleetWriter.open(zip), each);
      return;
    }
    run.run(
        (series, share, own) -> {
          FittedModel model =
              earlier == null
                  ? recipe.fit(series, false, share, own)
                  : Pipeline.refit(earlier.sample(), List.of(series), share, own);
          ModelZip.write(model, run.fleet().reading().state(), zip);
          if (each != null) {
            each.accept(new ForecastJob(recipe, true, Long.MIN_VALUE).forecast(series, model, own));
          }
          return model;
        },
        model -> {});
  }

  /**
   * Trains every series, and each group that MinT needs. With a zip, {@code each} takes the
   * forecasts; without, it takes each model as it is fitted.
   */
  private FleetPlan trainAll(
      FleetRun run, @Nullable FleetWriter writer, @Nullable Consumer<SeriesForecast> each) {
    Fleet fleet = run.fleet();
    boolean local = fleet instanceof LocalFleet;
    Recipe ready = pooled(run);
    boolean pooled = !ready.pools().isEmpty();
    if (pooled && writer != null && each == null && !recipe.grouping().sums()) {
      FleetPlan plan = new FleetPlan(recipe, GroupCalibration.NONE);
      writer.finishPooled(
          ready.pools().get(0).model(), fleet.names(), fleet.reading().state(), plan.state());
      return plan;
    }
    List<String> names = new ArrayList<>();
    Consumer<SeriesForecast> shown = each == null ? one -> {} : each;
    GroupCalibration before = earlier == null ? GroupCalibration.NONE : earlier.calibration();
    GroupForecasts groups =
        new GroupForecasts(recipe, before, run, writer == null ? one -> {} : shown);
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
    run.run(
        local ? here : job,
        result -> {
          if (!local && !pooled && writer != null) {
            writer.add(result.name(), "", result.model().orElseThrow(), State.builder().build());
          }
          fitted.andThen(groups).accept(result);
        });
    groups.forecastGroups(group -> true, group -> here, fitted);
    if (resumed.get() > 0) {
      run.notice(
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
        run.notice(
            "The new zip leaves out " + Names.listed(dropped) + ", which the earlier one has.");
      }
    }
    if (writer != null && each != null) {
      groups.finish(plan.calibration(), recipe.levels());
    }
    return plan;
  }

  /** The recipe, with its one model fitted or trained on if it is pooled. */
  private Recipe pooled(FleetRun run) {
    if (earlier == null || !recipe.method().isPooled()) {
      return recipe.pooledOn(run, false);
    }
    List<LoadSeries> sample = run.fleet().sample().stream().map(SeriesSample::recent).toList();
    FittedModel model = Pipeline.refit(earlier.sample(), sample, run.compute(), run);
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
