package io.loadcast.io.time;

import io.loadcast.series.Step;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The times of a sensor that logs only when its value changes, so that each value holds. */
final class OnChange {
  /** A logger with a clock has nearly every spacing like the one before. Chance gives a third. */
  private static final double ERRATIC = 0.6;

  /** A sensor that is polled every minute or less, and never logs a value twice, needs less. */
  private static final double POLLED = 0.9;

  /** A silence is an outage if it is four times those that fill the time, within these seconds. */
  private static final int LEAST_SILENCE = 3600;

  private static final int MOST_SILENCE = 86_400;

  private final long median;
  private final long longestHold;

  /** For sorted, distinct seconds. */
  OnChange(long[] times) {
    long[] spacings = Cadence.spacings(times);
    Arrays.sort(spacings);
    median = spacings[spacings.length / 2];
    // The spacing up to which three quarters of the time is spent, leaving out whole days.
    long total = Arrays.stream(spacings).filter(spacing -> spacing <= MOST_SILENCE).sum();
    int k = 0;
    for (long sum = spacings[0]; 4 * sum < 3 * total; sum += spacings[k]) {
      k++;
    }
    longestHold = Math.max(LEAST_SILENCE, Math.min(MOST_SILENCE, 4 * spacings[k]));
  }

  /**
   * Whether readings at these seconds, whose commonest spacing is the step, are such a sensor's.
   */
  static boolean isShownBy(long[] times, IntToDoubleFunction reading, long step) {
    long[] spacings = Cadence.spacings(times);
    double steady =
        IntStream.range(1, spacings.length)
            .map(k -> 4 * Math.abs(spacings[k] - spacings[k - 1]) <= spacings[k] ? 1 : 0)
            .average()
            .orElse(1);
    boolean changing =
        IntStream.range(1, times.length)
            .noneMatch(k -> reading.applyAsDouble(k) == reading.applyAsDouble(k - 1));
    boolean onMinutes =
        Arrays.stream(spacings).allMatch(spacing -> spacing % 60 == 0) && step == 60;
    return changing && step <= 60 ? steady < POLLED : steady < ERRATIC && !onMinutes;
  }

  /** How long a reading holds, given the time to its neighbour or 0 if it has none. */
  long length(long spacing) {
    return spacing > 0 && spacing <= longestHold
        ? spacing
        : spacing == 0 ? median : Math.min(median, spacing);
  }

  /** A step to gather the readings to. */
  Step step() {
    return Step.minutes(median < 15 * 60 ? 15 : 60);
  }
}
