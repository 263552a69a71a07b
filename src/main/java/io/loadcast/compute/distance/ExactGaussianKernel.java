package io.loadcast.compute.distance;

import io.loadcast.compute.Compute;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.Arrays;

/**
 * Gaussian sums in double precision, a query at a time: for problems too small to repay the
 * compiling of vector code, and for queries beyond single precision.
 */
@Internal
public record ExactGaussianKernel(CentredRows patterns, CentredRows targets)
    implements GaussianKernel {
  /** Beyond this exponent a weight is lost in the nearest pattern's. */
  private static final double NEGLIGIBLE = 50;

  @Override
  public double[][] estimate(double[][] queries, double sigma, Compute compute) {
    return Arrays.stream(queries).map(query -> estimate(query, sigma)).toArray(double[][]::new);
  }

  /** For one query. */
  public double[] estimate(double[] query, double sigma) {
    return average(excess(query, 0, 0), sigma);
  }

  @Override
  public double[] leaveOut(int[] scored, int gap, double[] sigmas, Compute compute) {
    double[] errors = new double[sigmas.length];
    for (int own : scored) {
      double[] excess = excess(patterns.rows()[own], own - gap, own + gap + 1);
      for (int s = 0; s < sigmas.length; s++) {
        double[] estimate = average(excess, sigmas[s]);
        for (int o = 0; o < estimate.length; o++) {
          double error = estimate[o] - targets.rows()[own][o];
          errors[s] += error * error;
        }
      }
    }
    return errors;
  }

  /**
   * Squared distances less the least of them, with the patterns {@code from} until {@code to}
   * hidden. The query's own square is common to all and is left out, so a far query keeps their
   * order.
   */
  private double[] excess(double[] query, int from, int to) {
    Cancellation.check();
    double[] excess = new double[patterns.count()];
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < excess.length; i++) {
      double[] pattern = patterns.rows()[i];
      double sum = i >= from && i < to ? Double.POSITIVE_INFINITY : 0;
      for (int k = 0; k < pattern.length; k++) {
        sum += pattern[k] * (pattern[k] - 2 * query[k]);
      }
      excess[i] = sum;
      least = Math.min(least, sum);
    }
    for (int i = 0; i < excess.length; i++) {
      excess[i] -= least;
    }
    return excess;
  }

  private double[] average(double[] excess, double sigma) {
    double rate = Math.min(0.5 / (sigma * sigma), Double.MAX_VALUE);
    double[] total = new double[targets.width()];
    double mass = 0;
    for (int i = 0; i < excess.length; i++) {
      if (excess[i] * rate < NEGLIGIBLE) {
        double weight = Math.exp(-excess[i] * rate);
        double[] target = targets.rows()[i];
        mass += weight;
        for (int o = 0; o < total.length; o++) {
          total[o] += weight * target[o];
        }
      }
    }
    for (int o = 0; o < total.length; o++) {
      total[o] /= mass;
    }
    return total;
  }
}
