package io.loadcast.compute.algebra;

import io.loadcast.core.Internal;

/** Arithmetic on plain vectors. It rounds alike on every processor. */
@Internal
public final class Vectors {
  private Vectors() {}

  /** Over the length of {@code a}. */
  public static double dot(double[] a, double[] b) {
    // Four sums, so that each addition need not wait for the last.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  public static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return sum;
  }

  /** The index of the first of the candidates that are nearest to a point. */
  public static int nearest(double[] point, double[][] candidates) {
    int winner = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int p = 0; p < candidates.length; p++) {
      double distance = squaredDistance(point, candidates[p]);
      if (distance < least) {
        least = distance;
        winner = p;
      }
    }
    return winner;
  }

  /** Rounded to single precision. */
  public static float[] toFloats(double[] vector) {
    float[] rounded = new float[vector.length];
    for (int i = 0; i < rounded.length; i++) {
      rounded[i] = (float) vector[i];
    }
    return rounded;
  }

  /** A new vector, {@code factor * vector}. */
  public static double[] times(double factor, double[] vector) {
    return along(new double[vector.length], factor, vector);
  }

  /** A new vector, {@code from + length * direction}. */
  public static double[] along(double[] from, double length, double[] direction) {
    double[] to = new double[from.length];
    for (int i = 0; i < to.length; i++) {
      to[i] = from[i] + length * direction[i];
    }
    return to;
  }
}
