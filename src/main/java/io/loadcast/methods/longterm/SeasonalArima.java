package io.loadcast.methods.longterm;

import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * ARIMA(1,0,1)(0,1,1) with a constant, on the history less its yearly wave: each step grows on the
 * same step a year earlier by a steady rate, from which it strays for a while. An autoregression of
 * 1 makes it the airline model. A grid of coefficients is averaged by likelihood, as the smoothers
 * are.
 */
final class SeasonalArima {
  private final double[] past;
  private final int season;
  private final int horizon;
  private final double growth;

  private record Fit(double[] forecast, double evidence) {}

  private SeasonalArima(Decomposition parts, Constants constants) {
    double[] all = parts.adjusted();
    int kept = parts.steps(Math.max(2, constants.get(Constant.ARIMA_YEARS)));
    past = Arrays.copyOfRange(all, Math.max(0, all.length - kept), all.length);
    season = parts.steps(1);
    horizon = parts.horizon();
    double rise =
        StatUtils.sum(past, past.length - season, season) - StatUtils.sum(past, 0, season);
    growth = rise / (past.length - season + constants.get(Constant.ARIMA_YEARS, 1) * season);
  }

  /** Needs two whole years. */
  static double[] forecast(Decomposition parts, Constants constants) {
    SeasonalArima arima = new SeasonalArima(parts, constants);
    List<Fit> fits = new ArrayList<>();
    for (double seasonal :
        arima.season == 1 ? new double[1] : constants.all(Constant.ARIMA_SEASONAL_MA)) {
      for (double ar : constants.all(Constant.ARIMA_AR)) {
        for (double ma : constants.all(Constant.ARIMA_MA)) {
          fits.add(arima.fit(ar, ma, seasonal));
        }
      }
    }
    double temper = constants.get(Constant.SMOOTHER_TEMPER);
    double[] values =
        Weights.mix(
            Weights.softmax(fits.stream().mapToDouble(fit -> temper * fit.evidence).toArray()),
            fits.stream().map(Fit::forecast).toList());
    Arrays.setAll(values, i -> values[i] + parts.season()[parts.past().length + i]);
    return values;
  }

  /** The seasonal term follows the innovations algorithm, since a few years leave no run-in. */
  private Fit fit(double ar, double ma, double seasonal) {
    double[] values = Arrays.copyOf(past, past.length + horizon);
    double[] strayed = new double[values.length];
    double variance = 1 + seasonal * seasonal;
    double gain = 0;
    double error = 0;
    double sizes = Double.MIN_NORMAL;
    double logs = 0;
    for (int t = season; t < values.length; t++) {
      if (t > season && t % season == 0) {
        gain = seasonal / variance;
        variance = 1 + seasonal * (seasonal - gain);
      }
      double steady = values[t - season] + growth - gain * strayed[t - season];
      double expected = ar * strayed[t - 1] - ma * error;
      values[t] = t < past.length ? values[t] : steady + expected;
      strayed[t] = values[t] - steady;
      error = strayed[t] - expected;
      if (t < past.length) {
        sizes += Math.abs(error) / Math.sqrt(variance);
        logs += Math.log(variance) / 2;
      }
    }
    // Laplace's likelihood, so that one wild reading does not decide.
    return new Fit(
        Arrays.copyOfRange(values, past.length, values.length),
        -(past.length - season) * Math.log(sizes) - logs);
  }
}
