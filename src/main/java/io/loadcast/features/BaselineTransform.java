package io.loadcast.features;

import io.loadcast.tuning.Constant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * Lags of what the load did beyond a {@link Baseline}, and a forecast that starts from the baseline
 * plus that excess.
 *
 * @param anomaly the effect of weather not known ahead, less its usual effect
 */
record BaselineTransform(
    SeriesState series, FilledColumn expected, FilledColumn excess, FilledColumn anomaly)
    implements TargetTransform {

  static BaselineTransform of(SeriesState series, Baseline.Curves curves) {
    double[] excess = new double[series.size()];
    double[] anomaly = new double[series.size()];
    Arrays.setAll(excess, i -> series.reading(i) - curves.met()[i]);
    Arrays.setAll(anomaly, i -> curves.met()[i] - curves.expected()[i]);
    return new BaselineTransform(
        series,
        new FilledColumn(curves.expected()),
        FilledColumn.filled(excess, series.spec().periods().day(), 0),
        new FilledColumn(anomaly));
  }

  /**
   * The shares of the excess sum to 1, so that a new level is followed whatever the learner does.
   */
  @Override
  public double anchor(int origin, int target) {
    SeasonalPeriods periods = series.spec().periods();
    double day =
        series.spec().constant(Constant.EXCESS_DAY_SHARE)
            * fade(origin, target, Constant.EXCESS_DAY_FADE);
    double week =
        series.spec().constant(Constant.EXCESS_WEEK_SHARE)
            * fade(origin, target, Constant.EXCESS_WEEK_FADE);
    return expected.at(target)
        + day * excess.mean(origin - 1, periods.day())
        + week * excess.mean(origin - 1, periods.season())
        + (1 - day - week) * excess.mean(origin - 1, 4 * periods.season())
        + series.spec().constant(Constant.WEATHER_PERSISTENCE)
            * day
            * anomaly.mean(origin - 1, periods.day());
  }

  /** 1 on the first day of the horizon. */
  private double fade(int origin, int target, Constant days) {
    int later = (target - origin) / series.spec().periods().day();
    return later == 0 ? 1 : FastMath.exp(-later / series.spec().constant(days));
  }

  @Override
  public List<Input> loadInputs() {
    int day = series.spec().periods().day();
    List<Input> inputs = new ArrayList<>(LagInputs.of(series, excess, "beyond baseline, "));
    inputs.add(new Input(Input.LOAD, "baseline", (o, t) -> expected.at(t)));
    inputs.add(
        new Input(
            Input.LOAD,
            "baseline's change since last day",
            (o, t) -> expected.at(t) - expected.at(series.daysBack(o, t, 0))));
    inputs.add(
        faded("anomaly, same time, last day", (o, t) -> anomaly.at(series.daysBack(o, t, 0))));
    inputs.add(faded("anomaly, day before last", (o, t) -> anomaly.mean(o - 1 - day, day)));
    if (day > 1) {
      inputs.add(faded("anomaly, last reading", (o, t) -> anomaly.at(o - 1)));
    }
    return inputs;
  }

  private Input faded(String detail, Input.Formula value) {
    return new Input(
        Input.LOAD,
        detail + ", faded",
        (o, t) -> fade(o, t, Constant.EXCESS_DAY_FADE) * value.at(o, t));
  }
}
