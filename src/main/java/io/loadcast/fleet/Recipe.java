package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.FittedModel;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.series.LoadSeries;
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

  /** Fits what it takes to forecast from the end of this series, and no more. */
  public FittedModel fitForOneUse(LoadSeries series, Compute compute, Listener listener) {
    return forecaster(compute, listener).forOneUse().fitted(series, ahead());
  }

  /** Fits one series and forecasts from its end. */
  public Forecast forecast(LoadSeries series, Compute compute, Listener listener) {
    return fitForOneUse(series, compute, listener).forecast(series, levels);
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
