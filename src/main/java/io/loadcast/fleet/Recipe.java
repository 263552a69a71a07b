package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.features.Branch;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Horizon;
import io.loadcast.methods.Catalogue;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Method;
import io.loadcast.pipeline.Overrides;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.pipeline.Settings;
import io.loadcast.pipeline.Task;
import io.loadcast.reconcile.Grouping;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.tuning.Constants;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What is done to every series of a fleet. It holds plain values only, so that it can be sent to
 * another machine, and nothing in it depends on a series's place among the others.
 *
 * @param branches with the hub last
 * @param grouping the fleet's groups and total
 * @param ahead the horizon as text
 * @param pools the pooled models that serve every series in place of a fit, once there are any
 */
@Internal
public record Recipe(
    String model,
    Map<String, String> settings,
    List<Branch> branches,
    long seed,
    Overrides overrides,
    Grouping grouping,
    String ahead,
    List<Double> levels,
    List<Pool> pools)
    implements Serializable {

  /** Refuses a wrong name, setting or level now, rather than once for every series. */
  public Recipe {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    branches = List.copyOf(branches);
    levels = Band.checkedLevels(levels);
    model = Catalogue.named(model).name();
    checked(model, settings, branches);
    Horizon.restore(ahead);
  }

  /** A model with its default settings, the usual horizon, and 80% and 95% bands. */
  public static Recipe of(String model) {
    return new Recipe(
        model,
        Map.of(),
        List.of(),
        0,
        Overrides.NONE,
        Grouping.NONE,
        "",
        List.of(80.0, 95.0),
        List.of());
  }

  public Recipe with(String key, String value) {
    Map<String, String> more = new TreeMap<>(settings);
    more.put(key.strip().toLowerCase(Locale.ROOT), value);
    return new Recipe(model, more, branches, seed, overrides, grouping, ahead, levels, pools);
  }

  public Recipe with(Branch branch) {
    List<Branch> more = Stream.concat(branches.stream(), Stream.of(branch)).toList();
    return new Recipe(model, settings, more, seed, overrides, grouping, ahead, levels, pools);
  }

  public Recipe with(Overrides more) {
    return new Recipe(
        model, settings, branches, seed, overrides.and(more), grouping, ahead, levels, pools);
  }

  public Recipe with(Horizon other) {
    return new Recipe(
        model, settings, branches, seed, overrides, grouping, other.toString(), levels, pools);
  }

  public Recipe withSeed(long other) {
    return new Recipe(model, settings, branches, other, overrides, grouping, ahead, levels, pools);
  }

  public Recipe with(Grouping other) {
    return new Recipe(model, settings, branches, seed, overrides, other, ahead, levels, pools);
  }

  public Recipe withLevels(List<Double> others) {
    return new Recipe(model, settings, branches, seed, overrides, grouping, ahead, others, pools);
  }

  Recipe servedBy(List<Pool> fitted) {
    return new Recipe(model, settings, branches, seed, overrides, grouping, ahead, levels, fitted);
  }

  /** For a pooled method, the same with its model fitted to a fleet. Otherwise this. */
  public Recipe pooledOn(FleetRun run, boolean oneUse) {
    if (!method().isPooled() || !pools.isEmpty()) {
      return this;
    }
    return servedBy(
        List.of(new Pool(fit(run.fleet().sample(), oneUse, run.compute(), run), Long.MIN_VALUE)));
  }

  public Horizon horizon() {
    return Horizon.restore(ahead);
  }

  public Method method() {
    return Catalogue.named(model);
  }

  /**
   * Fits one series.
   *
   * @param oneUse whether to fit only what the history at hand needs. Otherwise a model with
   *     weather is fitted both with and without its future values, so that it can serve either case
   *     later
   */
  public FittedModel fit(LoadSeries history, boolean oneUse, Compute compute, Listener listener) {
    return pools.isEmpty()
        ? fit(List.of(history), oneUse, compute, listener)
        : Pool.serving(pools, history);
  }

  /** The same for the series that a pooled model learns from. */
  public FittedModel fit(List<LoadSeries> set, boolean oneUse, Compute compute, Listener listener) {
    Horizon asked = horizon();
    LoadSeries latest =
        Collections.max(set, Comparator.comparingLong(one -> one.grid().epochSecond(one.size())));
    long end = latest.grid().epochSecond(latest.size());
    // A model that is kept has a day's slack for readings that come late.
    int slack = oneUse ? 0 : latest.step().stepsIn(1);
    Stream<LoadSeries> known = set.stream().map(one -> asked.known(one, end));
    Task task =
        new Task(
            asked.isScheduled()
                ? asked.on(latest, end).steps() + slack
                : asked.stepsOf(set.get(0).step()),
            checked(model, settings, branches),
            seed,
            Constants.CURRENT,
            compute,
            listener);
    return Pipeline.fit(
            method(),
            (method().isPooled() ? known.map(SeriesSample::recent) : known).toList(),
            overrides,
            task,
            oneUse)
        .asking(asked);
  }

  /** All but the grouping, and the levels, which are chosen anew for each forecast. */
  State state() {
    State.Builder values = State.builder();
    settings.forEach(values::put);
    return State.builder()
        .put("model", model)
        .put("settings", values.build())
        .putChildren("branches", branches.stream().map(Branch::state).toList())
        .put("seed", seed)
        .put("overrides", overrides.state())
        .put("horizon", horizon().lasting().toString())
        .build();
  }

  static Recipe restore(State state, Grouping grouping) {
    State values = state.child("settings");
    Map<String, String> settings = new TreeMap<>();
    values.entries().keySet().forEach(key -> settings.put(key, values.text(key)));
    return new Recipe(
        state.text("model"),
        settings,
        state.children("branches").stream().map(Branch::restore).toList(),
        state.whole("seed"),
        Overrides.within(state),
        grouping,
        state.text("horizon"),
        List.of(),
        List.of());
  }

  private static Settings checked(String model, Map<String, String> values, List<Branch> branches) {
    Settings settings = Settings.standard(Catalogue.named(model));
    for (Map.Entry<String, String> value : values.entrySet()) {
      settings = settings.with(value.getKey(), value.getValue());
    }
    for (Branch branch : branches) {
      settings = settings.with(branch);
    }
    return settings;
  }
}
