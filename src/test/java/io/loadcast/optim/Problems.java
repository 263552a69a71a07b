package io.loadcast.optim;

import io.loadcast.compute.algebra.Vectors;
import java.util.stream.IntStream;

/** Small problems with known answers. */
final class Problems {
  /** NumPy's {@code lstsq} of {@link #linear}. */
  static final double[] LINEAR_BEST = {11.0 / 6, 61.0 / 60, -13.0 / 12};

  private static final double[][] A = {{1, 0, 1}, {1, 1, 0}, {1, 2, 1}, {1, 3, 0}, {1, 4, 2}};
  private static final double[] B = {1, 3, 2, 5, 4};

  private Problems() {}

  static Problem linear() {
    return Problem.of(
        new double[] {0.5, 0.5, 0.5},
        w -> IntStream.range(0, B.length).mapToDouble(i -> Vectors.dot(A[i], w) - B[i]).toArray(),
        w -> A);
  }

  /** A curved valley with its least at (1, 1). */
  static Problem rosenbrock() {
    return Problem.of(
        new double[] {-1.2, 1},
        w -> new double[] {10 * (w[1] - w[0] * w[0]), 1 - w[0]},
        w -> new double[][] {{-20 * w[0], 10}, {-1, 0}});
  }
}
