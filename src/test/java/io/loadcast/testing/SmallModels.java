package io.loadcast.testing;

import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.methods.Catalogue;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.pipeline.Settings;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Each model of the catalogue on six weeks of synthetic hours, fitted once for all tests. */
public final class SmallModels {
  public static final LoadSeries HISTORY = Synthetic.load(Step.hours(1), 42 * 24, 24, 7);

  private static final Map<String, ForecastModel> FITTED = new ConcurrentHashMap<>();

  private SmallModels() {}

  public static ForecastModel named(String name) {
    return FITTED.computeIfAbsent(name, key -> forecaster(key).fit(HISTORY, Horizon.steps(24)));
  }

  /** A forecaster that is quick to fit. */
  public static NamedForecaster forecaster(String name) {
    var forecaster = Forecasters.named(name);
    Map<String, Object> quick =
        name.equals("som")
            ? Map.of("hidden", 3, "algorithm", "scaled")
            : Map.of("members", 1, "hidden", 3);
    for (var small : quick.entrySet()) {
      if (Settings.standard(Catalogue.named(name)).offers(small.getKey())) {
        forecaster = forecaster.with(small.getKey(), small.getValue());
      }
    }
    return forecaster;
  }
}
