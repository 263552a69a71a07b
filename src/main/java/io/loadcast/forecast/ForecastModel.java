package io.loadcast.forecast;

import io.loadcast.series.LoadSeries;
import java.util.List;

/** What a {@link Forecaster} learned. It is immutable, and safe to share between threads. */
public interface ForecastModel {
  /** The method's name in the catalogue. */
  String name();

  /** The number of steps that it forecasts. */
  int horizon();

  /** Forecasts from the end of a history, with 80% and 95% bands. */
  default Forecast forecast(LoadSeries history) {
    return forecast(history, List.of(80.0, 95.0));
  }

  /**
   * Forecasts from the end of a history, which may be newer than the training data.
   *
   * @param levels the share of outcomes that each band should hold, in percent
   * @throws io.loadcast.core.InputException if the step, the drivers or the length do not match
   */
  Forecast forecast(LoadSeries history, List<Double> levels);
}
