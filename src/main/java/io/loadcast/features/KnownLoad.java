package io.loadcast.features;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The readings of a series that one row may see: from {@code first} up to its origin. */
record KnownLoad(PooledSeries series, int first, int origin) {
  /** The profile is the median of the same time on so many of the last days of the same type. */
  static final int LIKE_DAYS = 5;

  /** So many of them are kept, for longer means. */
  static final int MORE_LIKE_DAYS = 12;

  /** The reading, or NaN if there is none to see. */
  double at(int index) {
    return index < first || index >= origin ? Double.NaN : series.reading(index);
  }

  double mean(int from, int to) {
    return series.load.over(Math.max(first, from), Math.min(origin, to));
  }

  /** The mean of the day-long stretch, counted from the origin, that holds an index. */
  double dayMean(int index) {
    int day = series.periods.day();
    int start = index - Math.floorMod(index - origin, day);
    return mean(start, start + day);
  }

  /** The latest index before the origin that is whole cycles of so many days before a target. */
  int back(int target, int days, int more) {
    int cycles = (target - origin) / (days * series.periods.day()) + 1 + more;
    return series.daysBefore(target, days * cycles);
  }

  /**
   * The same time on the days of an index's type before it and the origin; failing that, on any.
   */
  LikeDays like(int index) {
    int until = Math.min(index, origin);
    boolean fine = series.periods.fine();
    int cycle = fine ? 1 : series.periods.season();
    int steps = cycle * series.periods.day();
    boolean off = fine && series.clock.isOff(index, 0);
    int start = (index - until) / steps + 1;
    int[] found = new int[MORE_LIKE_DAYS];
    int count = 0;
    for (int pass = 0; pass < 2 && count == 0; pass++) {
      for (int k = start; k < start + series.memory() / steps && count < found.length; k++) {
        int earlier = series.daysBefore(index, k * cycle);
        if (earlier < until
            && !Double.isNaN(at(earlier))
            && (pass > 0 || !fine || series.clock.isOff(earlier, 0) == off)) {
          found[count++] = earlier;
        }
      }
    }
    return new LikeDays(this, until, found, count);
  }

  /** The median of those of some values that are known. It sorts them. */
  static double median(double[] values) {
    Arrays.sort(values);
    int found = values.length;
    while (found > 0 && Double.isNaN(values[found - 1])) {
      found--;
    }
    return found == 0 ? Double.NaN : (values[(found - 1) / 2] + values[found / 2]) / 2;
  }

  /** The first {@code count} indices are of like days before {@code until}, the latest first. */
  record LikeDays(KnownLoad load, int until, int[] indices, int count) {
    /** The usual load at their time of day; NaN if nothing is known. */
    double profile() {
      return count == 0
          ? load.mean(load.first, until)
          : median(load.series.periods.fine() ? LIKE_DAYS : 1, 0);
    }

    /** The median over up to so many of them, of the reading so many steps later. */
    double median(int most, int shift) {
      double[] values = new double[Math.min(most, count)];
      for (int k = 0; k < values.length; k++) {
        values[k] = load.at(indices[k] + shift);
      }
      return KnownLoad.median(values);
    }

    double mean(int most, IntToDoubleFunction value) {
      double sum = 0;
      for (int k = 0; k < Math.min(most, count); k++) {
        sum += value.applyAsDouble(indices[k]);
      }
      return sum / Math.min(most, count);
    }

    /** How far a value at an index is above its mean on the days of the profile. */
    double excess(int index, IntToDoubleFunction value) {
      return value.applyAsDouble(index) - mean(LIKE_DAYS, value);
    }
  }
}
