package io.loadcast.evaluate;

import io.loadcast.core.Internal;
import java.util.List;
import java.util.OptionalDouble;

/**
 * How far forecasts were from what happened. An error is the forecast minus the actual value, and a
 * gap is never scored. A figure that the points cannot give is NaN.
 */
public final class Metrics {
  private final ErrorSums sums;

  Metrics(ErrorSums sums) {
    this.sums = sums;
  }

  /**
   * Scores forecasts made elsewhere. With no history and no bands, there is no MASE or coverage.
   */
  public static Metrics of(double[] forecast, double[] actual) {
    if (forecast.length != actual.length) {
      throw new IllegalArgumentException(
          forecast.length + " forecasts for " + actual.length + " actual values");
    }
    ErrorSums sums = new ErrorSums(List.of());
    for (int i = 0; i < actual.length; i++) {
      sums.add(forecast[i], actual[i], Double.NaN);
    }
    return new Metrics(sums);
  }

  /** The metrics of these points and those together. Both must have the same band levels. */
  public Metrics plus(Metrics other) {
    return new Metrics(sums.plus(other.sums));
  }

  /** The number of points scored. */
  public long count() {
    return sums.count;
  }

  /** The number of points whose actual value is zero. */
  public long zeros() {
    return sums.zeros;
  }

  /** The mean absolute percentage error; empty if an actual value is zero, or there is none. */
  public OptionalDouble mape() {
    return sums.zeros > 0 || sums.count == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(100 * sums.relative / sums.count);
  }

  /** The mean absolute error. */
  public double mae() {
    return sums.absolute / sums.count;
  }

  /** The root of the mean squared error. */
  public double rmse() {
    return Math.sqrt(sums.scatter / sums.count + bias() * bias());
  }

  /** The mean error, which is positive where forecasts run high. */
  public double bias() {
    return sums.count == 0 ? Double.NaN : sums.mean;
  }

  /** The standard deviation of the errors, dividing by N - 1. */
  public double sde() {
    return sums.count < 2 ? Double.NaN : Math.sqrt(sums.scatter / (sums.count - 1));
  }

  /** {@link #mae} as a percentage of the mean actual value's size. */
  public double nmae() {
    return normalised(mae());
  }

  /** {@link #rmse} as a percentage of the mean actual value's size. */
  public double nrmse() {
    return normalised(rmse());
  }

  /** {@link #bias} as a percentage of the mean actual value's size. */
  public double nbias() {
    return normalised(bias());
  }

  /**
   * The mean absolute scaled error (Hyndman and Koehler, 2006). Each error is divided by the mean
   * size of its series's change over a season, before the test period. A series that never changed
   * has no such scale and is left out.
   */
  public double mase() {
    return sums.scaled / sums.scaledCount;
  }

  /** How each band did, narrowest first. */
  public List<BandScore> bands() {
    return sums.bandScores();
  }

  private double normalised(double figure) {
    return sums.actual == 0 ? Double.NaN : 100 * figure / Math.abs(sums.actual / sums.count);
  }

  /**
   * How a prediction interval did, over the points that had one.
   *
   * @param level the share of outcomes that it should have held, in percent
   * @param coverage the share that it did hold, in percent
   * @param width its mean width, in the load's unit
   * @param pinball the mean pinball loss of its two bounds, taken as the quantiles that leave equal
   *     tails. Lower is better: it rewards a narrow band and punishes a miss.
   */
  public record BandScore(double level, double coverage, double width, double pinball) {
    /** Only a backtest makes these, so that a later release may add a score. */
    @Internal
    public BandScore {}
  }
}
