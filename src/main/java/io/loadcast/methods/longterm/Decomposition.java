package io.loadcast.methods.longterm;

import java.util.Arrays;

/**
 * What the smoothers make of a history at one origin. Values are on the working scale, and free of
 * the effects of the calendar and the drivers, which {@link #load} puts back.
 *
 * @param year the steps in a year
 * @param past the history with gaps filled, outliers drawn in, and shifts of level undone
 * @param damped the forecast of the smoothers with a damped trend
 * @param level the forecast of those with no trend
 * @param season the yearly wave, over the history and then the horizon
 * @param effects of the calendar and the drivers, over the horizon
 */
record Decomposition(
    WorkingScale scale,
    double year,
    double[] past,
    double[] damped,
    double[] level,
    double[] season,
    double[] effects) {
  int horizon() {
    return effects.length;
  }

  /** The whole number of steps nearest to so many years. */
  int steps(double years) {
    return (int) Math.round(years * Math.max(1, year));
  }

  /** The history without its yearly wave. */
  double[] adjusted() {
    double[] adjusted = new double[past.length];
    Arrays.setAll(adjusted, t -> past[t] - season[t]);
    return adjusted;
  }

  /** A member's forecast as load. */
  double[] load(double[] forecast) {
    double[] load = new double[forecast.length];
    Arrays.setAll(load, i -> scale.invert(forecast[i] + effects[i]));
    return load;
  }
}
