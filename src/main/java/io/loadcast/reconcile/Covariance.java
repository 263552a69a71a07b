package io.loadcast.reconcile;

import io.loadcast.compute.algebra.GramMatrix;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.state.State;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The covariance of the forecast errors of a fleet's series and sums, shrunk towards its diagonal
 * (Schäfer and Strimmer, 2005).
 *
 * <p>It is held as a diagonal plus {@code (1 - shrinkage) U U'}, where U has a bounded number of
 * columns, so that memory and time grow only in proportion to the number of series.
 *
 * @param names each series's row. One that has no errors has none
 * @param errors U: a row of errors for each series, over the root of their number; 0 if missing
 * @param variances the diagonal of the whole
 * @param stretches each one's error once reconciled, over its error before
 */
record Covariance(
    Map<String, Integer> names,
    double[][] errors,
    double[] variances,
    double shrinkage,
    double[] stretches) {
  static final Covariance NONE =
      new Covariance(Map.of(), new double[0][], new double[0], 1, new double[0]);

  /** The rank of U. Ten thousand series then take 40 MB. */
  private static final int MOST_POINTS = 500;

  /** Keeps the matrix invertible where a sum's errors are exactly those of its parts. */
  private static final double LEAST_SHRINKAGE = 0.02;

  /** Fewer independent stretches of time than this cannot tell a correlation from chance. */
  private static final int FEWEST_BLOCKS = 3;

  /** A series that has fewer of the shared points than this is taken as independent of the rest. */
  private static final double LEAST_SHARE = 0.25;

  /** From the errors at the origins that most of the series share. */
  static Covariance of(Map<String, ErrorSample> samples) {
    List<String> known =
        samples.entrySet().stream()
            .filter(e -> !Double.isNaN(e.getValue().meanSquare()))
            .map(Map.Entry::getKey)
            .toList();
    if (known.isEmpty()) {
      return NONE;
    }
    List<ErrorSample> all =
        known.stream().map(name -> Objects.requireNonNull(samples.get(name))).toList();
    long[] starts = sharedStarts(all);
    int leads = all.get(0).leads();
    int each = Math.min(leads, MOST_POINTS / starts.length);
    int points = each * starts.length;
    double[][] errors = new double[all.size()][points];
    double[] variances = new double[all.size()];
    for (int i = 0; i < errors.length; i++) {
      ErrorSample sample = all.get(i);
      double[] row = errors[i];
      Arrays.setAll(row, t -> sample.at(starts[t / each], t % each * leads / each));
      long seen = Arrays.stream(row).filter(Double::isFinite).count();
      boolean enough = seen >= LEAST_SHARE * points;
      Arrays.setAll(row, t -> enough && Double.isFinite(row[t]) ? row[t] / Math.sqrt(points) : 0);
      variances[i] = enough ? Vectors.dot(row, row) * points / seen : sample.meanSquare();
    }
    long blocks = 1 + (starts[starts.length - 1] - starts[0]) / all.get(0).span();
    return new Covariance(
        indexed(known),
        errors,
        variances,
        shrinkage(errors, (int) Math.min(blocks, starts.length)),
        ones(known.size()));
  }

  private static long[] sharedStarts(List<ErrorSample> samples) {
    Map<Long, Integer> counts = new TreeMap<>();
    samples.forEach(
        one -> Arrays.stream(one.starts()).forEach(start -> counts.merge(start, 1, Integer::sum)));
    int most = Collections.max(counts.values());
    long[] shared =
        counts.entrySet().stream()
            .filter(e -> 2 * e.getValue() > most)
            .mapToLong(Map.Entry::getKey)
            .toArray();
    int kept = Math.min(shared.length, MOST_POINTS);
    return IntStream.range(0, kept)
        .mapToLong(k -> shared[(int) ((long) k * shared.length / kept)])
        .toArray();
  }

  /**
   * The summed variance of the correlations, over their summed squares. Forecasts that overlap
   * share their errors, so the variance is taken between blocks of a horizon's length. Both sums
   * come from the Gram matrix of the points, without forming any correlation.
   */
  static double shrinkage(double[][] errors, int blocks) {
    if (blocks < FEWEST_BLOCKS) {
      return 1;
    }
    int points = errors[0].length;
    IntUnaryOperator block = t -> t * blocks / points;
    GramMatrix gram = new GramMatrix(points);
    double squares = 0;
    double withinBlocks = 0;
    for (double[] row : errors) {
      double norm = Vectors.dot(row, row);
      if (norm > 0) {
        gram.add(row, 1 / norm);
        double[] shares = new double[blocks];
        for (int t = 0; t < points; t++) {
          shares[block.applyAsInt(t)] += row[t] * row[t] / norm;
        }
        // Each series's correlation with itself is no part of either sum.
        squares -= 1;
        withinBlocks -= Vectors.dot(shares, shares);
      }
    }
    for (int t = 0; t < points; t++) {
      for (int s = 0; s < points; s++) {
        double square = gram.get(t, s) * gram.get(t, s);
        squares += square;
        withinBlocks += block.applyAsInt(t) == block.applyAsInt(s) ? square : 0;
      }
    }
    double variance = (blocks * withinBlocks - squares) / (blocks - 1);
    return variance < squares ? Math.max(LEAST_SHRINKAGE, variance / squares) : 1;
  }

  int points() {
    return errors.length == 0 ? 0 : errors[0].length;
  }

  /** The estimate from some of the points alone. */
  Covariance part(int from, int to) {
    double[][] some = new double[errors.length][];
    double[] spread = new double[errors.length];
    for (int i = 0; i < some.length; i++) {
      some[i] =
          Vectors.times(
              Math.sqrt(points() / (double) (to - from)), Arrays.copyOfRange(errors[i], from, to));
      spread[i] = variances[i] - Vectors.dot(errors[i], errors[i]) + Vectors.dot(some[i], some[i]);
    }
    return new Covariance(names, some, spread, shrinkage, stretches);
  }

  Covariance withStretches(double[] others) {
    return new Covariance(names, errors, variances, shrinkage, others);
  }

  /** A series's row, or -1. */
  int row(String name) {
    return names.getOrDefault(name, -1);
  }

  double stretch(String name) {
    return row(name) < 0 ? 1 : stretches[row(name)];
  }

  State state() {
    return State.builder()
        .putTexts("names", List.copyOf(names.keySet()))
        .put("errors", errors)
        .put("variances", variances)
        .put("shrinkage", shrinkage)
        .put("stretches", stretches)
        .build();
  }

  static Covariance restore(State state) {
    Map<String, Integer> names = indexed(state.texts("names"));
    double[][] errors = state.matrix("errors");
    double shrinkage = state.number("shrinkage");
    State.require(
        names.size() == state.texts("names").size()
            && errors.length == names.size()
            && errors.length > 0
            && errors[0].length <= MOST_POINTS
            && shrinkage > 0
            && shrinkage <= 1,
        "covariance");
    return new Covariance(
        names,
        errors,
        state.vector("variances", names.size()),
        shrinkage,
        state.vector("stretches", names.size()));
  }

  private static Map<String, Integer> indexed(List<String> names) {
    Map<String, Integer> rows = new LinkedHashMap<>();
    names.forEach(name -> rows.put(name, rows.size()));
    return rows;
  }

  private static double[] ones(int count) {
    return DoubleStream.generate(() -> 1).limit(count).toArray();
  }
}
