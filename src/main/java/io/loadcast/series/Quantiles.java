package io.loadcast.series;

import io.loadcast.core.Internal;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The order statistics of some values, leaving out the gaps. Each is NaN if there are none. */
@Internal
public final class Quantiles {
  private final double[] sorted;
  private final int count;

  private Quantiles(double[] sorted, int count) {
    this.sorted = sorted;
    this.count = count;
  }

  /** Of the values from index {@code from} up to but not including {@code to}. */
  public static Quantiles of(int from, int to, IntToDoubleFunction value) {
    double[] values = new double[Math.max(0, to - from)];
    int count = 0;
    for (int i = from; i < to; i++) {
      values[count] = value.applyAsDouble(i);
      count += Double.isFinite(values[count]) ? 1 : 0;
    }
    Arrays.sort(values, 0, count);
    return new Quantiles(values, count);
  }

  public static Quantiles of(double[] values) {
    return of(0, values.length, i -> values[i]);
  }

  public int count() {
    return count;
  }

  /** The value with this share of the others below it, by linear interpolation. */
  public double at(double share) {
    if (count == 0) {
      return Double.NaN;
    }
    double place = share * (count - 1);
    int before = (int) place;
    int after = Math.min(before + 1, count - 1);
    return sorted[before] + (place - before) * (sorted[after] - sorted[before]);
  }

  public double median() {
    return at(0.5);
  }

  /** The value that has so many above it. */
  public double highest(int above) {
    return count == 0 ? Double.NaN : sorted[Math.max(0, count - 1 - above)];
  }
}
