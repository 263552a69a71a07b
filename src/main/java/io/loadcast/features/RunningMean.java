package io.loadcast.features;

import java.util.function.IntToDoubleFunction;

/** The mean of any stretch of a column that has gaps, in constant time. */
final class RunningMean {
  private final double[] sums;
  private final int[] counts;

  RunningMean(int size, IntToDoubleFunction value) {
    sums = new double[size + 1];
    counts = new int[size + 1];
    for (int i = 0; i < size; i++) {
      double one = value.applyAsDouble(i);
      sums[i + 1] = sums[i] + (Double.isNaN(one) ? 0 : one);
      counts[i + 1] = counts[i] + (Double.isNaN(one) ? 0 : 1);
    }
  }

  /** From one index up to but not including another; NaN if there is no value. */
  double over(int from, int to) {
    return sum(from, to) / count(from, to);
  }

  double sum(int from, int to) {
    return to <= Math.max(0, from) ? 0 : sums[to] - sums[Math.max(0, from)];
  }

  int count(int from, int to) {
    return to <= Math.max(0, from) ? 0 : counts[to] - counts[Math.max(0, from)];
  }
}
