package io.loadcast.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** Synthetic matrices for the learners' tests. */
public final class Rows {
  private Rows() {}

  /** Values drawn evenly from 0 to 1. */
  public static double[][] uniform(int count, int width, long seed) {
    Random random = new Random(seed);
    double[][] rows = new double[count][];
    Arrays.setAll(rows, i -> random.doubles(width).toArray());
    return rows;
  }

  /** One target for each row. */
  public static double[][] targets(double[][] rows, ToDoubleFunction<double[]> function) {
    return Arrays.stream(rows)
        .map(row -> new double[] {function.applyAsDouble(row)})
        .toArray(double[][]::new);
  }

  /** A matrix of one column. */
  public static double[][] column(double... values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }
}
