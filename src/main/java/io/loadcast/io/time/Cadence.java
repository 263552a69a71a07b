package io.loadcast.io.time;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** The rhythm of sorted, distinct times in some unit: seconds, days or months. */
final class Cadence {
  /** So many equal spacings in a row are a step, and not a run of gaps. */
  static final int RUN = 24;

  /** How far in seconds a logger's time may stray from its grid. */
  private static final int MOST_JITTER = 150;

  private final long[] times;
  private final int unit;
  private final long step;
  private final long phase;

  /** The step from each index on, where a long run shows one. */
  private final TreeMap<Integer, Long> runs = new TreeMap<>();

  /**
   * Finds the step.
   *
   * @param unit what a step is a multiple of: 60 for seconds, and otherwise 1
   * @param otherwise the step if there is only one time
   */
  Cadence(long[] times, int unit, long otherwise) {
    this.times = times;
    long[] spacings = spacings(times);
    this.unit = spacings.length > 0 && commonest(spacings) < unit * 3 / 4 ? 1 : unit;
    Arrays.setAll(spacings, i -> rounded(spacings[i], this.unit));
    step = spacings.length == 0 ? otherwise : stepOf(spacings);
    long[] phases = new long[times.length];
    Arrays.setAll(phases, i -> Math.floorMod(times[i], step));
    phase = commonest(phases);
    for (int from = 0, i = 1; i <= spacings.length; i++) {
      if (i == spacings.length || !isLike(spacings[i], spacings[from])) {
        if (i - from >= RUN
            && (runs.isEmpty() || !isLike(spacings[from], runs.lastEntry().getValue()))) {
          runs.put(from, spacings[from]);
        }
        from = i;
      }
    }
  }

  /** From each time to the next. */
  static long[] spacings(long[] times) {
    long[] spacings = new long[times.length - 1];
    Arrays.setAll(spacings, i -> times[i + 1] - times[i]);
    return spacings;
  }

  /** Months are spaced 28 to 31 days apart. */
  private static boolean isLike(long spacing, long other) {
    return Math.abs(spacing - other) <= other / 9;
  }

  private static long rounded(long value, long unit) {
    return Math.floorDiv(value + unit / 2, unit) * unit;
  }

  /** The commonest spacing; or the least, where it is common too and the rest are gaps in it. */
  private long stepOf(long[] spacings) {
    long usual = Math.max(unit, commonest(spacings));
    if (unit > 1 && usual > 2 * MOST_JITTER && SeriesRows.DAY % usual != 0) {
      // A few times that stray by a minute make 15 minutes look like 14.
      long round = rounded(usual, 300);
      usual = Arrays.stream(spacings).distinct().count() > 2 ? round : usual;
    }

    long least = Arrays.stream(spacings).filter(s -> s > 0).min().orElse(usual);
    boolean finer =
        least < usual
            && 10 * Arrays.stream(spacings).filter(s -> s == least).count() >= spacings.length
            && Arrays.stream(spacings).allMatch(s -> s % least == 0)
            && (unit == 1 || usual - least > MOST_JITTER || least == unit);
    return finer ? least : usual;
  }

  /** The least of the commonest values. */
  private static long commonest(long[] values) {
    long middle = values[values.length / 2];
    int same = 0;
    for (long value : values) {
      same += value == middle ? 1 : 0;
    }
    if (2 * same > values.length) {
      return middle;
    }
    long[] sorted = values.clone();
    Arrays.sort(sorted);
    long best = sorted[0];
    for (int most = 0, from = 0, i = 1; i <= sorted.length; i++) {
      if (i == sorted.length || sorted[i] != sorted[from]) {
        best = i - from > most ? sorted[from] : best;
        most = Math.max(most, i - from);
        from = i;
      }
    }
    return best;
  }

  long step() {
    return step;
  }

  private long tolerance() {
    return unit == 1 ? 0 : Math.min(step / 4, MOST_JITTER);
  }

  boolean isOnGrid(long time) {
    return Math.abs(time - phase - rounded(time - phase, step)) <= tolerance();
  }

  /** The point of the grid for a time near it. A grid just off the round times moves onto them. */
  long snapped(long time) {
    long round = rounded(phase, step % 900 == 0 ? 900 : step);
    return rounded(time - phase, step)
        + (Math.abs(phase - round) <= tolerance() ? round : rounded(phase, unit));
  }

  /** Whether times are all like 00:59 or 00:59:59, the last moment of their intervals. */
  boolean namesLastMoments() {
    return unit > 1
        && step > 60
        && LongStream.of(1, 60)
            .anyMatch(
                early -> Arrays.stream(times).allMatch(time -> snapped(time) - time == early));
  }

  /** The first index that is off the grid or shares a point of it; or -1. */
  int firstStray() {
    for (int i = 0; i < times.length; i++) {
      if (!isOnGrid(times[i])
          || (i > 0
              && times[i] - times[i - 1] <= 2 * tolerance()
              && snapped(times[i]) == snapped(times[i - 1]))) {
        return i;
      }
    }
    return -1;
  }

  /** The index at which one lasting step gives way to another; or -1. */
  int firstChange() {
    return runs.size() < 2 ? -1 : runs.higherKey(runs.firstKey());
  }

  /** The step that holds from an index to the next. */
  long stepAt(int index) {
    Map.Entry<Integer, Long> run =
        runs.size() < 2 ? null : runs.floorEntry(Math.max(index, runs.firstKey()));
    return run == null ? step : run.getValue();
  }

  /** How long a reading lasts among uneven ones: up to its neighbour, unless there is a gap. */
  long lengthAt(int index, boolean isEnd) {
    int from = isEnd ? index - 1 : index;
    long usual = stepAt(from);
    long spacing = from < 0 || from + 1 >= times.length ? usual : times[from + 1] - times[from];
    return 2 * spacing < 3 * usual ? spacing : usual;
  }
}
