package io.loadcast.features;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * One series's own slopes on heat and cold, from how its load changed with the temperature from one
 * week to the next. They come from running sums, so any origin has them at once.
 */
final class TemperatureResponse {
  /** Buildings follow the temperature with this half-life, in days. */
  private static final double HALF_LIFE = 0.125;

  /**
   * The slopes are drawn to zero as by so many days that changed by a degree and showed nothing.
   */
  private static final double RIDGE_DAYS = 20;

  final boolean ahead;
  final FilledColumn now;
  final FilledColumn felt;
  private final double knot;
  private final int season;
  private final double ridge;

  /** Products of the weekly changes: heat and heat, heat and cold, cold and cold, and with load. */
  private final RunningMean[] sums = new RunningMean[5];

  TemperatureResponse(
      double[] load,
      FilledColumn now,
      FeatureSpec.Column column,
      SeasonalPeriods periods,
      int length) {
    this.ahead = column.ahead();
    this.now = now;
    this.felt = now.smoothed(HALF_LIFE * periods.day());
    this.knot = column.mean();
    this.season = periods.season();
    this.ridge = RIDGE_DAYS * periods.day();
    IntToDoubleFunction change = i -> i < season ? Double.NaN : load[i] - load[i - season];
    IntToDoubleFunction hot =
        i -> heat(felt.at(i)) - heat(felt.at(i - season)) + 0 * change.applyAsDouble(i);
    IntToDoubleFunction chill =
        i -> cold(felt.at(i)) - cold(felt.at(i - season)) + 0 * change.applyAsDouble(i);
    IntToDoubleFunction[][] pairs = {
      {hot, hot}, {hot, chill}, {chill, chill}, {hot, change}, {chill, change}
    };
    Arrays.setAll(
        sums,
        k ->
            new RunningMean(
                Math.min(length, load.length),
                i -> pairs[k][0].applyAsDouble(i) * pairs[k][1].applyAsDouble(i)));
  }

  private double heat(double temperature) {
    return Math.max(0, temperature - knot);
  }

  private double cold(double temperature) {
    return Math.max(0, knot - temperature);
  }

  /** The slopes on heat and on cold over so many steps before an origin, back to {@code first}. */
  double[] slopes(int first, int origin, int steps) {
    int from = Math.max(first + season, origin - steps);
    double a = sums[0].sum(from, origin) + ridge;
    double b = sums[1].sum(from, origin);
    double c = sums[2].sum(from, origin) + ridge;
    double hot = sums[3].sum(from, origin);
    double chill = sums[4].sum(from, origin);
    return new double[] {
      (c * hot - b * chill) / (a * c - b * b), (a * chill - b * hot) / (a * c - b * b)
    };
  }

  /** The load that these slopes put down to the temperature at an index. */
  double effect(double[] slopes, int index) {
    return slopes[0] * heat(felt.at(index)) + slopes[1] * cold(felt.at(index));
  }
}
