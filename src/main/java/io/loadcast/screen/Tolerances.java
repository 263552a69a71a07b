package io.loadcast.screen;

import io.loadcast.series.Quantiles;
import java.util.function.IntPredicate;

/**
 * How a series behaves when it is sound, learned from its own past.
 *
 * @param level the mean size of the recent load
 * @param noise a surprise that few readings exceed
 * @param low the recent base load
 * @param high the size that few readings exceed
 * @param repeats more equal readings in a row than this are suspect
 */
record Tolerances(double level, double noise, double low, double high, int repeats) {
  /** A sample of this size fixes a quantile well enough. */
  private static final int MOST_SAMPLED = 1000;

  /** With fewer readings than this, the outer quantiles would be the faults themselves. */
  private static final int MANY = 200;

  private static final int RECENT_SEASONS = 4;

  /** A stuck meter repeats for this many times as long as nearly any earlier run did. */
  static final int RUN_MULTIPLE = 3;

  private static final int FEWEST_REPEATS = 4;

  /** Learns from what was accepted before {@code end}, back to a year. */
  static Tolerances of(SoundPast past, int start, int end) {
    int from = Math.max(start, end - past.year);
    // An odd stride that shares no factor with a day or a week visits every time of either.
    int stride = Math.max(1, (end - from) / MOST_SAMPLED);
    while (stride > 1
        && (stride % 2 == 0 || stride % 3 == 0 || stride % 5 == 0 || stride % 7 == 0)) {
      stride++;
    }
    int apart = stride;
    int count = (end - from) / apart;
    Quantiles surprises =
        Quantiles.of(
            0,
            count,
            k -> {
              int at = end - 1 - k * apart;
              return Math.abs(past.surprise(past.at(at), at, at - past.hour));
            });
    Quantiles sizes = Quantiles.of(0, count, k -> Math.abs(past.at(end - 1 - k * apart)));
    int span = Math.min(end - start, Math.max(3, (past.fine ? RECENT_SEASONS : 1) * past.season));
    Quantiles recent = Quantiles.of(0, span / past.hour, k -> past.at(end - 1 - k * past.hour));
    boolean many = sizes.count() >= MANY;
    double high = sizes.at(many ? 0.99 : 0.9);
    return new Tolerances(
        meanSize(past, end - span, end, high),
        surprises.at(many ? 0.97 : 0.85),
        recent.at(recent.count() >= MANY ? 0.01 : 0.05),
        high,
        repeats(past, from, end));
  }

  private static double meanSize(SoundPast past, int from, int to, double high) {
    double sum = 0;
    int count = 0;
    for (int i = from; i < to; i++) {
      if (!Double.isNaN(past.at(i))) {
        sum += Math.min(high, Math.abs(past.at(i)));
        count++;
      }
    }
    return sum / count;
  }

  /** A coarse meter repeats itself often. The longest run is left out, as it may be a fault. */
  private static int repeats(SoundPast past, int from, int to) {
    int longest = 1;
    int second = 1;
    int run = 1;
    for (int i = from + 1; i <= to; i++) {
      if (i < to && past.at(i) == past.at(i - 1)) {
        run++;
      } else {
        second = Math.max(second, Math.min(longest, run));
        longest = Math.max(longest, run);
        run = 1;
      }
    }
    return Math.max(Math.max(FEWEST_REPEATS, 3 * past.hour), RUN_MULTIPLE * second);
  }

  /** The most indices in a row that pass a test. */
  static int longestRun(int from, int to, IntPredicate counts) {
    int longest = 0;
    int run = 0;
    for (int i = from; i < to; i++) {
      run = counts.test(i) ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  /** Whether the load often changes by as much as its own size, as a home's does. */
  boolean isSpiky() {
    return noise > level / 4;
  }
}
