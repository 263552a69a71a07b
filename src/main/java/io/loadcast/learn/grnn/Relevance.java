package io.loadcast.learn.grnn;

import io.loadcast.compute.algebra.LowDiscrepancy;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.Arrays;

/**
 * How much each input should count in a distance. With one sigma for all, a useless input moves
 * patterns apart as far as a vital one, and a few dozen inputs leave no pattern near any other.
 *
 * <p>This gives each input its own factor, as in Specht's adaptive GRNN, by descending the gradient
 * of the leave-one-out error in the factors' logarithms. A sample of the patterns is enough to rank
 * the inputs, so the cost does not grow with their number. Nothing in it is random.
 */
@Internal
public final class Relevance {
  private static final int MOST_PATTERNS = 2000;
  private static final int BATCH = 96;
  private static final int STEPS = 60;
  private static final double RATE = 0.15;

  /** With fewer patterns than this to an input, the factors would mostly fit noise. */
  private static final int PATTERNS_PER_INPUT = 5;

  /** Beyond this exponent a weight is lost in the nearest pattern's. */
  private static final double NEGLIGIBLE = 12;

  private final int[] positions;
  private final double[][] rows;
  private final double[][] columns;
  private final double[][] targets;
  private final int gap;

  Relevance(double[][] patterns, double[][] allTargets, int gap) {
    int count = Math.min(patterns.length, MOST_PATTERNS);
    this.positions = new int[count];
    // An even stride could fall in step with the rows' own cycle, and see one hour of the day.
    Arrays.setAll(positions, i -> LowDiscrepancy.stratified(i, count, patterns.length));
    this.rows = Arrays.stream(positions).mapToObj(i -> patterns[i]).toArray(double[][]::new);
    this.targets = Arrays.stream(positions).mapToObj(i -> allTargets[i]).toArray(double[][]::new);
    this.columns = new double[patterns[0].length][count];
    for (int k = 0; k < columns.length; k++) {
      for (int i = 0; i < count; i++) {
        columns[k][i] = rows[i][k];
      }
    }
    this.gap = Grnn.usable(gap, patterns);
  }

  /**
   * A factor for each input, the greatest of them 1. Inputs should be of like spread.
   *
   * @param gap how many patterns on each side are left out with the one being estimated
   */
  public static double[] of(double[][] patterns, double[][] targets, int gap) {
    int inputs = patterns[0].length;
    double[] logs = new double[inputs];
    if (inputs > 1 && patterns.length >= PATTERNS_PER_INPUT * inputs) {
      new Relevance(patterns, targets, gap).descend(logs);
    }
    double greatest = Arrays.stream(logs).max().orElse(0);
    return Arrays.stream(logs).map(log -> Math.exp((log - greatest) / 2)).toArray();
  }

  /** Adam, whose steps are alike in size for strong and weak inputs. */
  private void descend(double[] logs) {
    double variance = 0;
    for (double[] column : columns) {
      double mean = Arrays.stream(column).average().orElseThrow();
      variance += Arrays.stream(column).map(v -> (v - mean) * (v - mean)).sum() / column.length;
    }
    Arrays.fill(logs, variance > 0 ? Math.log(5 / variance) : 0);
    double[] mean = new double[logs.length];
    double[] square = new double[logs.length];
    int batch = Math.min(BATCH, rows.length);
    for (int step = 1; step <= STEPS; step++) {
      Cancellation.check();
      double[] rates = Arrays.stream(logs).map(Math::exp).toArray();
      double[] gradient = new double[logs.length];
      for (int b = 0; b < batch; b++) {
        addGradient(LowDiscrepancy.golden(step * batch + b, rows.length), rates, gradient);
      }
      for (int k = 0; k < logs.length; k++) {
        mean[k] += 0.2 * (gradient[k] - mean[k]);
        square[k] += (gradient[k] * gradient[k] - square[k]) / Math.min(step, 20);
        logs[k] -= square[k] > 0 ? RATE * mean[k] / Math.sqrt(square[k]) : 0;
      }
    }
  }

  /**
   * Estimates one pattern from the others with weights {@code exp(-sum rate_k gap_k^2)}, adds the
   * gradient of half its squared error in the rates' logarithms, and returns that half.
   */
  double addGradient(int own, double[] rates, double[] gradient) {
    double[] weights = weights(own, rates);
    double[] estimate = new double[targets[own].length];
    for (int i = 0; i < weights.length; i++) {
      for (int o = 0; weights[i] > 0 && o < estimate.length; o++) {
        estimate[o] += weights[i] * targets[i][o];
      }
    }
    double[] sums = new double[rates.length];
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        double pull = 0;
        for (int o = 0; o < estimate.length; o++) {
          pull += (estimate[o] - targets[own][o]) * (targets[i][o] - estimate[o]);
        }
        addSquaredGaps(rows[own], rows[i], pull * weights[i], sums);
      }
    }
    Arrays.setAll(gradient, k -> gradient[k] - rates[k] * sums[k]);
    double error = 0;
    for (int o = 0; o < estimate.length; o++) {
      error += (estimate[o] - targets[own][o]) * (estimate[o] - targets[own][o]) / 2;
    }
    return error;
  }

  /** Weights that sum to 1, with 0 for the pattern itself and its neighbours in time. */
  private double[] weights(int own, double[] rates) {
    double[] weights = new double[rows.length];
    for (int k = 0; k < rates.length; k++) {
      addSquaredGaps(rows[own][k], columns[k], rates[k], weights);
    }
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < weights.length; i++) {
      if (Math.abs(positions[i] - positions[own]) <= gap) {
        weights[i] = Double.POSITIVE_INFINITY;
      }
      least = Math.min(least, weights[i]);
    }
    double mass = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = weights[i] - least < NEGLIGIBLE ? Math.exp(least - weights[i]) : 0;
      mass += weights[i];
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= mass;
    }
    return weights;
  }

  private static void addSquaredGaps(double value, double[] others, double factor, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * (others[i] - value) * (others[i] - value);
    }
  }

  private static void addSquaredGaps(double[] a, double[] b, double factor, double[] sums) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] += factor * (a[k] - b[k]) * (a[k] - b[k]);
    }
  }
}
