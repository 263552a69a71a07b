package io.loadcast.core;

/**
 * A small symmetric positive definite system, such as a ridge regression's, factored by Cholesky.
 * It is plain Java, so that floors without a device can use it.
 */
@Internal
public final class LinearSystem {
  /** A pivot that has shrunk by this much marks a column that repeats the earlier ones. */
  private static final double NEGLIGIBLE = 1e-12;

  private final double[][] factor;

  private LinearSystem(double[][] factor) {
    this.factor = factor;
  }

  /** Factors a matrix from its lower triangle. An unknown that it cannot settle is solved as 0. */
  public static LinearSystem of(double[][] matrix) {
    double[][] factor = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      double[] row = new double[i + 1];
      for (int j = 0; j < i; j++) {
        row[j] = (matrix[i][j] - dot(row, factor[j], j)) / factor[j][j];
      }
      double pivot = matrix[i][i] - dot(row, row, i);
      row[i] = pivot > NEGLIGIBLE * matrix[i][i] ? Math.sqrt(pivot) : Double.POSITIVE_INFINITY;
      factor[i] = row;
    }
    return new LinearSystem(factor);
  }

  private double[] forward(double[] right) {
    double[] x = new double[right.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = (right[i] - dot(factor[i], x, i)) / factor[i][i];
    }
    return x;
  }

  public double[] solve(double[] right) {
    double[] x = forward(right);
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= factor[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= factor[i][j] * x[i];
      }
    }
    return x;
  }

  /** Adds {@code weight * row * row'} to a matrix's lower triangle. */
  public static void addOuter(double[][] matrix, double[] row, double weight) {
    for (int i = 0; i < row.length; i++) {
      double scaled = weight * row[i];
      if (scaled != 0) {
        double[] sums = matrix[i];
        for (int j = 0; j <= i; j++) {
          sums[j] += scaled * row[j];
        }
      }
    }
  }

  public static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  private static double dot(double[] a, double[] b, int count) {
    // Four sums, so that each addition need not wait for the last.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < count; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < count; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }
}
