package io.loadcast.forecast;

import io.loadcast.core.InputException;
import io.loadcast.series.LoadSeries;
import java.util.List;
import java.util.Map;

/** What a {@link Forecaster} learned. It is immutable, and safe to share between threads. */
public interface ForecastModel {
  /** The method's name in the catalogue. */
  String name();

  /**
   * The number of steps that it was fitted for. A named period, or a day of 25 hours, may differ.
   */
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

  /**
   * The same model for another period or issue time, or a shorter horizon.
   *
   * @throws InputException if it is not one of Loadcast's own models
   */
  default ForecastModel withHorizon(Horizon other) {
    throw new InputException("The " + name() + " model cannot change its horizon. Fit it again.");
  }

  /**
   * Splits a forecast that it made from a history into parts that sum to it: {@code level}, {@code
   * calendar}, {@code holiday}, {@code weather}, {@code drivers} and {@code recent}, in that order.
   *
   * @throws InputException if it is not one of Loadcast's own models
   */
  default Map<String, double[]> explain(LoadSeries history, Forecast forecast) {
    throw new InputException("The " + name() + " model cannot explain its forecasts.");
  }
}
