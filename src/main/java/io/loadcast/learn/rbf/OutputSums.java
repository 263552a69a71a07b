package io.loadcast.learn.rbf;

import io.loadcast.compute.algebra.GramMatrix;
import io.loadcast.compute.algebra.Vectors;
import java.util.Arrays;

/**
 * All that least squares needs to know of some rows, so that the matrix of activations is never
 * held. A row is the bias's 1 and then each unit's activation.
 */
final class OutputSums {
  private final int order;
  private final GramMatrix gram;
  private final double[][] moments;
  private double squares;

  OutputSums(int units, int outputs) {
    this.order = units + 1;
    this.gram = new GramMatrix(order);
    this.moments = new double[outputs][units + 1];
  }

  void add(double[] row, double[] targets) {
    gram.add(row, 1);
    for (int k = 0; k < targets.length; k++) {
      addScaled(row, targets[k], moments[k]);
      squares += targets[k] * targets[k];
    }
  }

  void add(OutputSums other) {
    gram.add(other.gram);
    for (int k = 0; k < moments.length; k++) {
      addScaled(other.moments[k], 1, moments[k]);
    }
    squares += other.squares;
  }

  /** The units' mean sum of squares, which gives a ridge its scale. */
  double meanDiagonal() {
    double sum = 0;
    for (int i = 1; i < order; i++) {
      sum += gram.get(i, i);
    }
    return sum / (order - 1);
  }

  /** For each output, the bias and then the weights. The bias is not penalised. */
  double[][] solve(double penalty) {
    GramMatrix ridged = new GramMatrix(order);
    ridged.add(gram);
    for (int i = 1; i < order; i++) {
      ridged.addDiagonal(i, penalty);
    }
    return Arrays.stream(moments).map(ridged::solve).toArray(double[][]::new);
  }

  /** The sum of squared errors that a solution makes on these rows. */
  double error(double[][] solution) {
    double error = squares;
    double[][] entries = gram.toArray();
    for (int k = 0; k < solution.length; k++) {
      double[] w = solution[k];
      for (int i = 0; i < w.length; i++) {
        error += w[i] * (Vectors.dot(entries[i], w) - 2 * moments[k][i]);
      }
    }
    return Math.max(0, error);
  }

  private static void addScaled(double[] values, double factor, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }
}
