package io.loadcast.learn.grnn;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dispatch.GaussianSums;
import io.loadcast.core.Internal;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;

/**
 * A general regression neural network (Specht, 1991):
 *
 * <pre>y(x) = sum y_i exp(-|x - x_i|^2 / 2 sigma^2) / sum exp(-|x - x_i|^2 / 2 sigma^2)</pre>
 *
 * <p>Training only chooses sigma, and nothing in it is random. An estimate never leaves the range
 * of the targets, and every input counts by its scale, so the caller frames and scales them.
 * Immutable.
 */
public final class Grnn {
  /** More patterns than this add cost to the search for sigma and next to no precision. */
  private static final int MOST_SCORED = 20_000;

  private final double[][] patterns;
  private final double[][] targets;
  private final GaussianSums sums;
  private final double sigma;
  private final List<Trial> curve;

  /** A sigma that was tried, and its leave-one-out mean squared error. */
  @Internal
  public record Trial(double sigma, double error) {}

  private Grnn(
      double[][] patterns, double[][] targets, GaussianSums sums, double sigma, List<Trial> curve) {
    this.patterns = copy(patterns);
    this.targets = copy(targets);
    this.sums = sums;
    this.sigma = sigma;
    this.curve = List.copyOf(curve);
  }

  /** Remembers one pattern or more, and chooses sigma by the ladder. */
  public static Grnn fit(double[][] patterns, double[][] targets, Compute compute) {
    return fit(patterns, targets, SigmaSearch.LADDER, 0, compute);
  }

  /**
   * Remembers the patterns and chooses sigma.
   *
   * @param gap how many patterns on each side are left out with the one being estimated. Neighbours
   *     in time share their noise, and would otherwise make a narrow sigma look better than it is.
   */
  @Internal
  public static Grnn fit(
      double[][] patterns, double[][] targets, SigmaSearch search, int gap, Compute compute) {
    GaussianSums sums = new GaussianSums(patterns, targets);
    if (patterns.length == 1) {
      return new Grnn(patterns, targets, sums, 1, List.of());
    }
    double radius = sums.radius();
    NavigableMap<Double, Double> errors =
        search.curve(
            patterns,
            radius > 0 ? radius : 1,
            sigmas -> sums.leaveOneOut(sigmas, usable(gap, patterns), MOST_SCORED, compute));
    List<Trial> curve = new ArrayList<>();
    errors.forEach((width, error) -> curve.add(new Trial(width, error)));
    return new Grnn(patterns, targets, sums, SigmaSearch.best(errors), curve);
  }

  /** Remembers two patterns or more, and measures the leave-one-out error of a given sigma. */
  @Internal
  public static Grnn fit(
      double[][] patterns, double[][] targets, double sigma, int gap, Compute compute) {
    GaussianSums sums = new GaussianSums(patterns, targets);
    double[] error =
        sums.leaveOneOut(new double[] {sigma}, usable(gap, patterns), MOST_SCORED, compute);
    return new Grnn(patterns, targets, sums, sigma, List.of(new Trial(sigma, error[0])));
  }

  /** A gap that leaves three quarters of the patterns in. */
  static int usable(int gap, double[][] patterns) {
    return Math.min(gap, (patterns.length - 1) / 8);
  }

  /** Remembers the patterns with a sigma that is already known. */
  public static Grnn of(double[][] patterns, double[][] targets, double sigma) {
    return new Grnn(patterns, targets, new GaussianSums(patterns, targets), sigma, List.of());
  }

  /** A row of outputs for each query. */
  public double[][] predict(double[][] queries, Compute compute) {
    return sums.estimate(queries, sigma, compute);
  }

  /** The outputs for one query, on this thread. */
  public double[] predict(double[] query) {
    return predict(new double[][] {query}, Compute.cpu().withThreads(1))[0];
  }

  public double sigma() {
    return sigma;
  }

  /** Every sigma tried, ascending. Empty where there was no search. */
  @Internal
  public List<Trial> curve() {
    return curve;
  }

  /** The leave-one-out mean squared error at the chosen sigma, or NaN where there was no search. */
  public double error() {
    return curve.stream().mapToDouble(Trial::error).min().orElse(Double.NaN);
  }

  /** The number of patterns. */
  public int size() {
    return patterns.length;
  }

  public int inputs() {
    return patterns[0].length;
  }

  public int outputs() {
    return targets[0].length;
  }

  /** The saved form. */
  @Internal
  public State state() {
    return State.builder()
        .put("sigma", sigma)
        .put("patterns", patterns)
        .put("targets", targets)
        .put("tried_sigmas", curve.stream().mapToDouble(Trial::sigma).toArray())
        .put("tried_errors", curve.stream().mapToDouble(Trial::error).toArray())
        .build();
  }

  /** The network that {@link #state()} saved. */
  @Internal
  public static Grnn restore(State state) {
    double[][] patterns = state.matrix("patterns");
    double[][] targets = state.matrix("targets");
    double sigma = state.number("sigma");
    State.require(sigma > 0 && sigma < 1e150, "sigma");
    double[] sigmas = state.vector("tried_sigmas");
    double[] errors = state.vector("tried_errors", sigmas.length);
    List<Trial> curve = new ArrayList<>();
    for (int s = 0; s < sigmas.length; s++) {
      curve.add(new Trial(sigmas[s], errors[s]));
    }
    try {
      return new Grnn(patterns, targets, new GaussianSums(patterns, targets), sigma, curve);
    } catch (IllegalArgumentException e) {
      throw State.damaged("patterns");
    }
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
