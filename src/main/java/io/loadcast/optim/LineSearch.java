package io.loadcast.optim;

import java.util.Optional;

/**
 * Finds a point that meets the strong Wolfe conditions, by bracketing and cubic interpolation
 * (Nocedal and Wright, Numerical Optimization, section 3.5).
 */
final class LineSearch {
  private static final double ENOUGH_FALL = 1e-4;

  /** Under one half, which keeps Fletcher-Reeves directions downhill. */
  private static final double FLAT_ENOUGH = 0.1;

  /** A guess is refined once unless it is this flat, which makes the search exact on a parabola. */
  private static final double EXACT = 1e-4;

  private static final int MOST_TRIALS = 60;

  private LineSearch() {}

  private record Probe(double length, Point point, double slope) {}

  /** Such a point, or failing that the lowest one seen; empty if none was lower than the start. */
  static Optional<Point> along(Problem problem, Point from, double[] direction, double guess) {
    Probe start = new Probe(0, from, from.slope(direction));
    Probe low = start;
    Probe high = null;
    double length = guess;
    for (int trial = 0; trial < MOST_TRIALS && start.slope < 0 && length != low.length; trial++) {
      Point point = from.along(problem, length, direction);
      Probe probe = new Probe(length, point, point.slope(direction));
      boolean lower =
          point.value <= from.value + ENOUGH_FALL * length * start.slope
              && point.value < low.point.value
              && Double.isFinite(probe.slope);
      if (!lower) {
        high = probe;
      } else if (Math.abs(probe.slope) <= -(trial == 0 ? EXACT : FLAT_ENOUGH) * start.slope) {
        return Optional.of(point);
      } else {
        high = probe.slope * (length - low.length) > 0 ? low : high;
        low = probe;
      }
      double margin = trial == 0 ? EXACT : 0.1;
      length =
          high == null
              ? between(start, low, 1 + margin, 10, 10)
              : between(low, high, margin, 1 - margin, 0.2);
    }
    return low.length == 0 ? Optional.empty() : Optional.of(low.point);
  }

  /** The least of the cubic through two probes, kept within shares of the way from a to b. */
  private static double between(Probe a, Probe b, double least, double most, double otherwise) {
    double span = b.length - a.length;
    double d1 = a.slope + b.slope - 3 * (b.point.value - a.point.value) / span;
    double d2 = Math.signum(span) * Math.sqrt(d1 * d1 - a.slope * b.slope);
    double share = 1 - (b.slope + d2 - d1) / (b.slope - a.slope + 2 * d2);
    return a.length + span * (share > 0 ? Math.max(least, Math.min(most, share)) : otherwise);
  }
}
