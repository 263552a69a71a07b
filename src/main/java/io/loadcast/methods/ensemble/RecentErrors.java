package io.loadcast.methods.ensemble;

import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.function.IntFunction;

/**
 * Corrects a forecast by the mean error at its time of day over the last weeks. It matters more as
 * a model ages and the load drifts from what it learned.
 */
@Internal
public final class RecentErrors {
  private RecentErrors() {}

  /**
   * What to add to each lead from an origin. A missing day counts as no error.
   *
   * @param earlier the origins of the last days
   * @param forecasts gives the uncorrected forecast from one of them, of at least {@code leads}
   */
  public static double[] correction(
      LoadSeries history,
      int origin,
      int[] earlier,
      IntFunction<double[]> forecasts,
      int leads,
      Constants constants) {
    double[] errors = new double[earlier.length * leads];
    double size = 0;
    int count = 0;
    for (int day = 0; day < earlier.length; day++) {
      double[] forecast = forecasts.apply(earlier[day]);
      for (int lead = 0; lead < leads; lead++) {
        int at = earlier[day] + lead;
        double error = at < origin ? history.load(at) - forecast[lead] : Double.NaN;
        if (Double.isFinite(error)) {
          errors[day * leads + lead] = error;
          size += Math.abs(error);
          count++;
        }
      }
    }
    double limit = constants.get(Constant.CORRECTION_LIMIT) * size / Math.max(1, count);
    double share =
        constants.get(Constant.CORRECTION_SHARE)
            / Math.max(1, constants.whole(Constant.CORRECTION_DAYS));
    double[] correction = new double[leads];
    for (int row = 0; row < errors.length; row++) {
      correction[row % leads] += share * Math.max(-limit, Math.min(limit, errors[row]));
    }
    return correction;
  }
}
