package io.loadcast.features;

import io.loadcast.core.Internal;
import io.loadcast.state.State;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Puts a column on a common scale: {@code (value - centre) / spread}, once held within limits.
 *
 * @param least values are held above this, since a model knows nothing far from its training rows
 */
@Internal
public record Scaling(double centre, double spread, double least, double most) {
  /** Mean 0 and deviation 1, within the range seen and half as much again on each side. */
  static Scaling standard(double[] values) {
    DoubleSummaryStatistics seen = Arrays.stream(values).summaryStatistics();
    double mean = seen.getAverage();
    double range = seen.getMax() - seen.getMin();
    double deviation =
        Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElse(0));
    // A rare flag would otherwise be dozens of deviations out, and swamp the other inputs.
    boolean flag = Arrays.stream(values).allMatch(v -> v == 0 || v == 1);
    double spread = range < 1e-9 ? 1 : flag ? 0.5 : deviation;
    return new Scaling(mean, spread, seen.getMin() - range / 2, seen.getMax() + range / 2);
  }

  /** The range seen becomes -1 to 1, with no limits. */
  static Scaling unitRange(double[] values) {
    DoubleSummaryStatistics seen = Arrays.stream(values).summaryStatistics();
    double half = (seen.getMax() - seen.getMin()) / 2;
    return new Scaling(
        seen.getMin() + half, half > 0 ? half : 1, -Double.MAX_VALUE, Double.MAX_VALUE);
  }

  boolean varies() {
    return most - least > 2e-9;
  }

  double scaled(double value) {
    return (limited(value) - centre) / spread;
  }

  double unscaled(double value) {
    return limited(centre + spread * value);
  }

  private double limited(double value) {
    return value < least ? least : value > most ? most : value;
  }

  State state() {
    return State.builder()
        .put("centre", centre)
        .put("spread", spread)
        .put("least", least)
        .put("most", most)
        .build();
  }

  static Scaling restore(State state) {
    State.require(state.number("spread") > 0, "spread");
    return new Scaling(
        state.number("centre"),
        state.number("spread"),
        state.number("least"),
        state.number("most"));
  }
}
