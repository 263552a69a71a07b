package io.loadcast.compute.dense;

import java.util.Arrays;

/**
 * Loops along the rows of a tile, in double. They read whole arrays at one index, the one form that
 * the compiler vectorises by itself, and they round alike on every processor.
 */
final class RowLoops {
  private RowLoops() {}

  /** {@code out = sum of factors[at + t] terms[t]} over the first {@code count} terms. */
  static void combine(double[] out, double[][] terms, double[] factors, int at, int count, int n) {
    Arrays.fill(out, 0, n, 0);
    int t = 0;
    for (; t + 4 <= count; t += 4) {
      addFour(out, terms, t, factors, at + t, n);
    }
    for (; t < count; t++) {
      add(out, factors[at + t], terms[t], n);
    }
  }

  private static void addFour(
      double[] out, double[][] terms, int t, double[] factors, int at, int n) {
    double f0 = factors[at];
    double f1 = factors[at + 1];
    double f2 = factors[at + 2];
    double f3 = factors[at + 3];
    double[] t0 = terms[t];
    double[] t1 = terms[t + 1];
    double[] t2 = terms[t + 2];
    double[] t3 = terms[t + 3];
    for (int r = 0; r < n; r++) {
      out[r] += f0 * t0[r] + f1 * t1[r] + f2 * t2[r] + f3 * t3[r];
    }
  }

  static void add(double[] out, double factor, double[] term, int n) {
    for (int r = 0; r < n; r++) {
      out[r] += factor * term[r];
    }
  }

  static void multiply(double[] out, double[] by, int n) {
    for (int r = 0; r < n; r++) {
      out[r] *= by[r];
    }
  }

  /** {@code out[at + t] = x . terms[t]} for every term. */
  static void dots(double[] x, double[][] terms, double[] out, int at, int n) {
    int t = 0;
    for (; t + 4 <= terms.length; t += 4) {
      fourDots(x, terms, t, out, at + t, n);
    }
    for (; t < terms.length; t++) {
      out[at + t] = dot(x, terms[t], n);
    }
  }

  private static void fourDots(double[] x, double[][] terms, int t, double[] out, int at, int n) {
    double[] t0 = terms[t];
    double[] t1 = terms[t + 1];
    double[] t2 = terms[t + 2];
    double[] t3 = terms[t + 3];
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int r = 0; r < n; r++) {
      s0 += x[r] * t0[r];
      s1 += x[r] * t1[r];
      s2 += x[r] * t2[r];
      s3 += x[r] * t3[r];
    }
    out[at] = s0;
    out[at + 1] = s1;
    out[at + 2] = s2;
    out[at + 3] = s3;
  }

  static double dot(double[] a, double[] b, int n) {
    double sum = 0;
    for (int r = 0; r < n; r++) {
      sum += a[r] * b[r];
    }
    return sum;
  }
}
