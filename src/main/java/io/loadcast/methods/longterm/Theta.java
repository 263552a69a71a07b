package io.loadcast.methods.longterm;

import io.loadcast.series.Quantiles;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The theta method in its form as a smoothed level with drift. The classical drift is half of the
 * trend whatever the data. Here it is the median yearly growth, which a lockdown does not move, and
 * it is kept as far as it has been steady.
 */
final class Theta {
  private Theta() {}

  /** Needs a whole year. */
  static double[] forecast(Decomposition parts, Constants constants) {
    double[] past = parts.adjusted();
    int year = parts.steps(1);
    double[] means =
        new double[Math.min(past.length / year, 1 + constants.whole(Constant.THETA_YEARS))];
    Arrays.setAll(means, back -> StatUtils.mean(past, past.length - (back + 1) * year, year));
    double growth = growth(means, constants);
    // The level is half the smoothers' and half the last year's mean, and lags as they do.
    double lag = year == 1 ? 0 : constants.get(Constant.THETA_LAG_YEARS);
    double[] values = new double[parts.horizon()];
    for (int i = 0; i < values.length; i++) {
      double years = (i + 1.0) / year + lag;
      // A rise goes on in a straight line of load, since no growth compounds for decades.
      double rise =
          parts.scale().logarithmic() && growth > 0
              ? Math.log1p(Math.expm1(growth) * years)
              : growth * years;
      values[i] = (parts.level()[i] + means[0] + parts.season()[past.length + i]) / 2 + rise;
    }
    return values;
  }

  /** From yearly means, the latest first. */
  private static double growth(double[] means, Constants constants) {
    double[] rises = new double[means.length - 1];
    Arrays.setAll(rises, back -> means[back] - means[back + 1]);
    double median = rises.length == 0 ? 0 : Quantiles.of(rises).median();
    double squares =
        Math.pow(constants.get(Constant.SMOOTHER_LIKELY_ERROR), 2)
            + Arrays.stream(rises).map(rise -> (rise - median) * (rise - median)).sum();
    double doubt = constants.get(Constant.THETA_DOUBT) * squares / rises.length / rises.length;
    return median == 0 ? 0 : median / (1 + doubt / (median * median));
  }
}
