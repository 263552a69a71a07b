package io.loadcast.learn.rbf;

import io.loadcast.core.LinearSystem;
import java.util.Arrays;

/**
 * All that least squares needs to know of some rows, so that the matrix of activations is never
 * held. A row is the bias's 1 and then each unit's activation.
 */
final class OutputSums {
  private final double[][] gram;
  private final double[][] moments;
  private double squares;

  OutputSums(int units, int outputs) {
    this.gram = new double[units + 1][];
    Arrays.setAll(gram, i -> new double[i + 1]);
    this.moments = new double[outputs][units + 1];
  }

  void add(double[] row, double[] targets) {
    LinearSystem.addOuter(gram, row, 1);
    for (int k = 0; k < targets.length; k++) {
      addScaled(row, targets[k], moments[k]);
      squares += targets[k] * targets[k];
    }
  }

  void add(OutputSums other) {
    for (int i = 0; i < gram.length; i++) {
      addScaled(other.gram[i], 1, gram[i]);
    }
    for (int k = 0; k < moments.length; k++) {
      addScaled(other.moments[k], 1, moments[k]);
    }
    squares += other.squares;
  }

  /** The units' mean sum of squares, which gives a ridge its scale. */
  double meanDiagonal() {
    double sum = 0;
    for (int i = 1; i < gram.length; i++) {
      sum += gram[i][i];
    }
    return sum / (gram.length - 1);
  }

  /** For each output, the bias and then the weights. The bias is not penalised. */
  double[][] solve(double penalty) {
    double[][] matrix = new double[gram.length][];
    for (int i = 0; i < gram.length; i++) {
      matrix[i] = gram[i].clone();
      matrix[i][i] += i == 0 ? 0 : penalty;
    }
    return Arrays.stream(moments).map(LinearSystem.of(matrix)::solve).toArray(double[][]::new);
  }

  /** The sum of squared errors that a solution makes on these rows. */
  double error(double[][] solution) {
    double error = squares;
    for (int k = 0; k < solution.length; k++) {
      double[] w = solution[k];
      for (int i = 0; i < w.length; i++) {
        error += w[i] * (2 * (LinearSystem.dot(gram[i], w) - moments[k][i]) - gram[i][i] * w[i]);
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
