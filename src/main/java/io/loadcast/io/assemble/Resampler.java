package io.loadcast.io.assemble;

import io.loadcast.io.option.Resampling.Statistic;
import io.loadcast.io.time.Intervals;
import io.loadcast.series.TimeGrid;
import java.util.Arrays;

/** Brings the values of some intervals onto a grid that need not be its own. */
final class Resampler {
  /** Drivers are kept for so many intervals after the last reading. */
  private static final int MOST_AHEAD = 200_000;

  private final Intervals from;
  private final TimeGrid grid;
  private final int size;
  private final boolean aligned;

  /** A way onto a grid whose load has {@code readings} intervals. */
  Resampler(Intervals from, TimeGrid grid, int readings) {
    this.from = from;
    boolean sameClock = grid.clock().hasOffsets() || !from.clock().hasOffsets();
    // Days of no known zone are those of the intervals' own clock.
    this.grid = sameClock ? grid : TimeGrid.of(grid.localTime(0), grid.step(), from.clock());
    size =
        Math.max(0, Math.min(this.grid.ceiling(from.end(from.size() - 1)), readings + MOST_AHEAD));
    aligned =
        from.isEven()
            && from.step().equals(grid.step())
            && this.grid.epochSecond(this.grid.ceiling(from.start(0))) == from.start(0);
  }

  /**
   * A statistic of the values in each interval.
   *
   * @param coverage the share of an interval that must have values for it to get one
   */
  double[] aggregated(double[] values, Statistic statistic, double coverage) {
    double[] result = new double[size];
    Arrays.fill(result, Double.NaN);
    if (aligned) {
      for (int k = 0; k < values.length; k++) {
        int index = grid.ceiling(from.start(k));
        if (index >= 0 && index < size) {
          result[index] = values[k];
        }
      }
      return result;
    }
    int first = 0;
    for (int index = 0; index < size; index++) {
      long start = grid.epochSecond(index);
      while (first < values.length && from.end(first) <= start) {
        first++;
      }
      result[index] =
          within(values, first, start, grid.epochSecond(index + 1), statistic, coverage);
    }
    return result;
  }

  private double within(
      double[] values, int first, long start, long end, Statistic statistic, double coverage) {
    double result = Double.NaN;
    double weights = 0;
    long covered = 0;
    for (int k = first; k < values.length; k++) {
      long ownStart = from.start(k);
      long ownEnd = from.end(k);
      if (ownStart >= end) {
        break;
      }
      long overlap = Math.min(end, ownEnd) - Math.max(start, ownStart);
      if (Double.isNaN(values[k]) || overlap <= 0) {
        continue;
      }
      // Even readings count alike, as months do whatever their length; uneven ones by their time.
      boolean byTime = statistic == Statistic.MEAN && !from.isEven();
      double weight = byTime ? overlap / 60.0 : (double) overlap / (ownEnd - ownStart);
      result =
          switch (statistic) {
            case MEAN, SUM -> (covered == 0 ? 0 : result) + weight * values[k];
            case MAX -> covered == 0 ? values[k] : Math.max(result, values[k]);
            case MIN -> covered == 0 ? values[k] : Math.min(result, values[k]);
          };
      weights += weight;
      covered += overlap;
      if (overlap == end - start && statistic != Statistic.SUM) {
        return values[k];
      }
    }
    // Uneven times leave slivers uncovered, which are no missing reading.
    long slack =
        from.isEven() || !from.step().isIntraday()
            ? 0
            : Math.min(
                    from.end(first == values.length ? 0 : first)
                        - from.start(first == values.length ? 0 : first),
                    end - start)
                / 4;
    return covered + slack < coverage * (end - start)
        ? Double.NaN
        : statistic == Statistic.MEAN ? result / weights : result;
  }

  /** Whether any value falls in an interval of the grid. */
  boolean hasAny(double[] values, int index) {
    long start = grid.epochSecond(index);
    int first = 0;
    for (int last = values.length; first < last; ) {
      int middle = (first + last) >>> 1;
      first = from.end(middle) <= start ? middle + 1 : first;
      last = from.end(middle) <= start ? last : middle;
    }
    return !Double.isNaN(
        within(values, first, start, grid.epochSecond(index + 1), Statistic.MAX, 0));
  }

  /** Whether the intervals' step is longer than the grid's. */
  boolean isCoarser() {
    return from.step().inDays() > grid.step().inDays();
  }

  /** Values on straight lines between the intervals', as weather moves between observations. */
  double[] interpolated(double[] values) {
    return each(
        (k, time) -> {
          boolean joined =
              k + 1 < values.length
                  && from.start(k + 1) == from.end(k)
                  && !Double.isNaN(values[k + 1]);
          double share = (double) (time - from.start(k)) / (from.end(k) - from.start(k));
          return joined ? values[k] + share * (values[k + 1] - values[k]) : values[k];
        });
  }

  /** The value of the last interval that had ended, so that nothing is seen before it was known. */
  double[] delayed(double[] values) {
    return each(
        (k, time) -> k > 0 && from.end(k - 1) == from.start(k) ? values[k - 1] : Double.NaN);
  }

  private interface Lookup {
    double at(int interval, long time);
  }

  private double[] each(Lookup lookup) {
    double[] result = new double[size];
    for (int index = 0, k = 0; index < size; index++) {
      long time = grid.epochSecond(index);
      while (k < from.size() && from.end(k) <= time) {
        k++;
      }
      result[index] = k < from.size() && from.start(k) <= time ? lookup.at(k, time) : Double.NaN;
    }
    return result;
  }
}
