package io.loadcast.calibrate;

import io.loadcast.state.State;
import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The distribution of errors once each is divided by its expected size.
 *
 * <p>Many origins give its quantiles directly. A few cannot show the tails, so they give only the
 * spread of a Student's t, which widens as they get fewer.
 *
 * @param skew the share of a band's width that lies above the forecast
 * @param quantiles of the errors' sizes at even steps of probability; empty for Student's t
 * @param spread the scale of Student's t
 * @param origins how many forecasts the errors came from, or the t's degrees of freedom if fewer
 */
record ErrorShape(double skew, double[] quantiles, double spread, int origins) {
  static final int ENOUGH_ORIGINS = 60;
  private static final int STEPS = 200;

  /** The degrees of freedom, and the scale in mean errors, that fit errors of weeks to years. */
  private static final int COARSE_FREEDOM = 6;

  private static final double COARSE_SCALE = 1.19;

  /** For steps over a day, where one shock such as a lockdown would set a root mean square. */
  static ErrorShape fitCoarse(double[] errors, int origins) {
    double mean = Arrays.stream(errors).map(Math::abs).average().orElse(0);
    return origins < ENOUGH_ORIGINS
        ? new ErrorShape(0.5, new double[0], COARSE_SCALE * mean, Math.min(COARSE_FREEDOM, origins))
        : fit(errors, origins);
  }

  static ErrorShape fit(double[] errors, int origins) {
    double spread = Math.sqrt(Arrays.stream(errors).map(e -> e * e).average().orElse(0));
    if (origins < ENOUGH_ORIGINS || spread == 0) {
      return new ErrorShape(0.5, new double[0], spread, origins);
    }
    double[] sorted = errors.clone();
    Arrays.sort(sorted);
    // Measured from the median, so that a passing bias is not taken for a lasting skew.
    double width = at(sorted, 0.95) - at(sorted, 0.05);
    double skew =
        width > 0
            ? Math.max(0.2, Math.min(0.8, (at(sorted, 0.95) - at(sorted, 0.5)) / width))
            : 0.5;
    double[] sizes =
        Arrays.stream(errors)
            .map(e -> e > 0 ? e / (2 * skew) : -e / (2 - 2 * skew))
            .sorted()
            .toArray();
    double[] quantiles = new double[STEPS];
    // The conformal rank: a new origin is one of origins + 1.
    double rank = (origins + 1.0) / origins;
    Arrays.setAll(quantiles, k -> at(sizes, Math.min(1, rank * k / STEPS)));
    return new ErrorShape(skew, quantiles, spread, origins);
  }

  /** The part of a band's half-width that lies above the forecast, or below it. */
  double side(boolean above) {
    return 2 * (above ? skew : 1 - skew);
  }

  /** How many expected sizes a band that holds this share reaches, on average over its sides. */
  double halfWidth(double share) {
    if (quantiles.length == 0) {
      return spread
          * new TDistribution(null, Math.max(2, origins))
              .inverseCumulativeProbability((1 + share) / 2);
    }
    double last = (STEPS - 1.0) / STEPS;
    if (share <= last) {
      return at(quantiles, share / last);
    }
    // An exponential tail, through the quantiles that leave a tenth and a two-hundredth outside.
    double slope = (quantiles[STEPS - 1] - quantiles[STEPS * 9 / 10]) / Math.log(STEPS / 10.0);
    return quantiles[STEPS - 1] + slope * Math.log((1 - last) / (1 - share));
  }

  private static double at(double[] sorted, double share) {
    double place = share * (sorted.length - 1);
    int before = (int) place;
    int after = Math.min(before + 1, sorted.length - 1);
    return sorted[before] + (place - before) * (sorted[after] - sorted[before]);
  }

  State state() {
    return State.builder()
        .put("skew", skew)
        .put("quantiles", quantiles)
        .put("spread", spread)
        .put("origins", origins)
        .build();
  }

  static ErrorShape restore(State state) {
    double[] quantiles = state.vector("quantiles");
    State.require(quantiles.length == 0 || quantiles.length == STEPS, "quantiles");
    return new ErrorShape(
        state.number("skew"),
        quantiles,
        state.number("spread"),
        state.integer("origins", 1, Integer.MAX_VALUE));
  }
}
