package io.loadcast.calibrate;

import io.loadcast.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How the errors of one forecast move together, by their distance in steps. */
final class ErrorCorrelation {
  /** Two days of quarter hours. An autoregression carries the correlation on from there. */
  private static final int MOST_DISTANCE = 192;

  /** No error counts for more than so many root mean squares, so that one fault cannot decide. */
  private static final double MOST_SIZE = 3;

  private ErrorCorrelation() {}

  /**
   * From errors that were each divided by their expected size, with NaN for a gap. They are not
   * centred, since a bias adds up over a day as a shared error does.
   */
  static double[] of(List<double[]> windows) {
    double limit =
        MOST_SIZE
            * Math.sqrt(
                windows.stream()
                    .flatMapToDouble(Arrays::stream)
                    .filter(Double::isFinite)
                    .map(e -> e * e)
                    .average()
                    .orElse(0));
    // The longest distances have too few pairs to tell.
    int count = Math.min(MOST_DISTANCE, windows.get(0).length * 3 / 4) + 1;
    double[] products = new double[count];
    double[] squares = new double[count];
    for (double[] window : windows) {
      double[] held =
          Arrays.stream(window).map(e -> Math.max(-limit, Math.min(limit, e))).toArray();
      for (int i = 0; i < held.length; i++) {
        for (int apart = 0; apart < Math.min(count, held.length - i); apart++) {
          double other = held[i + apart];
          if (!Double.isNaN(held[i] + other)) {
            products[apart] += held[i] * other;
            squares[apart] += (held[i] * held[i] + other * other) / 2;
          }
        }
      }
    }
    return IntStream.range(0, count)
        .takeWhile(apart -> squares[apart] > 0)
        .mapToDouble(apart -> products[apart] / squares[apart])
        .toArray();
  }

  /** That of a saved calibration. Earlier releases saved none. */
  static double[] within(State state) {
    double[] saved = state.has("correlation") ? state.vector("correlation") : new double[0];
    State.require(
        saved.length <= MOST_DISTANCE + 1 && Arrays.stream(saved).allMatch(Double::isFinite),
        "correlation");
    return saved;
  }
}
