package io.loadcast.bench;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.dense.Examples;
import java.util.Arrays;
import java.util.Random;

/** Synthetic rows, the same on every machine. */
final class SyntheticData {
  private final Random random = new Random(0);

  /** Values drawn evenly from {@code least} to 1. */
  double[][] uniform(int rows, int width, double least) {
    double[][] values = new double[rows][width];
    for (double[] row : values) {
      Arrays.setAll(row, k -> least + (1 - least) * random.nextDouble());
    }
    return values;
  }

  /** Each target is the sine of a random mixture of the inputs, with noise of deviation 0.05. */
  Examples waves(int rows, int inputs, int outputs) {
    double[][] mixtures = new double[outputs][inputs];
    for (double[] mixture : mixtures) {
      Arrays.setAll(mixture, k -> random.nextGaussian() * 2 / Math.sqrt(inputs));
    }
    double[][] x = uniform(rows, inputs, -1);
    double[][] y = new double[rows][outputs];
    for (int r = 0; r < rows; r++) {
      for (int o = 0; o < outputs; o++) {
        y[r][o] = Math.sin(Vectors.dot(mixtures[o], x[r])) + 0.05 * random.nextGaussian();
      }
    }
    return Examples.of(x, y);
  }

  /** For each row, the sine of its sum. */
  static double[][] sines(double[][] rows) {
    return Arrays.stream(rows)
        .map(row -> new double[] {Math.sin(Arrays.stream(row).sum())})
        .toArray(double[][]::new);
  }
}
