package io.loadcast.optim;

import io.loadcast.core.Internal;
import java.util.Arrays;

/**
 * What an error costs. A robust loss is minimised by iteratively reweighted least squares, so all
 * that a solver needs of it is a weight for each squared residual.
 *
 * <p>Every loss here is quadratic up to a threshold and linear beyond it. The threshold is a
 * multiple of the mean absolute residual, so a loss needs no unit and tightens as the fit improves.
 * A residual is the fitted value less the target.
 */
@Internal
public final class Loss {
  /**
   * The threshold that stands in for a kink at zero. A lower one would let a few rows that happen
   * to fit outweigh all the others.
   */
  private static final double ROUNDED_KINK = 0.1;

  private static final double MEDIAN = 0.5;
  private static final Loss SQUARED = new Loss(Double.POSITIVE_INFINITY, MEDIAN);

  private final double threshold;
  private final double quantile;

  private Loss(double threshold, double quantile) {
    this.threshold = threshold;
    this.quantile = quantile;
  }

  /** Least squares, which fits the mean. */
  public static Loss squared() {
    return SQUARED;
  }

  /** Huber's loss, which turns linear at so many mean absolute residuals. */
  public static Loss huber(double threshold) {
    RunOptions.require(threshold > 0, "Huber's threshold", "above 0", threshold);
    return new Loss(threshold, MEDIAN);
  }

  /** Absolute error, which fits the median. */
  public static Loss absolute() {
    return pinball(MEDIAN);
  }

  /** The pinball loss, which fits a quantile. */
  public static Loss pinball(double quantile) {
    RunOptions.require(quantile > 0 && quantile < 1, "The quantile", "between 0 and 1", quantile);
    return new Loss(ROUNDED_KINK, quantile);
  }

  /** The weight of each residual's square. A small residual has 1, unless the loss is lopsided. */
  public double[] weights(double[] residuals) {
    double[] ones = new double[residuals.length];
    Arrays.fill(ones, 1);
    return weights(residuals, ones);
  }

  /**
   * The same, times the rows' own weights, which also weigh the mean absolute residual. A row that
   * weighs nothing may have any residual, or NaN.
   */
  public double[] weights(double[] residuals, double[] rowWeights) {
    double sizes = 0;
    double mass = 0;
    for (int i = 0; i < residuals.length; i++) {
      sizes += rowWeights[i] == 0 ? 0 : rowWeights[i] * Math.abs(residuals[i]);
      mass += rowWeights[i];
    }
    double limit = threshold * sizes / mass;
    double[] weights = new double[residuals.length];
    for (int i = 0; i < weights.length; i++) {
      double size = Math.abs(residuals[i]);
      double side = 2 * (residuals[i] > 0 ? 1 - quantile : quantile);
      weights[i] =
          rowWeights[i] == 0 ? 0 : rowWeights[i] * side * (size > limit ? limit / size : 1);
    }
    return weights;
  }

  boolean isSquared() {
    return threshold == Double.POSITIVE_INFINITY;
  }
}
