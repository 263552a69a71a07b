package io.loadcast.screen;

import io.loadcast.series.Quantiles;
import java.util.stream.IntStream;

/**
 * What the first readings of a series say of it, before there are any to judge them by.
 *
 * @param first the index of the first reading
 * @param start the same after any zeros from before the meter began
 * @param until the readings that a full warm-up takes
 * @param high the size of load that the first season reaches
 * @param judges whether there are enough readings to judge any
 */
record WarmUp(int first, int start, int until, Tolerances usual, double high, boolean judges) {
  /** The first tolerances come from so many seasons, and at least so many readings. */
  private static final int SEASONS = 2;

  private static final int READINGS = 56;
  static final int FEWEST_READINGS = 5;

  /** From the first {@code end} readings. It leaves {@code past} as empty as it found it. */
  static WarmUp of(double[] raw, int end, SoundPast past) {
    int first = 0;
    while (first < end && Double.isNaN(raw[first])) {
      first++;
    }
    int begun = first;
    while (begun < end && !(Math.abs(raw[begun]) > 0)) {
      begun++;
    }
    int until = begun + Math.max(READINGS, past.fine ? SEASONS * past.season : 0);
    int known = Math.min(end, until);
    boolean notBegun =
        begun < end
            && begun - first >= Math.max(2, past.day)
            && begun - first
                > Tolerances.RUN_MULTIPLE * Tolerances.longestRun(begun, known, i -> raw[i] == 0);
    int start = notBegun ? begun : first;
    IntStream.range(start, known).forEach(i -> past.put(i, raw[i]));
    Tolerances usual = Tolerances.of(past, start, known);
    // Growth or a change of unit within these readings must not make the first look suspect.
    int season = Math.min(known, begun + Math.max(FEWEST_READINGS, past.season));
    Quantiles opening = Quantiles.of(begun, season, i -> Math.abs(raw[i]));
    double high = opening.at(opening.count() > READINGS ? 0.98 : 0.75);
    if (!past.fine || (usual.high() > Onsets.EXTREME * high && !usual.isSpiky())) {
      Tolerances early = Tolerances.of(past, start, season);
      usual =
          new Tolerances(
              early.level(),
              past.fine ? early.noise() : usual.noise(),
              early.low(),
              early.high(),
              usual.repeats());
    }
    past.forget(start, known);
    return new WarmUp(first, start, until, usual, high, known - begun >= FEWEST_READINGS);
  }
}
