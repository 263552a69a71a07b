package io.loadcast.combine;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sets a model's weights from its members' forecasts of data that they were not fitted to. */
@Internal
public final class Weighing {
  private static final int ROUNDS = 60;

  /** The inverse of the step of the descent where there is no penalty. */
  private static final double DAMPING = 0.2;

  /** Each row holds the members' errors at one point, over the series's unit if it has one. */
  private final List<double[]> errors = new ArrayList<>();

  private double size;

  /**
   * What came of it.
   *
   * @param errors each member's mean absolute error, in per cent of the load, or NaN
   */
  public record Result(double[] weights, double[] errors) {}

  /** Adds the members' errors at one point. */
  public void add(double[] row) {
    errors.add(row);
  }

  /** Adds one origin. Where there is no reading, {@code actual} is NaN. */
  public void add(MemberForecasts forecasts, double[] actual) {
    double unit = forecasts.unit() > 0 ? forecasts.unit() : 1;
    for (int lead = 0; lead < actual.length; lead++) {
      double[] row = new double[forecasts.members().size()];
      double sum = 0;
      for (int k = 0; k < row.length; k++) {
        row[k] = (forecasts.members().get(k).values()[lead] - actual[lead]) / unit;
        sum += row[k];
      }
      if (Double.isFinite(sum)) {
        errors.add(row);
        size += Math.abs(actual[lead]) / unit;
      }
    }
  }

  /**
   * The weights that make the blend's absolute error least, held near the prior by a penalty on
   * their relative entropy. Few origins move them little.
   *
   * @param worth how many independent origins the prior counts as
   * @param independent about how many of the origins share none of their errors
   */
  public Result weigh(double[] prior, double worth, double independent) {
    double[] weights = descend(prior, worth / Math.max(1, independent), DAMPING, ROUNDS);
    double[] alone = new double[weights.length];
    Arrays.setAll(
        alone,
        k ->
            size > 0
                ? 100 * errors.stream().mapToDouble(row -> Math.abs(row[k])).sum() / size
                : Double.NaN);
    return new Result(weights, alone);
  }

  /** The sum of the absolute errors of a blend. */
  double absoluteError(double[] weights) {
    double sum = 0;
    for (double[] row : errors) {
      sum += Math.abs(Vectors.dot(weights, row));
    }
    return sum;
  }

  /** Mirror descent from the prior, which keeps the weights positive and their sum at 1. */
  double[] descend(double[] prior, double penalty, double damping, int rounds) {
    double[] weights = prior.clone();
    for (int round = 0; round < rounds && weights.length > 1; round++) {
      step(weights, prior, penalty, damping);
    }
    return weights;
  }

  private void step(double[] weights, double[] prior, double penalty, double damping) {
    double[] slope = new double[weights.length];
    double sum = 0;
    for (double[] row : errors) {
      double error = Vectors.dot(weights, row);
      sum += Math.abs(error);
      for (int k = 0; k < slope.length; k++) {
        slope[k] += Math.signum(error) * (row[k] - error);
      }
    }
    for (int k = 0; k < weights.length && sum > 0; k++) {
      double step =
          (slope[k] / sum + penalty * Math.log(weights[k] / prior[k])) / (damping + penalty);
      weights[k] *= Math.exp(-Math.max(-1, Math.min(1, step)));
    }
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, k -> weights[k] / total);
  }
}
