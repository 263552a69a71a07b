package io.loadcast.forecast;

import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;

/**
 * What one forecast knows and what it is for, as indices of a series's grid.
 *
 * @param origin the first interval whose reading is not known
 * @param first the first interval that is delivered
 * @param end the interval after the last
 * @param issued the issue time, in seconds from 1970
 */
@Internal
public record Delivery(int origin, int first, int end, long issued) {
  /** The steps from the origin to the end. */
  public int steps() {
    return end - origin;
  }

  /** A series as it stood at the issue time. */
  public LoadSeries known(LoadSeries series) {
    LoadSeries head = origin < series.size() ? series.head(origin) : series;
    // The middle day of a long period stands for the lead of the weather forecasts.
    int typical = first + Math.max(0, (end - first - series.step().stepsIn(1)) / 2);
    return head.archives().isEmpty() ? head : head.asOf(issued, typical);
  }
}
