package io.loadcast.forecast;

import io.loadcast.core.Internal;
import io.loadcast.series.TimeGrid;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  /** The same forecast with more notices. */
  @Internal
  public Forecast withNotices(List<String> more) {
    return new Forecast(
        grid, values, bands, Stream.concat(notices.stream(), more.stream()).distinct().toList());
  }

  /** This forecast for the first steps, and another of the same times and levels for the rest. */
  @Internal
  public Forecast until(int steps, Forecast rest) {
    List<Band> joined =
        IntStream.range(0, bands.size())
            .mapToObj(k -> bands.get(k).until(steps, rest.bands.get(k)))
            .toList();
    return new Forecast(grid, Band.spliced(values, steps, rest.values), joined, notices)
        .withNotices(rest.notices);
  }
}
