package io.loadcast.compute.distance;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;

/** One way to compute Gaussian-weighted means. Queries and estimates are centred. */
@Internal
public interface GaussianKernel {
  /** Squarings that one {@code exp} serves. Each doubles the weights' relative error. */
  int LONGEST_CHAIN = 6;

  double[][] estimate(double[][] queries, double sigma, Compute compute);

  /** For each sigma, the sum of squared errors over the given patterns and all outputs. */
  double[] leaveOut(int[] scored, int gap, double[] sigmas, Compute compute);

  /** Which sigmas need an {@code exp}; the others' weights are the squares of the ones before. */
  static boolean[] freshRungs(double[] sigmas) {
    boolean[] fresh = new boolean[sigmas.length];
    int chain = 0;
    for (int s = 0; s < sigmas.length; s++) {
      fresh[s] =
          s == 0
              || chain == LONGEST_CHAIN
              || Math.abs(sigmas[s - 1] / sigmas[s] - Math.sqrt(2)) > 1e-9;
      chain = fresh[s] ? 1 : chain + 1;
    }
    return fresh;
  }
}
