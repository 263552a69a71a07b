package io.loadcast.evaluate;

import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The running sums behind {@link Metrics}, so that a fleet is scored without keeping its points.
 *
 * <p>The mean and the scatter about it follow Welford, and Chan for merging: a sum of squares would
 * lose the deviation of errors that share a large bias.
 */
final class ErrorSums {
  long count;
  long zeros;
  long scaledCount;
  double mean;
  double scatter;
  double absolute;
  double relative;
  double scaled;
  double actual;

  private final List<Double> levels;
  private final BandSums[] bands;

  ErrorSums(List<Double> levels) {
    this.levels = levels;
    this.bands = levels.stream().map(level -> new BandSums()).toArray(BandSums[]::new);
  }

  /** Scores one step of a forecast, with its bands. */
  void add(Forecast forecast, int index, double outcome, double scale) {
    add(forecast.value(index), outcome, scale);
    for (int k = 0; k < bands.length; k++) {
      bands[k].add(forecast.bands().get(k), index, outcome);
    }
  }

  /** Scores one point. {@code scale} is MASE's divisor, or NaN. */
  void add(double forecast, double outcome, double scale) {
    double error = forecast - outcome;
    if (Double.isNaN(error)) {
      return;
    }
    count++;
    double deviation = error - mean;
    mean += deviation / count;
    scatter += deviation * (error - mean);
    absolute += Math.abs(error);
    actual += outcome;
    if (outcome == 0) {
      zeros++;
    } else {
      relative += Math.abs(error / outcome);
    }
    if (scale > 0) {
      scaledCount++;
      scaled += Math.abs(error) / scale;
    }
  }

  ErrorSums plus(ErrorSums other) {
    if (!levels.equals(other.levels)) {
      throw new IllegalArgumentException("Bands of " + levels + " and of " + other.levels);
    }
    ErrorSums both = new ErrorSums(levels);
    both.count = count + other.count;
    double share = both.count == 0 ? 0 : (double) other.count / both.count;
    double apart = other.mean - mean;
    both.mean = mean + apart * share;
    both.scatter = scatter + other.scatter + apart * apart * count * share;
    both.zeros = zeros + other.zeros;
    both.scaledCount = scaledCount + other.scaledCount;
    both.absolute = absolute + other.absolute;
    both.relative = relative + other.relative;
    both.scaled = scaled + other.scaled;
    both.actual = actual + other.actual;
    for (int k = 0; k < bands.length; k++) {
      both.bands[k].add(bands[k]);
      both.bands[k].add(other.bands[k]);
    }
    return both;
  }

  List<Metrics.BandScore> bandScores() {
    return IntStream.range(0, bands.length).mapToObj(k -> bands[k].score(levels.get(k))).toList();
  }

  private static final class BandSums {
    private long count;
    private long held;
    private double width;
    private double pinball;

    void add(Band band, int index, double outcome) {
      double lower = band.lower(index);
      double upper = band.upper(index);
      if (Double.isNaN(lower + upper + outcome)) {
        return;
      }
      double tail = (100 - band.level()) / 200;
      count++;
      held += lower <= outcome && outcome <= upper ? 1 : 0;
      width += upper - lower;
      pinball += (loss(tail, outcome - lower) + loss(1 - tail, outcome - upper)) / 2;
    }

    void add(BandSums other) {
      count += other.count;
      held += other.held;
      width += other.width;
      pinball += other.pinball;
    }

    Metrics.BandScore score(double level) {
      return new Metrics.BandScore(level, 100.0 * held / count, width / count, pinball / count);
    }

    private static double loss(double quantile, double excess) {
      return Math.max(quantile * excess, (quantile - 1) * excess);
    }
  }
}
