package io.loadcast.features;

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
record BaselineScene(Window window, Track expected, Track excess, Track anomaly) implements Scene {
  /** The days in which the last day's excess, and unusual weather, fade by a factor of e. */
  private static final double DAY_FADES = 4;

  private static final double WEEK_FADES = 14;

  static BaselineScene of(Window window, Baseline.Curves curves) {
    double[] excess = new double[window.size()];
    double[] anomaly = new double[window.size()];
    Arrays.setAll(excess, i -> window.reading(i) - curves.met()[i]);
    Arrays.setAll(anomaly, i -> curves.met()[i] - curves.expected()[i]);
    return new BaselineScene(
        window,
        new Track(curves.expected()),
        Track.filled(excess, window.layout().rhythm().day(), 0),
        new Track(anomaly));
  }

  /**
   * The shares of the excess sum to 1, so that a new level is followed whatever the learner does.
   */
  @Override
  public double anchor(int origin, int target) {
    Rhythm rhythm = window.layout().rhythm();
    double day = 0.5 * fade(origin, target, DAY_FADES);
    double week = 0.3 * fade(origin, target, WEEK_FADES);
    return expected.at(target)
        + day * excess.mean(origin - 1, rhythm.day())
        + week * excess.mean(origin - 1, rhythm.season())
        + (1 - day - week) * excess.mean(origin - 1, 4 * rhythm.season())
        + 1.4 * day * anomaly.mean(origin - 1, rhythm.day());
  }

  /** 1 on the first day of the horizon. */
  private double fade(int origin, int target, double days) {
    int later = (target - origin) / window.layout().rhythm().day();
    return FastMath.exp(-later / days);
  }

  @Override
  public List<Input> loadInputs() {
    int day = window.layout().rhythm().day();
    List<Input> inputs = new ArrayList<>(LagInputs.of(window, excess, "beyond baseline, "));
    inputs.add(new Input(Input.LOAD, "baseline", (o, t) -> expected.at(t)));
    inputs.add(
        new Input(
            Input.LOAD,
            "baseline's change since last day",
            (o, t) -> expected.at(t) - expected.at(window.daysBack(o, t, 0))));
    inputs.add(
        faded("anomaly, same time, last day", (o, t) -> anomaly.at(window.daysBack(o, t, 0))));
    inputs.add(faded("anomaly, day before last", (o, t) -> anomaly.mean(o - 1 - day, day)));
    if (day > 1) {
      inputs.add(faded("anomaly, last reading", (o, t) -> anomaly.at(o - 1)));
    }
    return inputs;
  }

  private Input faded(String detail, Input.Formula value) {
    return new Input(
        Input.LOAD, detail + ", faded", (o, t) -> fade(o, t, DAY_FADES) * value.at(o, t));
  }
}
