package io.loadcast.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Small statistics that pass over gaps. Each is NaN where there is nothing but gaps. */
final class Values {
  private Values() {}

  /** A curve's values from one index up to another. */
  static double[] of(int from, int to, IntToDoubleFunction curve) {
    return IntStream.range(from, to).mapToDouble(curve).toArray();
  }

  static <T> double[] of(List<T> items, ToDoubleFunction<T> figure) {
    return items.stream().mapToDouble(figure).toArray();
  }

  static DoubleStream known(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite);
  }

  static boolean any(double[] values) {
    return known(values).findAny().isPresent();
  }

  static double mean(double[] values) {
    return known(values).average().orElse(Double.NaN);
  }

  static double max(double[] values) {
    return known(values).max().orElse(Double.NaN);
  }

  /** The value below which a share of the others lie. */
  static double quantile(double[] values, double share) {
    double[] sorted = known(values).sorted().toArray();
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double rank = share * (sorted.length - 1);
    double below = sorted[(int) rank];
    return below + (rank - (int) rank) * (sorted[(int) Math.ceil(rank)] - below);
  }

  /** The index of the first greatest value; 0 if there is none. */
  static int highest(double[] values) {
    double max = max(values);
    return IntStream.range(0, values.length).filter(i -> values[i] == max).findFirst().orElse(0);
  }

  static int lowest(double[] values) {
    return highest(Arrays.stream(values).map(value -> -value).toArray());
  }
}
