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
 * @param swings half the squared change in the excess from each week to the next
 */
record BaselineTransform(
    SeriesState series,
    FilledColumn expected,
    FilledColumn excess,
    FilledColumn anomaly,
    FilledColumn swings)
    implements TargetTransform {

  private static final int YEAR_DAYS = 364;

  /** The days of history that forecasts read to find the level that the load goes back to. */
  static int daysRead(FeatureSpec spec) {
    boolean far = spec.annual() && spec.horizon() > 2 * spec.periods().day();
    return far && spec.constant(Constant.EXCESS_REVERSION) > 0 ? YEAR_DAYS : 0;
  }

  static BaselineTransform of(SeriesState series, Baseline.Curves curves) {
    double[] excess = new double[series.size()];
    double[] anomaly = new double[series.size()];
    Arrays.setAll(excess, i -> series.reading(i) - curves.met()[i]);
    Arrays.setAll(anomaly, i -> curves.met()[i] - curves.expected()[i]);
    FilledColumn filled = FilledColumn.filled(excess, series.spec().periods().day(), 0);
    int week = series.spec().periods().season();
    double[] swings = new double[daysRead(series.spec()) > 0 ? series.size() : 0];
    Arrays.setAll(swings, i -> Math.pow(filled.mean(i, week) - filled.mean(i - week, week), 2) / 2);
    return new BaselineTransform(
        series,
        new FilledColumn(curves.expected()),
        filled,
        new FilledColumn(anomaly),
        new FilledColumn(swings));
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
        + (1 - day - week) * lasting(origin, target)
        + series.spec().constant(Constant.WEATHER_PERSISTENCE)
            * day
            * anomaly.mean(origin - 1, periods.day());
  }

  /**
   * The excess of the last four weeks. Days ahead it goes back to that of the last year, as a warm
   * month ends, unless it is far beyond the usual swings, as growth or a lockdown is.
   */
  private double lasting(int origin, int target) {
    SeasonalPeriods periods = series.spec().periods();
    double recent = excess.mean(origin - 1, 4 * periods.season());
    int year = daysRead(series.spec()) * periods.day();
    if (year == 0) {
      return recent;
    }
    double gap = recent - excess.mean(origin - 1, year);
    double doubt =
        series.spec().constant(Constant.EXCESS_REVERSION) * swings.mean(origin - 1, year);
    double passing = doubt > 0 ? doubt / (doubt + gap * gap) : 0;
    return recent - (1 - fade(origin, target, Constant.EXCESS_DAY_FADE)) * passing * gap;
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
