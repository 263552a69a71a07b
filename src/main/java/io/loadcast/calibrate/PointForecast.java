package io.loadcast.calibrate;

import io.loadcast.core.Internal;
import io.loadcast.series.TimeGrid;
import java.util.List;

/**
 * A forecast that has no bands yet, with what is known of how large its errors will be.
 *
 * @param grid the times, with the first step forecast at index 0
 * @param signals the model's hints at the size of its errors, each as long as the forecast
 * @param unit the size of error that is usual for this series now, or NaN if the model cannot say
 * @param gap the missing readings before the origin, which lengthen every lead
 */
@Internal
public record PointForecast(
    TimeGrid grid, double[] values, List<double[]> signals, double unit, int gap) {
  /** One with no hints. */
  public PointForecast(TimeGrid grid, double[] values) {
    this(grid, values, List.of(), Double.NaN, 0);
  }
}
