package io.loadcast.optim;

import io.loadcast.core.LinearSystem;

/** Arithmetic on vectors of parameters. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    return LinearSystem.dot(a, b);
  }

  static double[] times(double factor, double[] vector) {
    return along(new double[vector.length], factor, vector);
  }

  /** A new vector, {@code from + length * direction}. */
  static double[] along(double[] from, double length, double[] direction) {
    double[] to = new double[from.length];
    for (int i = 0; i < to.length; i++) {
      to[i] = from[i] + length * direction[i];
    }
    return to;
  }
}
