package io.loadcast.learn.rolling;

import io.loadcast.core.Internal;

/**
 * The trend-observation predictor (Cheng, Fu and Hsu). From n + 1 readings with running sums A, it
 * forecasts p steps ahead as
 *
 * <pre>
 * A . C(p) - A . C(p - 1),    C_l(p) = sum for i = l..n of p^i (-1)^l / ((i - l)! l!)</pre>
 *
 * <p>That is a Taylor series with backward differences for derivatives. It follows a smooth signal
 * closely for a few steps, and magnifies noise more with each step and each reading in the window.
 */
public final class TrendPredictor extends RollingPredictor {
  /** The shortest window, which repeats the last reading. */
  @Internal public static final int LEAST_WINDOW = 2;

  /** Fitting costs the square of the window. */
  @Internal public static final int MOST_WINDOW = 10_000;

  /** The newest reading's differences of each order i, over 2^i so that they cannot overflow. */
  private final double[] differences;

  /** A predictor from the last {@code window} readings, which is 2 or more. The paper uses 4. */
  public TrendPredictor(int window) {
    super(window, LEAST_WINDOW, MOST_WINDOW);
    this.differences = new double[window - 1];
  }

  /** The paper's C(p) for a window, oldest first: -4.5, 18, -25.5, 13 for 4 and a lead of 3. */
  public static double[] coefficients(int window, int lead) {
    double[] coefficients = new double[window];
    double first = 1;
    for (int l = 0; l < window; l++) {
      double term = first;
      for (int i = l; i < window; i++) {
        coefficients[window - 1 - l] += term;
        term *= lead / (i - l + 1.0);
      }
      first *= -lead / (l + 1.0);
    }
    return coefficients;
  }

  @Override
  void fit() {
    int n = differences.length;
    for (int i = 0; i < n; i++) {
      differences[i] = reading(n - i);
    }
    for (int order = 1; order < n; order++) {
      for (int i = n - 1; i >= order; i--) {
        differences[i] = (differences[i - 1] - differences[i]) / 2;
      }
    }
  }

  /**
   * Summed by order of difference rather than by reading, where large coefficients would cancel. So
   * a constant comes back exactly, and the paper's shift of negative readings changes nothing.
   */
  @Override
  double extrapolate(int lead) {
    double sum = 0;
    double now = 0.5;
    double before = 0.5;
    for (int i = 1; i <= differences.length; i++) {
      now *= 2.0 * lead / i;
      before *= 2.0 * (lead - 1) / i;
      if (differences[i - 1] != 0) {
        sum += (now - before) * differences[i - 1];
      }
    }
    return sum;
  }
}
