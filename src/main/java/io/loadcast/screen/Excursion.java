package io.loadcast.screen;

import io.loadcast.series.Quantiles;
import java.util.function.IntToDoubleFunction;

/** Readings that left the usual load abruptly, followed until they come back or the data ends. */
final class Excursion {
  /** It is over once the load is back within this share of its mean distance from the usual. */
  private static final double BACK = 0.4;

  /** Its recovery goes on while the load is still this share off, and closing. */
  private static final double RECOVERED = 0.07;

  private static final int MOST_RECOVERY_HOURS = 6;

  /** The load before it may differ from the usual by this factor, as weather makes it do. */
  private static final double MOST_DRIFT = 1.25;

  /** A reading under this share of the usual load is as good as none. */
  private static final double NEAR_ZERO = 0.05;

  /** A shift keeps the load's shape: its ratio to the usual varies little more than before. */
  private static final double STEADY_SPREAD = 0.1;

  private static final double STEADY_MULTIPLE = 2;

  /** A ratio within this factor of a power of ten is a change of unit. */
  private static final double UNIT_MARGIN = 1.35;

  /** The ratio at the edge is free of the weather, and is used if the rest bears it out so well. */
  private static final double EDGE_MARGIN = 0.15;

  final int from;

  /** 1 above the usual load, and -1 below. */
  final int sign;

  private final SoundPast past;
  private final IntToDoubleFunction reading;
  private final double least;
  private final double drift;
  private int to;
  private boolean ended;
  private int seen;

  /** Follows readings from an index up to, but not including, {@code limit}. */
  Excursion(
      SoundPast past, IntToDoubleFunction reading, double level, int from, int sign, int limit) {
    this.past = past;
    this.reading = reading;
    this.from = from;
    this.sign = sign;
    this.least = level / 10;
    int before = past.previous(from);
    double ratio = past.at(before) / past.usual(before, Math.max(0, before));
    drift = ratio > 0 ? Math.max(1 / MOST_DRIFT, Math.min(MOST_DRIFT, ratio)) : 1;
    follow(limit);
  }

  private void follow(int limit) {
    int confirming = past.day > 1 ? 2 * past.hour + 1 : 1;
    double sum = distance(from);
    int count = 1;
    for (to = from + 1; to < limit; to++) {
      double distance = distance(to);
      double back = BACK * sum / count;
      int until = Math.min(limit, to + confirming);
      // One reading ends a brief excursion. A longer one may be a noisy load's shift.
      if (distance < back
          && (count <= confirming || Quantiles.of(to, until, this::distance).median() < back)) {
        ended = true;
        seen = to + confirming;
        recover(limit);
        return;
      }
      if (!Double.isNaN(distance)) {
        sum += distance;
        count++;
      }
    }
    seen = limit;
  }

  private void recover(int limit) {
    int last = past.day > 1 && sign < 0 ? to + MOST_RECOVERY_HOURS * past.hour : to;
    double before = Double.POSITIVE_INFINITY;
    while (to < Math.min(limit, last) && distance(to) > RECOVERED && distance(to) < before) {
      before = distance(to++);
    }
    seen = Math.max(seen, to + 1);
  }

  /** The index after its last reading. */
  int to() {
    return to;
  }

  boolean hasEnded() {
    return ended;
  }

  /** The number of readings that must be known before its end is certain. */
  int seen() {
    return seen;
  }

  double expected(int index) {
    double usual = drift * past.usual(index, from);
    return Double.isNaN(usual) ? 10 * least : usual;
  }

  private double distance(int index) {
    double expected = expected(index);
    return sign * (reading.applyAsDouble(index) - expected) / Math.max(least, Math.abs(expected));
  }

  /** The index of the reading that is furthest out. */
  int worst() {
    int worst = from;
    for (int i = from; i < to; i++) {
      worst = sign * reading.applyAsDouble(i) > sign * reading.applyAsDouble(worst) ? i : worst;
    }
    return worst;
  }

  boolean isNearZero() {
    return Quantiles.of(from, to, i -> Math.abs(reading.applyAsDouble(i))).at(0.9)
        < NEAR_ZERO * 10 * least;
  }

  /** The new level over the old if the load has kept its shape, and otherwise NaN. */
  double steadyRatio() {
    int until = Math.min(to, from + Math.max(3, past.season));
    Quantiles logs = Quantiles.of(from, until, this::logRatio);
    Quantiles before =
        Quantiles.of(
            Math.max(0, from - Math.max(7, past.season)),
            from,
            i -> Math.log(past.at(i) / past.usual(i, i)));
    double usualSpread = before.count() == 0 ? 0 : spread(before);
    int comparable = Quantiles.of(from, until, i -> isComparable(i) ? 0 : Double.NaN).count();
    if (logs.count() < 0.8 * comparable
        || !(spread(logs) <= Math.max(STEADY_SPREAD, STEADY_MULTIPLE * usualSpread))) {
      return Double.NaN;
    }
    double tens = Math.rint(logs.median() / Math.log(10));
    if (tens != 0
        && Math.abs(logs.median() - tens * Math.log(10))
            < Math.log(UNIT_MARGIN) + usualSpread / 2) {
      return Math.pow(10, tens);
    }
    double edge = Quantiles.of(from, Math.min(to, from + 3 * past.hour), this::logRatio).median();
    return Math.exp(Math.abs(edge - logs.median()) < EDGE_MARGIN ? edge : logs.median());
  }

  private boolean isComparable(int index) {
    return Math.abs(expected(index)) > least && !Double.isNaN(reading.applyAsDouble(index));
  }

  private double logRatio(int index) {
    return isComparable(index)
        ? Math.log(reading.applyAsDouble(index) / expected(index))
        : Double.NaN;
  }

  /** About a standard deviation, but wide enough to notice a weekend that did not move. */
  private static double spread(Quantiles logs) {
    return (logs.at(0.85) - logs.at(0.15)) / 2;
  }
}
