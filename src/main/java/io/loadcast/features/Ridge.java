package io.loadcast.features;

import io.loadcast.compute.algebra.GramMatrix;

/** The sums of a weighted regression with a ridge of 1, from which rows can be taken out again. */
final class Ridge {
  private final GramMatrix gram;
  private final double[] right;

  Ridge(int width) {
    gram = new GramMatrix(width);
    right = new double[width];
    for (int k = 0; k < width; k++) {
      gram.addDiagonal(k, 1);
    }
  }

  /** A negative weight takes a row out. */
  void add(double[] row, double value, double weight) {
    gram.add(row, weight);
    for (int k = 0; k < right.length; k++) {
      right[k] += weight * value * row[k];
    }
  }

  double[] solve() {
    return gram.solve(right);
  }
}
