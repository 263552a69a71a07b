package io.loadcast.methods.longterm;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The scale on which members work, where 0.01 is about one per cent of the load. It is logarithmic
 * where the load stays clear of zero, since growth and seasons then act in proportion.
 */
record WorkingScale(boolean logarithmic, double unit) {
  /** Up to this share of readings at or below zero are taken for faults of the meter. */
  private static final double FAULTS = 0.05;

  /** The scale for some loads, of which at least one is not NaN. */
  static WorkingScale of(double[] loads) {
    double[] readings = Arrays.stream(loads).filter(Double::isFinite).toArray();
    double[] sizes = Arrays.stream(readings).map(Math::abs).filter(size -> size > 0).toArray();
    long zeros = readings.length - sizes.length;
    int last = readings.length - 1;
    boolean stopped = last > 0 && readings[last] == 0 && readings[last - 1] == 0;
    return new WorkingScale(
        zeros <= FAULTS * readings.length
            && !stopped
            && Arrays.stream(readings).allMatch(load -> load >= 0),
        sizes.length == 0 ? 1 : new Median().evaluate(sizes));
  }

  /** NaN for a load that has no place on this scale. */
  double apply(double load) {
    if (!logarithmic) {
      return load / unit;
    }
    return load > 0 ? Math.log(load / unit) : Double.NaN;
  }

  double invert(double value) {
    return unit * (logarithmic ? Math.exp(value) : value);
  }

  /** A value after its load changes by so much. A fall slows, so that a logarithm remains. */
  double moved(double value, double change) {
    if (!logarithmic) {
      return value + change / unit;
    }
    double share = change / invert(value);
    return value + (share > 0 ? Math.log1p(share) : share);
  }
}
