package io.loadcast.features;

import java.util.Arrays;

/** One column with its gaps filled, and its running means. Nothing in it looks ahead. */
final class FilledColumn {
  private final double[] values;
  private final double[] sums;

  FilledColumn(double[] values) {
    this.values = values;
    this.sums = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      sums[i + 1] = sums[i] + values[i];
    }
  }

  /**
   * Fills each gap with the value a cycle earlier, moved by how far the last reading was from its
   * own. That move fades over a cycle. Before the first reading stands {@code initial}.
   */
  static FilledColumn filled(double[] readings, int cycle, double initial) {
    double[] values = readings.clone();
    double fade = Math.exp(-1.0 / Math.max(4, cycle));
    double offset = 0;
    for (int i = 0; i < values.length; i++) {
      double earlier = i >= cycle ? values[i - cycle] : i > 0 ? values[i - 1] : initial;
      if (Double.isNaN(values[i])) {
        offset *= fade;
        values[i] = earlier + offset;
      } else {
        offset = i >= cycle && cycle > 1 ? values[i] - earlier : 0;
      }
    }
    return new FilledColumn(values);
  }

  /** The value at an index, or the first one for an index before the start. */
  double at(int index) {
    return values[Math.max(0, index)];
  }

  /** The mean of the {@code count} values up to and including an index, or of as many as exist. */
  double mean(int last, int count) {
    int end = Math.max(0, last) + 1;
    int start = Math.max(0, end - count);
    return (sums[end] - sums[start]) / (end - start);
  }

  /** The highest of those values, or with a sign of -1 the lowest, looking at 24 or so of them. */
  double extreme(int last, int count, int sign) {
    double most = sign * at(last);
    for (int back = 0; back < count; back += Math.max(1, count / 24)) {
      most = Math.max(most, sign * at(last - back));
    }
    return sign * most;
  }

  /** The exponential moving average with a half-life of so many steps. */
  FilledColumn smoothed(double halfLife) {
    double keep = Math.pow(0.5, 1 / halfLife);
    double[] smooth = Arrays.copyOf(values, values.length);
    double sum = 0;
    double weight = 0;
    for (int i = 0; i < smooth.length; i++) {
      sum = keep * sum + values[i];
      weight = keep * weight + 1;
      smooth[i] = sum / weight;
    }
    return new FilledColumn(smooth);
  }
}
