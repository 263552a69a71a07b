package io.loadcast.forecast;

import io.loadcast.core.Internal;
import io.loadcast.series.TimeGrid;
import java.util.List;

/** The expected load for the steps after an origin. Index 0 is a lead of one step. */
public final class Forecast {
  private final TimeGrid grid;
  private final double[] values;
  private final List<Band> bands;
  private final List<String> notices;

  @Internal
  public Forecast(TimeGrid grid, double[] values, List<Band> bands, List<String> notices) {
    this.grid = grid;
    this.values = values.clone();
    this.bands = List.copyOf(bands);
    this.notices = List.copyOf(notices);
  }

  /** The time of each index. The origin, the last time seen, is at -1. */
  public TimeGrid grid() {
    return grid;
  }

  /** The number of steps. */
  public int size() {
    return values.length;
  }

  /** The forecast at an index. */
  public double value(int index) {
    return values[index];
  }

  /** A copy of the forecasts. */
  public double[] values() {
    return values.clone();
  }

  /** The bands, narrowest first. They are nested, and each contains the forecast. */
  public List<Band> bands() {
    return bands;
  }

  /** What the reader of this forecast should know, such as weather that training never saw. */
  public List<String> notices() {
    return notices;
  }
}
