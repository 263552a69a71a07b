package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.compute.jvm.VectorApi;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.features.Branch;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Forecaster;
import io.loadcast.forecast.Horizon;
import io.loadcast.series.LoadSeries;
import io.loadcast.text.Table;
import java.util.List;

/** A model of the catalogue with its settings. It is immutable: each change gives a new one. */
public final class NamedForecaster implements Forecaster {
  /** The length of history from which the plain loops are worth a notice. */
  private static final int SLOW_WITHOUT_VECTORS = 5000;

  private final Method method;
  private final Settings settings;
  private final long seed;
  private final Compute compute;
  private final Listener listener;
  private final boolean oneUse;

  NamedForecaster(Method method) {
    this(method, Settings.standard(method), 0, Compute.cpu(), Listener.SILENT, false);
  }

  private NamedForecaster(
      Method method,
      Settings settings,
      long seed,
      Compute compute,
      Listener listener,
      boolean oneUse) {
    this.method = method;
    this.settings = settings;
    this.seed = seed;
    this.compute = compute;
    this.listener = listener;
    this.oneUse = oneUse;
  }

  /** The model's name in the catalogue. */
  public String name() {
    return method.name();
  }

  /**
   * Changes a setting, as {@code --set KEY=VALUE} does.
   *
   * @throws io.loadcast.core.InputException if the key is unknown or the value does not suit it
   */
  public NamedForecaster with(String key, Object value) {
    return new NamedForecaster(
        method, settings.with(key, value.toString()), seed, compute, listener, oneUse);
  }

  /**
   * Adds a branch fed by these columns, as {@code --branch} does. The last one added is the hub.
   */
  public NamedForecaster withBranch(String name, List<String> columns) {
    return new NamedForecaster(
        method, settings.with(new Branch(name, columns)), seed, compute, listener, oneUse);
  }

  /** Sets the seed, which is 0 by default. The same seed and data give the same model. */
  public NamedForecaster withSeed(long newSeed) {
    return new NamedForecaster(method, settings, newSeed, compute, listener, oneUse);
  }

  /** Sets the device and the threads. The default is the CPU, on every core. */
  public NamedForecaster withCompute(Compute newCompute) {
    return new NamedForecaster(method, settings, seed, newCompute, listener, oneUse);
  }

  /** Reports progress and choices while fitting. */
  public NamedForecaster withListener(Listener newListener) {
    return new NamedForecaster(method, settings, seed, compute, newListener, oneUse);
  }

  /**
   * Fits only what the history at hand needs. Otherwise a model with weather drivers is fitted both
   * with and without their future values, so that it can serve either case later.
   */
  @Internal
  public NamedForecaster forOneUse() {
    return new NamedForecaster(method, settings, seed, compute, listener, true);
  }

  /** Whether {@link #with} knows this key. */
  @Internal
  public boolean hasSetting(String key) {
    return settings.offers(key);
  }

  /** Whether {@link #withBranch} applies. */
  @Internal
  public boolean takesBranches() {
    return method.takesBranches();
  }

  /** The settings that it takes. */
  @Internal
  public Table settingsTable() {
    return new Table(
        "settings",
        "Settings of " + name(),
        List.of("setting", "default", "meaning", "values"),
        method.settings().stream()
            .map(s -> Table.row(s.key(), s.standard(), s.meaning(), s.expected()))
            .toList());
  }

  @Override
  public ForecastModel fit(LoadSeries history, Horizon horizon) {
    return fitted(history, horizon);
  }

  /** {@link #fit}, typed for the packages that save and explain a model. */
  @Internal
  public FittedModel fitted(LoadSeries history, Horizon horizon) {
    if (history.size() >= SLOW_WITHOUT_VECTORS && !VectorApi.isLoaded()) {
      listener.notice(
          "Java lacks the Vector API, so training uses slower loops. Start it with --add-modules "
              + VectorApi.MODULE
              + ".");
    }
    Task task = new Task(horizon.stepsOf(history.step()), settings, seed, compute, listener);
    return FittedModel.fit(method, history, task, oneUse);
  }
}
