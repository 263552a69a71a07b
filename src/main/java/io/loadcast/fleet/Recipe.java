package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.features.Branch;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.state.State;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What is done to every series of a fleet. It holds plain values only, so that it can be sent to
 * another machine, and nothing in it depends on a series's place among the others.
 *
 * @param branches each branch's columns, with the hub last
 * @param horizon as {@link Horizon#parse} reads it, or empty for the usual one
 */
@Internal
public record Recipe(
    String model,
    Map<String, String> settings,
    Map<String, List<String>> branches,
    long seed,
    String horizon,
    List<Double> levels)
    implements Serializable {

  /** Refuses a wrong name, setting or level now, rather than once for every series. */
  public Recipe {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    branches = Collections.unmodifiableMap(new LinkedHashMap<>(branches));
    levels = Band.checkedLevels(levels);
    model = configured(model, settings, branches).name();
    horizonOf(horizon);
  }

  /** How far ahead it forecasts. */
  public Horizon ahead() {
    return horizonOf(horizon);
  }

  /** A forecaster whose models are fit to be saved. */
  public NamedForecaster forecaster(Compute compute, Listener listener) {
    return configured(model, settings, branches)
        .withSeed(seed)
        .withCompute(compute)
        .withListener(listener);
  }

  /** All but the levels, which are chosen anew for each forecast. */
  State state() {
    State.Builder values = State.builder();
    settings.forEach(values::put);
    return State.builder()
        .put("model", model)
        .put("settings", values.build())
        .putChildren(
            "branches",
            branches.entrySet().stream()
                .map(e -> new Branch(e.getKey(), e.getValue()).state())
                .toList())
        .put("seed", seed)
        .put("horizon", horizon)
        .build();
  }

  static Recipe restore(State state) {
    State values = state.child("settings");
    Map<String, String> settings = new TreeMap<>();
    values.entries().keySet().forEach(key -> settings.put(key, values.text(key)));
    Map<String, List<String>> branches = new LinkedHashMap<>();
    state.children("branches").stream()
        .map(Branch::restore)
        .forEach(b -> branches.put(b.name(), b.columns()));
    return new Recipe(
        state.text("model"),
        settings,
        branches,
        state.whole("seed"),
        state.text("horizon"),
        List.of());
  }

  private static Horizon horizonOf(String text) {
    return text.isEmpty() ? Horizon.usual() : Horizon.parse(text);
  }

  private static NamedForecaster configured(
      String model, Map<String, String> settings, Map<String, List<String>> branches) {
    NamedForecaster forecaster = Forecasters.named(model);
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      forecaster = forecaster.with(setting.getKey(), setting.getValue());
    }
    for (Map.Entry<String, List<String>> branch : branches.entrySet()) {
      forecaster = forecaster.withBranch(branch.getKey(), branch.getValue());
    }
    return forecaster;
  }
}
