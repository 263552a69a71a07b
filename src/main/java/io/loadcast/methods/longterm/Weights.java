package io.loadcast.methods.longterm;

import java.util.Arrays;
import java.util.List;

/** Weighted averages of forecasts. */
final class Weights {
  private Weights() {}

  /** Weights that sum to 1, from their logarithms. */
  static double[] softmax(double[] logs) {
    double most = Arrays.stream(logs).max().orElse(0);
    double[] weights = Arrays.stream(logs).map(log -> Math.exp(log - most)).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  static double[] mix(double[] weights, List<double[]> parts) {
    double[] sum = new double[parts.get(0).length];
    for (int k = 0; k < weights.length; k++) {
      double[] part = parts.get(k);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weights[k] * part[i];
      }
    }
    return sum;
  }
}
