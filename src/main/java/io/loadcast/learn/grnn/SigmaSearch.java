package io.loadcast.learn.grnn;

import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Which bandwidths a {@link Grnn} tries. It keeps the one of least leave-one-out error. */
@Internal
public enum SigmaSearch {
  /**
   * Down from four times the patterns' radius by factors of the square root of 2, for as long as
   * the error falls, and then four times as finely around the best. It suits inputs of any scale.
   */
  LADDER,
  /** Yao's grid: even steps up from the least sigma at which the closest patterns still meet. */
  GRID,
  /** Huang's ten trials: 1, then each half the last. It expects inputs within about [-1, 1]. */
  HALVING;

  private static final int RUNGS = 18;
  private static final int MOST_RUNGS = 36;
  private static final int GRID_POINTS = 200;

  /** The error at each sigma tried, given a way to score many at once. */
  NavigableMap<Double, Double> curve(
      double[][] patterns, double radius, UnaryOperator<double[]> score) {
    NavigableMap<Double, Double> curve = new TreeMap<>();
    switch (this) {
      case HALVING -> add(curve, score, powers(1, IntStream.range(0, 10).map(k -> -8 * k)));
      case GRID -> add(curve, score, grid(patterns, radius));
      case LADDER -> {
        add(curve, score, powers(4 * radius, IntStream.range(0, RUNGS).map(k -> -4 * k)));
        while (curve.size() < MOST_RUNGS && best(curve) == curve.firstKey()) {
          add(curve, score, powers(curve.firstKey(), IntStream.rangeClosed(1, 6).map(k -> -4 * k)));
        }
        // In this order the second of each pair is the first over the square root of 2.
        add(curve, score, powers(best(curve), IntStream.of(3, -1, 2, -2, 1, -3)));
      }
    }
    return curve;
  }

  /** The sigma of least error, and the widest of those that differ only by rounding. */
  static double best(NavigableMap<Double, Double> curve) {
    double least = Collections.min(curve.values());
    return curve.descendingMap().entrySet().stream()
        .filter(point -> point.getValue() <= least * (1 + 1e-9))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseThrow();
  }

  private static void add(
      Map<Double, Double> curve, UnaryOperator<double[]> score, double[] sigmas) {
    double[] errors = score.apply(sigmas);
    for (int s = 0; s < sigmas.length; s++) {
      curve.put(sigmas[s], errors[s]);
    }
  }

  private static double[] powers(double sigma, IntStream eighthsOfOctave) {
    return eighthsOfOctave.mapToDouble(k -> sigma * Math.pow(2, k / 8.0)).toArray();
  }

  /** The paper gives no upper end. At twice the radius the estimate is close to the plain mean. */
  private static double[] grid(double[][] patterns, double radius) {
    double least = Math.sqrt(-closestSquared(patterns) / (2 * Math.log(Double.MIN_VALUE)));
    double start = Math.min(least, radius);
    double[] sigmas = new double[GRID_POINTS];
    Arrays.setAll(sigmas, k -> start + k * (2 * radius - start) / (GRID_POINTS - 1));
    return sigmas;
  }

  /** The least squared distance between patterns that differ. */
  private static double closestSquared(double[][] patterns) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < patterns.length; i++) {
      Cancellation.check();
      for (int j = 0; j < i; j++) {
        double sum = 0;
        for (int k = 0; k < patterns[i].length && sum < least; k++) {
          double gap = patterns[i][k] - patterns[j][k];
          sum += gap * gap;
        }
        least = sum > 0 && sum < least ? sum : least;
      }
    }
    return least;
  }
}
