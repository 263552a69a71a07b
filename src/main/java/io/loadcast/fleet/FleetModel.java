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
import io.loadcast.store.ModelZip;
import io.loadcast.text.Names;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A fitted fleet: what was learned of each series, and the bands of their sums. One series is the
 * smallest fleet, so it opens any zip. It is immutable, and safe to share between threads.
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
  private final FleetMembers members;
  private final Changes changes;
  private final Compute compute;
  private final Listener listener;

  /** What was asked for since. {@code grouping} is the one in force. */
  @Internal
  public record Changes(Overrides added, Grouping grouping, boolean totalAsked, Set<String> only)
      implements Serializable {}

  private FleetModel(FleetMembers members, Changes changes, Compute compute, Listener listener) {
    this.members = members;
    this.changes = changes;
    this.compute = compute;
    this.listener = listener;
  }

  FleetModel(FleetMembers members, Compute compute, Listener listener) {
    this(
        members,
        new Changes(Overrides.NONE, members.plan().recipe().grouping(), false, Set.of()),
        compute,
        listener);
  }

  /**
   * Opens the zip of a fleet, of a pooled model or of one series.
   *
   * @throws InputException if the file is absent, damaged or foreign
   */
  public static FleetModel read(Path zip) {
    ModelArchive archive = ModelArchive.open(zip);
    try {
      return of(archive);
    } catch (RuntimeException e) {
      archive.close();
      throw e;
    }
  }

  /** What a zip that is open holds. */
  @Internal
  public static FleetModel of(ModelArchive archive) {
    return new FleetModel(FleetMembers.of(archive), Compute.cpu(), Listener.SILENT);
  }

  /** The names of the series that it was trained on, in order. One unnamed series gives none. */
  public List<String> series() {
    Set<String> ofSums = calibration().models();
    return members.names().stream().filter(name -> !ofSums.contains(name)).toList();
  }

  /** The series that could not be fitted, each with the reason. A zip does not keep them. */
  public Map<String, String> failures() {
    return members.failures();
  }

  /** How its training data was read, and so how to read newer files. */
  public ReadOptions readOptions() {
    return members.reading();
  }

  /**
   * One series's model.
   *
   * @throws InputException if it has none of that name. A pooled or single model serves any name
   */
  public ForecastModel model(String series) {
    return fitted(series, compute);
  }

  /** The same fleet on another device, or with other threads. The default is every CPU core. */
  public FleetModel withCompute(Compute other) {
    return new FleetModel(members, changes, other, listener);
  }

  /** The same fleet, reporting its progress, notices, warnings and failures. */
  public FleetModel withListener(Listener other) {
    return new FleetModel(members, changes, compute, other);
  }

  /** The same fleet with the sum of its series under this name, or with none if it is empty. */
  public FleetModel withTotal(String name) {
    return summed(changes.grouping.withTotal(name), !name.isEmpty());
  }

  /**
   * The same fleet, having checked that it was trained with these groups.
   *
   * @throws InputException if it was not
   */
  public FleetModel withGroups(List<String> columns) {
    if (!String.join(",", columns).equalsIgnoreCase(String.join(",", changes.grouping.columns()))) {
      throw new InputException(
          "withGroups(%s): the model was not trained with these groups. Leave them out, or train afresh with them."
              .formatted(String.join(",", columns)));
    }
    return this;
  }

  /**
   * The same fleet with its sums made by {@code mint} or {@code bottom-up}.
   *
   * @throws InputException for MinT, if it was trained without
   */
  public FleetModel withReconciliation(String method) {
    return summed(changes.grouping.withMethod(method), changes.totalAsked);
  }

  /** The same fleet with one more period left out, such as {@code 2020-04..2020-07}. */
  public FleetModel withExcluded(String period) {
    return with(Overrides.excluding(List.of(period)));
  }

  /** The same fleet, holding forecasts and bands at or above a load. */
  public FleetModel withFloor(double floor) {
    return with(new Overrides(List.of(), floor, Double.NaN));
  }

  /** The same fleet, holding forecasts and bands at or below a load. */
  public FleetModel withCeiling(double ceiling) {
    return with(new Overrides(List.of(), Double.NaN, ceiling));
  }

  /**
   * The same fleet, forecasting only these series of its data, or all if there are none.
   *
   * @throws InputException if it has no model for one
   */
  public FleetModel withOnly(Collection<String> names) {
    for (String name : names) {
      if (members.isSingle()) {
        throw new InputException(
            "withOnly(" + name + "): the zip holds one model, not a fleet. Leave it out.");
      }
      if (!has(name)) {
        throw new InputException(
            "withOnly(" + name + "): the zip has no such series. " + Names.choices(name, series()));
      }
    }
    return with(
        new Changes(
            changes.added, changes.grouping, changes.totalAsked, new LinkedHashSet<>(names)));
  }

  /**
   * Reads newer files as its training data was read, except where {@code options} says otherwise.
   * The caller closes the result.
   *
   * @throws InputException if they hold a fleet and this is one series's model, or the reverse
   */
  public Fleet readData(List<Path> files, ReadOptions options) {
    Fleet read =
        LocalFleet.read(files, members.reading().overriddenBy(options), listener, changes.only);
    try {
      return matched(read);
    } catch (InputException e) {
      read.close();
      throw e;
    }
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
    Map<String, Forecast> all = new LinkedHashMap<>();
    return predict(Fleet.of(data), levels, horizon, one -> all.put(one.name(), one.delivered()))
        .result(all);
  }

  /**
   * The same, handing over each forecast as it is made: the series in order, and then the sums.
   *
   * @return the reason for each series that failed
   */
  public Map<String, String> forecast(
      Fleet fleet, List<Double> levels, Horizon horizon, Consumer<SeriesForecast> each) {
    return predict(fleet, levels, horizon, each).failures();
  }

  /** Trains on from these models on newer data. A new series is fitted as the others first were. */
  public FleetModel retrained(LoadData data) {
    if (members.isSingle()) {
      throw new InputException("This is one series's model. Use retrain, which writes a zip.");
    }
    return new FleetTraining(recipe(), this).fit(run(Fleet.of(data).asNamed()));
  }

  /**
   * The same into a zip, holding no more than a few models at once.
   *
   * @return the reason for each series that failed
   */
  public Map<String, String> retrain(Fleet fleet, Path zip) {
    FleetRun run = run(fleet);
    new FleetTraining(recipe(), this).write(run, zip, null);
    return run.failures();
  }

  /**
   * Saves it, whole or not at all.
   *
   * @throws InputException if the file cannot be written
   */
  public void write(Path zip) {
    State reading = members.reading().state();
    if (members.names().isEmpty()) {
      ModelZip.write(sample(), reading, zip);
      return;
    }
    FleetWriter writer = FleetWriter.open(zip);
    State plan = new FleetPlan(recipe(), calibration()).state();
    if (members.isPooled()) {
      writer.finishPooled(sample(), List.copyOf(members.names()), reading, plan);
      return;
    }
    members
        .names()
        .forEach(name -> writer.add(name, "", fitted(name, compute), State.builder().build()));
    writer.finish(List.copyOf(members.names()), reading, plan);
  }

  @Override
  public void close() {
    members.closing().run();
  }

  /** One of its models, all of which have the same settings. */
  @Internal
  public FittedModel sample() {
    return fitted(members.names().stream().findFirst().orElse(""), compute);
  }

  /** Reads every model once, and so refuses a zip of which any part is damaged. */
  @Internal
  public void verify() {
    members.names().forEach(name -> fitted(name, compute));
  }

  /** Its groups and total. */
  @Internal
  public Grouping grouping() {
    return changes.grouping;
  }

  /** What was asked for since training. */
  @Internal
  public Changes changes() {
    return changes;
  }

  /** The same fleet with the changes that were made to it on another machine. */
  @Internal
  public FleetModel with(Changes others) {
    return new FleetModel(members, others, compute, listener);
  }

  private FleetModel with(Overrides more) {
    return with(
        new Changes(changes.added.and(more), changes.grouping, changes.totalAsked, changes.only));
  }

  private FleetModel summed(Grouping wanted, boolean totalAsked) {
    if (wanted.usesMinT() && !members.plan().recipe().grouping().usesMinT()) {
      throw new InputException(
          "withReconciliation(mint): the model was trained without it. Leave it out, or train afresh with it.");
    }
    return with(new Changes(changes.added, wanted, totalAsked, changes.only));
  }

  /** The series that it forecasts of some data, which must be a fleet just if this is one. */
  @Internal
  public Fleet matched(Fleet data) {
    // One target out of several is still a member of the fleet.
    boolean named =
        data.isNamed() || (!members.isPooled() && data.names().stream().anyMatch(this::has));
    if (named == members.isSingle() && !members.isPooled()) {
      throw new InputException(
          named
              ? "The zip holds one series's model, and the data holds a fleet. Give that series alone, or train on the fleet."
              : "The zip holds a fleet, and the data holds one unnamed series. Name it in a column, and pass withSeries(COLUMN).");
    }
    if (named) {
      return (data instanceof LocalFleet local && !changes.only.isEmpty()
              ? local.only(changes.only)
              : data)
          .asNamed();
    }
    if (!changes.only.isEmpty() && data.names().stream().noneMatch(changes.only::contains)) {
      throw new InputException(
          "withOnly() chooses among named series, and the data holds one unnamed. Leave it out.");
    }
    if (changes.totalAsked || !changes.grouping.equals(members.plan().recipe().grouping())) {
      changes.grouping.requireFit(false);
    }
    return data;
  }

  Recipe recipe() {
    return members.plan().recipe().with(changes.added).with(changes.grouping);
  }

  GroupCalibration calibration() {
    return members.plan().calibration();
  }

  boolean has(String series) {
    return members.names().contains(series) || members.isPooled();
  }

  FittedModel fitted(String series, Compute share) {
    if (!has(series) && !members.isSingle()) {
      throw new InputException(
          "The fleet has no model for \"" + series + "\". " + Names.choices(series, series()));
    }
    return members.source().apply(series, share).with(changes.added);
  }

  private FleetRun run(Fleet fleet) {
    return new FleetRun(matched(fleet), compute, listener);
  }

  private FleetRun predict(
      Fleet fleet, List<Double> levels, Horizon horizon, Consumer<SeriesForecast> each) {
    FleetRun run = run(fleet);
    new FleetPrediction(this, Band.checkedLevels(levels), horizon).run(run, each);
    return run;
  }
}
