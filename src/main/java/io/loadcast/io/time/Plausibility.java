package io.loadcast.io.time;

import static io.loadcast.io.time.SeriesRows.DAY;

import io.loadcast.core.InputException;
import io.loadcast.io.table.Notes;
import io.loadcast.series.Step;
import io.loadcast.series.WallClock;
import io.loadcast.text.Digits;
import java.time.LocalTime;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;

/** Checks on the sorted starts of a series's readings, for times that parse but cannot be meant. */
final class Plausibility {
  /** One or two readings further than this many days, and steps, from the rest are mistyped. */
  private static final int FAR_DAYS = 300;

  private static final int FAR_STEPS = 24;

  /** A grid longer than this must have a reading in one interval of a hundred. */
  private static final int LONG_GRID = 100_000;

  private Plausibility() {}

  /**
   * Refuses a series that would be mostly one gap, before any of it is allocated.
   *
   * @param about a reading's place and time, for the message
   */
  static void refuseStrays(
      int count, IntToLongFunction starts, Step step, IntFunction<String> about) {
    if (count < 2) {
      return;
    }
    int widest = 1;
    long gap = 0;
    for (int k = 1; k < count; k++) {
      long spacing = starts.applyAsLong(k) - starts.applyAsLong(k - 1);
      widest = spacing > gap ? k : widest;
      gap = Math.max(gap, spacing);
    }
    double length = step.inDays() * DAY;
    double intervals = (starts.applyAsLong(count - 1) - starts.applyAsLong(0)) / length;
    int apart = Math.min(widest, count - widest);
    boolean alone =
        apart <= 2
            && count > 4 * apart
            && gap > Math.max((double) FAR_DAYS * DAY, FAR_STEPS * length);
    if (alone || intervals > Math.max(LONG_GRID, 100.0 * count)) {
      throw new InputException(
          about.apply(apart == widest ? widest - 1 : widest)
              + " is "
              + Digits.count(Math.round((double) gap / DAY), "day")
              + " from the other readings. Correct its date, or remove the row.");
    }
  }

  /** Whole days that run from just after midnight up to midnight are likely labelled by ends. */
  static void reportLikelyEnds(
      long firstStart, long lastStart, Step step, WallClock clock, String file, Notes notes) {
    LocalTime first = clock.localTime(firstStart).toLocalTime();
    LocalTime last = clock.localTime(lastStart).toLocalTime();
    if (first.toSecondOfDay() == 60 * step.amount() && last.equals(LocalTime.MIDNIGHT)) {
      notes.add(
          "label",
          file
              + ": times run from "
              + first
              + " to 00:00, and are taken as the starts of their intervals. If they are the ends, pass withLabel(end).");
    }
  }
}
