package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.LoadData;
import io.loadcast.io.ReadOptions;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Overrides;
import io.loadcast.reconcile.GroupCalibration;
import io.loadcast.reconcile.Grouping;
import io.loadcast.state.State;
import io.loadcast.store.FleetWriter;
import io.loadcast.store.ModelArchive;
import io.loadcast.text.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * A fitted fleet: what was learned of each series, and the bands of their sum. It is immutable, and
 * safe to share between threads.
 *
 * <pre>{@code
 * FleetModel model = Forecasters.auto().withTotal("system").fit(feeders, Horizon.parse("1d"));
 * model.write(Path.of("feeders.zip"));
 * Forecast harbour = model.forecast(feeders).bySeries().get("harbour");
 * }</pre>
 *
 * <p>One that was {@link #read} loads each series's model only when it is needed, so it holds its
 * file open until it is closed.
 */
public final class FleetModel implements AutoCloseable {
  private final FleetPlan plan;
  private final Members members;
  private final Overrides added;
  private final Compute compute;
  private final Listener listener;

  /** Where the models are, in memory or in a zip. */
  private record Members(
      Set<String> names,
      BiFunction<String, Compute, FittedModel> source,
      ReadOptions reading,
      Map<String, String> failures,
      Runnable closing) {}

  private FleetModel(
      FleetPlan plan, Members members, Overrides added, Compute compute, Listener listener) {
    this.plan = plan;
    this.members = members;
    this.added = added;
    this.compute = compute;
    this.listener = listener;
  }

  static FleetModel trained(
      FleetTraining training, LoadData data, Compute compute, Listener listener) {
    List<FleetPlan> plan = new ArrayList<>();
    FleetResult<FittedModel> result =
        FleetResult.of(
            data,
            compute,
            listener,
            (fleet, each, heard) ->
                plan.add(
                    training.run(
                        fleet,
                        null,
                        one -> each.accept(one.name(), one.model().orElseThrow()),
                        heard)));
    Map<String, FittedModel> models = result.bySeries();
    Members members =
        new Members(
            models.keySet(),
            (name, share) ->
                Objects.requireNonNullElseGet(
                    models.get(name), () -> models.values().iterator().next()),
            data.options(),
            result.failures(),
            () -> {});
    return new FleetModel(plan.get(0), members, Overrides.NONE, compute, listener);
  }

  /**
   * Opens a fleet's zip.
   *
   * @throws InputException if the file is absent, damaged or foreign, or holds a single model
   */
  public static FleetModel read(Path zip) {
    ModelArchive archive = ModelArchive.open(zip);
    try {
      if (!archive.isFleet() && !archive.isPooled()) {
        throw new InputException(
            zip + ": it holds one series's model. Open it with ModelZip.read.");
      }
      return of(archive);
    } catch (RuntimeException e) {
      archive.close();
      throw e;
    }
  }

  /** The fleet in a zip that is open. */
  @Internal
  public static FleetModel of(ModelArchive archive) {
    ReadOptions reading =
        archive.reading().map(ReadOptions::restore).orElse(ReadOptions.defaults());
    FittedModel pool = archive.isPooled() ? archive.model(Compute.cpu()) : null;
    Members members =
        new Members(
            new LinkedHashSet<>(archive.series()),
            pool == null ? archive::model : (name, share) -> pool,
            reading,
            Map.of(),
            archive::close);
    return new FleetModel(
        pool != null && archive.series().isEmpty()
            ? new FleetPlan(Recipe.of(pool.name()), GroupCalibration.NONE)
            : FleetPlan.restore(archive.shared()),
        members,
        Overrides.NONE,
        Compute.cpu(),
        Listener.SILENT);
  }

  /** The names of the series that it was trained on, in order. */
  public List<String> series() {
    Set<String> ofSums = plan.calibration().models();
    return members.names.stream().filter(name -> !ofSums.contains(name)).toList();
  }

  /** The series that could not be fitted, each with the reason. A zip does not keep them. */
  public Map<String, String> failures() {
    return members.failures;
  }

  /** How its training data was read, and so how to read newer files. */
  public ReadOptions readOptions() {
    return members.reading;
  }

  /**
   * One series's model.
   *
   * @throws InputException if it has none of that name. A pooled fleet has one for any name
   */
  public ForecastModel model(String series) {
    return fitted(series, compute);
  }

  /** The same fleet on another device, or with other threads. The default is every CPU core. */
  public FleetModel withCompute(Compute other) {
    return new FleetModel(plan, members, added, other, listener);
  }

  /** The same fleet, reporting its progress, notices and warnings. */
  public FleetModel withListener(Listener other) {
    return new FleetModel(plan, members, added, compute, other);
  }

  /** The same fleet with the sum of its series under this name, or with none if it is empty. */
  public FleetModel withTotal(String name) {
    return new FleetModel(
        new FleetPlan(plan.recipe().withTotal(name), plan.calibration()),
        members,
        added,
        compute,
        listener);
  }

  /**
   * The same fleet, summed as it was in training except where {@code given} says otherwise.
   *
   * @throws InputException if that needs other groups, or models of sums that were not fitted
   */
  @Internal
  public FleetModel with(Grouping given) {
    Grouping trained = plan.recipe().grouping();
    Grouping wanted = trained.overriddenBy(given);
    if (!String.join(",", wanted.columns()).equalsIgnoreCase(String.join(",", trained.columns()))) {
      throw new InputException(
          "withGroups(%s): the model was not trained with these groups. Leave them out, or train afresh with them."
              .formatted(String.join(",", given.columns())));
    }
    if (wanted.usesMinT() && !trained.usesMinT()) {
      throw new InputException(
          "withReconciliation(mint): the model was trained without it. Leave it out, or train afresh with it.");
    }
    return new FleetModel(
        new FleetPlan(plan.recipe().with(wanted), plan.calibration()),
        members,
        added,
        compute,
        listener);
  }

  /** The same fleet with more periods left out, or other bounds. */
  @Internal
  public FleetModel with(Overrides more) {
    return new FleetModel(
        new FleetPlan(plan.recipe().with(more), plan.calibration()),
        members,
        added.and(more),
        compute,
        listener);
  }

  /** Forecasts from the end of each series, with 80% and 95% bands. */
  public FleetResult<Forecast> forecast(LoadData data) {
    return forecast(data, List.of(80.0, 95.0));
  }

  /**
   * Forecasts from the end of each series, with bands at these levels in percent.
   *
   * @throws InputException if every series fails
   */
  public FleetResult<Forecast> forecast(LoadData data, List<Double> levels) {
    return forecast(data, levels, Horizon.usual());
  }

  /** The same for another period or issue time than that of training, or a shorter horizon. */
  public FleetResult<Forecast> forecast(LoadData data, List<Double> levels, Horizon horizon) {
    FleetPrediction prediction =
        new FleetPrediction(this, Band.checkedLevels(levels), horizon, Set.of(), false);
    return FleetResult.of(
        data,
        compute,
        listener,
        (fleet, each, heard) ->
            prediction.run(
                fleet,
                SeriesForecast.scheduled(
                    one -> each.accept(one.name(), one.forecast().delivered())),
                heard));
  }

  /** Trains on from these models on newer data. A new series is fitted as the others first were. */
  public FleetModel retrained(LoadData data) {
    return trained(new FleetTraining(plan.recipe(), this), data, compute, listener);
  }

  /** The same into a zip, holding no more than a few models at once. */
  @Internal
  public void retrain(Fleet fleet, Path zip, FleetListener heard) {

    new FleetTraining(plan.recipe(), this).run(fleet, FleetWriter.open(zip), null, heard);
  }

  /**
   * Saves it, whole or not at all.
   *
   * @throws InputException if the file cannot be written
   */
  public void write(Path zip) {
    FleetWriter writer = FleetWriter.open(zip);
    if (plan.recipe().method().isPooled()) {
      writer.finishPooled(
          fitted("", compute), List.copyOf(members.names), members.reading.state(), plan.state());
      return;
    }
    members.names.forEach(
        name -> writer.add(name, "", fitted(name, compute), State.builder().build()));
    writer.finish(List.copyOf(members.names), members.reading.state(), plan.state());
  }

  @Override
  public void close() {
    members.closing.run();
  }

  @Internal
  public FleetPlan plan() {
    return plan;
  }

  boolean has(String series) {
    return members.names.contains(series) || plan.recipe().method().isPooled();
  }

  FittedModel fitted(String series, Compute share) {
    if (!has(series)) {
      throw new InputException(
          "The fleet has no model for \"" + series + "\". " + Names.choices(series, series()));
    }
    return members.source.apply(series, share).with(added);
  }
}
