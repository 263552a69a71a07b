package io.loadcast.forecast;

import io.loadcast.series.LoadSeries;

/** A forecasting method with its settings. It holds nothing learned, and is safe to share. */
@FunctionalInterface
public interface Forecaster {
  /**
   * Learns from a history. Interrupting the calling thread cancels the work.
   *
   * @throws io.loadcast.core.InputException if the history does not suit the method
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  ForecastModel fit(LoadSeries history, Horizon horizon);
}
