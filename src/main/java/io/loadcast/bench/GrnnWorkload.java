package io.loadcast.bench;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.dispatch.GaussianSums;
import io.loadcast.learn.grnn.Grnn;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A GRNN's two tasks, on patterns in the unit cube whose target is the sine of their sum. */
enum GrnnWorkload implements Workload.Definition {
  PREDICT(1) {
    @Override
    public ToDoubleFunction<Compute> prepare(int rows) {
      SyntheticData samples = new SyntheticData();
      double[][] patterns = samples.uniform(rows, INPUTS, 0);
      double[][] queries = samples.uniform(rows, INPUTS, 0);
      double[][] truth = SyntheticData.sines(queries);
      Grnn grnn = Grnn.of(patterns, SyntheticData.sines(patterns), 0.3);
      return compute -> {
        double[][] estimates = grnn.predict(queries, compute);
        double sum = 0;
        for (int q = 0; q < rows; q++) {
          sum += Vectors.squaredDistance(estimates[q], truth[q]);
        }
        return Math.sqrt(sum / rows);
      };
    }
  },
  SEARCH(12) {
    @Override
    public ToDoubleFunction<Compute> prepare(int rows) {
      double[][] patterns = new SyntheticData().uniform(rows, INPUTS, 0);
      GaussianSums sums = new GaussianSums(patterns, SyntheticData.sines(patterns));
      double[] ladder = ladder(sigmas);
      return compute ->
          Math.sqrt(Arrays.stream(sums.leaveOneOut(ladder, 0, rows, compute)).min().orElseThrow());
    }
  };

  private static final int INPUTS = 16;

  final int sigmas;

  GrnnWorkload(int sigmas) {
    this.sigmas = sigmas;
  }

  /** From 1.6 down by factors of the square root of 2. */
  static double[] ladder(int rungs) {
    return IntStream.range(0, rungs).mapToDouble(s -> 1.6 * Math.pow(2, -s / 2.0)).toArray();
  }

  /** For each pair, a distance and then two sums for each sigma. Exponentials are not counted. */
  @Override
  public double operations(int rows) {
    return (2.0 * INPUTS + 4 * sigmas) * rows * rows;
  }
}
