package io.loadcast.io.time;

import org.jspecify.annotations.Nullable;

/**
 * Rows put in their intervals.
 *
 * @param order the rows in order of time
 * @param firsts where each interval's rows start in that order, and then where the last one's end;
 *     null if each interval has one row
 * @param endLabelled whether the times as written are the intervals' ends
 * @param held whether each reading holds until the next, as from a sensor that logs on change
 */
record Placement(
    Intervals intervals, int[] order, int @Nullable [] firsts, boolean endLabelled, boolean held) {
  int first(int interval) {
    return firsts == null ? interval : firsts[interval];
  }

  int count(int interval) {
    return first(interval + 1) - first(interval);
  }

  /** The row at a place among an interval's rows. */
  int row(int interval, int place) {
    return order[first(interval) + place];
  }
}
