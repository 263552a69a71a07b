package io.loadcast.forecast;

import io.loadcast.core.InputException;
import org.apache.commons.math3.special.Erf;

/**
 * The distribution of the load at each step, as its bands give it. A bound lies at the normal score
 * of its tail, and other quantiles lie on straight lines through the bounds.
 */
final class Marginals {
  private final Forecast forecast;
  private final double[] scores;

  Marginals(Forecast forecast) {
    this.forecast = forecast;
    this.scores =
        forecast.bands().stream().mapToDouble(band -> score(0.5 + band.level() / 200)).toArray();
  }

  /** The standard normal's quantile. */
  static double score(double probability) {
    if (!(probability > 0 && probability < 1)) {
      throw new InputException(
          "A quantile of "
              + probability
              + " is not possible. Give probabilities between 0 and 1, such as 0.1,0.5,0.9.");
    }
    return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
  }

  /** The load at a normal score. Beyond the bands, it is negative only if they are. */
  double at(int index, double score) {
    double inner = forecast.value(index);
    double innerScore = 0;
    double size = Math.abs(score);
    for (int k = 0; k < scores.length && size > 0; k++) {
      Band band = forecast.bands().get(k);
      double bound = score < 0 ? band.lower(index) : band.upper(index);
      if (size <= scores[k] || k == scores.length - 1) {
        double load = bound + (bound - inner) * (size - scores[k]) / (scores[k] - innerScore);
        return score < 0 && bound >= 0 ? Math.max(0, load) : load;
      }
      inner = bound;
      innerScore = scores[k];
    }
    return size == 0 ? inner : Double.NaN;
  }
}
