package io.loadcast.reconcile;

import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The series from which a group gets a forecast of its own: the mean of its series's load and of
 * their drivers. A mean, unlike a sum, keeps within the floor and the ceiling of one series.
 *
 * <p>Where some series have a gap, or have not begun, the rest are scaled up to the whole.
 */
final class MeanSeries {
  private final LoadSeries like;
  private final Column load = new Column();
  private final Map<String, Column> drivers = new LinkedHashMap<>();
  private final Map<String, Driver> kinds = new HashMap<>();
  private final Map<String, String> attributes = new LinkedHashMap<>();

  /** Sums of values and of their weights, by an index that may be negative. */
  private static final class Column {
    private int first;
    private double[] sums = new double[0];
    private double[] weights = new double[0];

    void add(int start, double[] values, double factor, double weight) {
      int from = sums.length == 0 ? start : Math.min(first, start);
      int to = sums.length == 0 ? start + values.length : Math.max(end(), start + values.length);
      if (to - from > sums.length) {
        sums = widened(sums, from, to);
        weights = widened(weights, from, to);
        first = from;
      }
      for (int i = 0; i < values.length; i++) {
        if (!Double.isNaN(values[i])) {
          sums[start - first + i] += factor * values[i];
          weights[start - first + i] += weight;
        }
      }
    }

    private double[] widened(double[] old, int from, int to) {
      double[] wider = new double[to - from];
      System.arraycopy(old, 0, wider, old.length == 0 ? 0 : first - from, old.length);
      return wider;
    }

    int end() {
      return first + sums.length;
    }

    /** From an index on; NaN where the weight is no more than {@code least}. */
    double[] ratios(int from, double factor, double least) {
      return IntStream.range(from - first, sums.length)
          .mapToDouble(
              i -> i >= 0 && weights[i] > least ? factor * (sums[i] / weights[i]) : Double.NaN)
          .toArray();
    }
  }

  /** {@code like} gives the grid and the calendar. */
  MeanSeries(LoadSeries like) {
    this.like = like;
  }

  /** Adds a series on the same intervals, whose load is usually of this size. */
  void add(LoadSeries series, double size) {
    int start = like.grid().ceiling(series.grid().epochSecond(0));
    load.add(start, series.loads(), 1, size);
    for (Driver driver : series.drivers()) {
      kinds.computeIfAbsent(driver.name(), unused -> driver.with(new double[0]));
      drivers
          .computeIfAbsent(driver.name(), unused -> new Column())
          .add(start, driver.values(), size, size);
    }
    series
        .attributes()
        .forEach((key, text) -> attributes.merge(key, text, (a, b) -> a.equals(b) ? a : ""));
  }

  /** The mean of so many series, whose sizes add up to {@code whole}. */
  LoadSeries of(String name, int count, double whole) {
    double[] mean = load.ratios(load.first, whole / count, SummedErrors.LEAST_SHARE * whole);
    int start =
        IntStream.range(0, mean.length).filter(i -> !Double.isNaN(mean[i])).findFirst().orElse(0);
    List<Driver> means = new ArrayList<>();
    drivers.forEach(
        (key, column) ->
            means.add(
                Objects.requireNonNull(kinds.get(key)).with(column.ratios(load.first, 1, 0))));
    return LoadSeries.of(like.grid().startingAt(load.first), mean)
        .named(name)
        .with(like.calendar())
        .withDrivers(means)
        .withAttributes(attributes)
        .tail(mean.length - start);
  }
}
