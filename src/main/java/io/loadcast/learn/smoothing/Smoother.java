package io.loadcast.learn.smoothing;

import io.loadcast.core.Internal;
import java.util.Arrays;

/**
 * Exponential smoothing in state-space form (Harvey, 1989), fed one reading at a time:
 *
 * <pre>y = level + swing + weights . x + noise,   next level = level + slope + drift + shock</pre>
 *
 * <p>Unlike the Holt-Winters recursions it needs no starting values, passes over gaps, and takes a
 * season of any length as waves among the inputs x. A reading far from its forecast is believed
 * only in part. If the next one bears it out, the level moves to meet them.
 *
 * <p>It is mutable, and belongs to one thread.
 */
@Internal
public final class Smoother {
  private static final int LEVEL = 0;
  private static final int SLOPE = 1;
  private static final int DRIFT = 2;
  private static final int SWING = 3;
  private static final int PARTS = 4;

  /** The variance of a level of which nothing is known. */
  private static final double VAGUE = 1e6;

  /** An error of more standard deviations than this is an outlier or a shift. */
  private static final double SURPRISE = 4.5;

  /** The guess at the scale counts as this many readings. */
  private static final double GUESS_WEIGHT = 2.0;

  private static final double FREEDOM = 5.0;

  private final Dynamics dynamics;
  private final double[] wander;
  private final double forgetting;
  private final double[] mean;
  private final double[][] covariance;
  private final double[] gain;
  private final double leastSquare;
  private double squares;
  private double count = GUESS_WEIGHT;
  private double evidence;
  private double doubted;
  private boolean started;

  /**
   * What became of a reading.
   *
   * @param value the reading as it was believed, or the forecast where there was none
   * @param shift how far the level jumped, starting with the reading before; usually 0
   */
  public record Belief(double value, double shift) {}

  /**
   * A smoother that has seen nothing.
   *
   * @param prior the variance of each input's weight at the start
   * @param wander the variance of each weight's random step
   * @param guess the likely size of an error whose variance is 1 in the units of the dynamics
   * @param forgetting the share of the scale's and the evidence's past that a reading leaves
   */
  public Smoother(
      Dynamics dynamics, double[] prior, double[] wander, double guess, double forgetting) {
    this.dynamics = dynamics;
    this.wander = wander.clone();
    this.forgetting = forgetting;
    int size = PARTS + prior.length;
    mean = new double[size];
    gain = new double[size];
    covariance = new double[size][size];
    covariance[SLOPE][SLOPE] = dynamics.slope().variance();
    covariance[DRIFT][DRIFT] = dynamics.drift();
    covariance[SWING][SWING] = dynamics.swing().variance();
    for (int k = 0; k < prior.length; k++) {
      covariance[PARTS + k][PARTS + k] = prior[k];
    }
    squares = GUESS_WEIGHT * guess * guess;
    leastSquare = 1e-6 * guess * guess;
  }

  /** Takes the next reading, NaN for a gap, with its inputs, and moves on a step. */
  public Belief accept(double reading, double[] inputs) {
    if (!started) {
      if (Double.isNaN(reading)) {
        return new Belief(reading, 0);
      }
      started = true;
      mean[LEVEL] = reading;
      covariance[LEVEL][LEVEL] = VAGUE;
      correct(0, project(inputs));
      advance();
      return new Belief(reading, 0);
    }
    double expected = observe(mean, inputs);
    Belief belief =
        Double.isNaN(reading) ? new Belief(expected, 0) : weigh(reading, expected, inputs);
    advance();
    return belief;
  }

  private Belief weigh(double reading, double expected, double[] inputs) {
    double error = reading - expected;
    double variance = project(inputs);
    double scale = Math.max(leastSquare, squares / count);
    double surprise = Math.abs(error) / Math.sqrt(variance * scale);
    // Student's t, so that one wild reading does not decide between smoothers.
    evidence =
        forgetting * evidence
            - Math.log(variance * scale) / 2
            - (FREEDOM + 1) / 2 * Math.log1p(surprise * surprise / FREEDOM);
    squares = forgetting * squares + scale * Math.pow(Math.min(surprise, SURPRISE), 2);
    count = forgetting * count + 1;
    boolean confirmed = surprise > SURPRISE && Math.abs(error - doubted) < Math.abs(error);
    doubted = 0;
    if (confirmed) {
      covariance[LEVEL][LEVEL] += error * error / scale;
      correct(error, project(inputs));
      return new Belief(reading, error);
    }
    double trust = Math.min(1, SURPRISE / surprise);
    doubted = trust < 1 ? error : 0;
    correct(error, variance / trust);
    return new Belief(expected + trust * error, 0);
  }

  /** Leaves the state's covariance with the reading in gain, and gives the reading's variance. */
  private double project(double[] inputs) {
    for (int i = 0; i < gain.length; i++) {
      gain[i] = observe(covariance[i], inputs);
    }
    return observe(gain, inputs) + dynamics.noise();
  }

  private static double observe(double[] state, double[] inputs) {
    double sum = state[LEVEL] + state[SWING];
    for (int k = 0; k < inputs.length; k++) {
      sum += state[PARTS + k] * inputs[k];
    }
    return sum;
  }

  private void correct(double error, double variance) {
    double precision = 1 / variance;
    for (int i = 0; i < mean.length; i++) {
      mean[i] += gain[i] * precision * error;
      double[] row = covariance[i];
      double own = gain[i];
      for (int j = 0; j < row.length; j++) {
        row[j] -= own * gain[j] * precision;
      }
    }
  }

  private void advance() {
    move(mean);
    for (double[] row : covariance) {
      move(row);
    }
    for (int j = 0; j < mean.length; j++) {
      covariance[LEVEL][j] += covariance[SLOPE][j] + covariance[DRIFT][j];
      covariance[SLOPE][j] *= dynamics.slope().memory();
      covariance[SWING][j] *= dynamics.swing().memory();
    }
    covariance[LEVEL][LEVEL] += dynamics.level();
    covariance[SLOPE][SLOPE] += dynamics.slope().shock();
    covariance[SWING][SWING] += dynamics.swing().shock();
    for (int k = 0; k < wander.length; k++) {
      covariance[PARTS + k][PARTS + k] += wander[k];
    }
  }

  private void move(double[] state) {
    state[LEVEL] += state[SLOPE] + state[DRIFT];
    state[SLOPE] *= dynamics.slope().memory();
    state[SWING] *= dynamics.swing().memory();
  }

  /** The forecast of the coming steps, given a row of inputs for each. */
  public double[] forecast(double[][] inputs) {
    double[] state = Arrays.copyOf(mean, mean.length);
    double[] values = new double[inputs.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = observe(state, inputs[i]);
      move(state);
    }
    return values;
  }

  /** The present weight of each input. */
  public double[] weights() {
    return Arrays.copyOfRange(mean, PARTS, mean.length);
  }

  /** The log likelihood of the readings so far, up to a constant, with the older ones faded. */
  public double evidence() {
    return evidence;
  }
}
