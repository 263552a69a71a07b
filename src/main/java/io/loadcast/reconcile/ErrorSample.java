package io.loadcast.reconcile;

import io.loadcast.series.Step;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A few of the errors of each held-out forecast of one series. The origin alone decides the leads
 * that are kept, so the samples of different series line up.
 *
 * @param starts the first time of each forecast, rising, in seconds from 1970
 * @param errors for each of them, forecast minus actual at each lead kept, or NaN
 * @param span the seconds that one forecast covers
 */
record ErrorSample(long[] starts, float[][] errors, long span) {
  /** Neighbouring leads share their errors, so this many of one forecast say enough. */
  static final int LEADS = 8;

  /** The errors of these trials, times a factor. */
  static ErrorSample of(PastErrors.Trials trials, Step step, double factor) {
    int count = trials.starts().length;
    int steps = count == 0 ? 0 : trials.forecast().length / count;
    int kept = Math.min(LEADS, steps);
    long[] starts = Arrays.stream(trials.starts()).mapToLong(start -> (long) start).toArray();
    float[][] errors = new float[count][kept];
    for (int k = 0; k < count; k++) {
      int turn = new SplittableRandom(starts[k]).nextInt(steps);
      for (int j = 0; j < kept; j++) {
        int at = k * steps + (turn + j * steps / kept) % steps;
        errors[k][j] = (float) (factor * (trials.forecast()[at] - trials.actual()[at]));
      }
    }
    return new ErrorSample(starts, errors, Math.round(86_400 * step.inDays() * steps));
  }

  int leads() {
    return errors.length == 0 ? 0 : errors[0].length;
  }

  /** One of the errors from an origin, or NaN. */
  double at(long start, int index) {
    int k = Arrays.binarySearch(starts, start);
    return k >= 0 && index < leads() ? errors[k][index] : Double.NaN;
  }

  /** NaN if it has no errors. */
  double meanSquare() {
    return Arrays.stream(errors)
        .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(j -> row[j]))
        .filter(Double::isFinite)
        .map(error -> error * error)
        .average()
        .orElse(Double.NaN);
  }
}
