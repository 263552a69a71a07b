package io.loadcast.compute.algebra;

import java.util.Optional;

/** J'J itself, solved by Cholesky. */
final class GramCurvature implements Curvature {
  private final double[][] lower;
  private final double[][] factor;

  GramCurvature(double[][] lower) {
    this.lower = lower;
    this.factor = new double[lower.length][lower.length];
  }

  private boolean factorise(double shift) {
    for (int i = 0; i < lower.length; i++) {
      double[] row = factor[i];
      for (int j = 0; j < i; j++) {
        row[j] = (lower[i][j] - dot(row, factor[j], 0, j)) / factor[j][j];
      }
      row[i] = Math.sqrt(lower[i][i] + shift - dot(row, row, 0, i));
      if (!(row[i] > 0)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Optional<double[]> solve(double shift, double[] right) {
    if (!factorise(shift)) {
      return Optional.empty();
    }
    double[] x = new double[right.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = (right[i] - dot(factor[i], x, 0, i)) / factor[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= factor[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= factor[i][j] * x[i];
      }
    }
    return Optional.of(x);
  }

  @Override
  public double effectiveParameters(double decay) {
    if (!factorise(decay)) {
      return Double.NaN;
    }
    double trace = 0;
    double[] x = new double[lower.length];
    for (int j = 0; j < x.length; j++) {
      for (int i = j; i < x.length; i++) {
        x[i] = ((i == j ? 1 : 0) - dot(factor[i], x, j, i)) / factor[i][i];
        trace += x[i] * x[i];
      }
    }
    return x.length - decay * trace;
  }

  private static double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
