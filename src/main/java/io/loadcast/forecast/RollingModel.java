package io.loadcast.forecast;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;
import java.util.List;

/** A model that forecasts from many origins of one series at less cost than from each alone. */
@Internal
public interface RollingModel extends ForecastModel {
  /** Takes what came of each origin, earliest first. */
  interface Sink {
    void accept(int start, Forecast forecast);

    /** The origin has too little history before it. */
    default void refuse(int start, ShortHistoryException reason) {
      throw reason;
    }
  }

  /**
   * Gives for each start what {@link #forecast} would give for the series's head of that size.
   *
   * @param starts rising
   */
  void forecast(LoadSeries series, int[] starts, List<Double> levels, Compute compute, Sink sink);

  /** The series without the periods that the user left out, against which nothing is scored. */
  LoadSeries scored(LoadSeries series);
}
