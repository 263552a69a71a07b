package io.loadcast.compute.dense;

import io.loadcast.core.Internal;
import java.util.Arrays;

/** What a unit does to its weighted sum. The constants are DL4J's defaults. */
@Internal
public enum Activation {
  IDENTITY,
  TANH,
  LOGISTIC,
  RELU,
  /** With a slope of 0.01 below zero. */
  LEAKY_RELU,
  ELU,
  SELU,
  SOFTPLUS,
  SOFTSIGN,
  SWISH,
  HARD_TANH;

  private static final double LEAK = 0.01;
  private static final double SELU_SCALE = 1.0507009873554805;
  private static final double SELU_ALPHA = 1.6732632423543772;

  /** The unit's value for a weighted sum. */
  public double value(double sum) {
    return switch (this) {
      case IDENTITY -> sum;
      case TANH -> tanh(sum);
      case LOGISTIC -> 0.5 + 0.5 * tanh(0.5 * sum);
      case RELU -> Math.max(sum, 0);
      case LEAKY_RELU -> sum > 0 ? sum : LEAK * sum;
      case ELU -> sum > 0 ? sum : Math.expm1(sum);
      case SELU -> SELU_SCALE * (sum > 0 ? sum : SELU_ALPHA * Math.expm1(sum));
      case SOFTPLUS -> Math.max(sum, 0) + Math.log1p(Math.exp(-Math.abs(sum)));
      case SOFTSIGN -> sum / (1 + Math.abs(sum));
      case SWISH -> sum * LOGISTIC.value(sum);
      case HARD_TANH -> Math.max(-1, Math.min(1, sum));
    };
  }

  /** The derivative at a weighted sum whose {@link #value} is known. */
  public double slope(double sum, double value) {
    return switch (this) {
      case IDENTITY -> 1;
      case TANH -> 1 - value * value;
      case LOGISTIC -> value * (1 - value);
      case RELU -> sum > 0 ? 1 : 0;
      case LEAKY_RELU -> sum > 0 ? 1 : LEAK;
      case ELU -> sum > 0 ? 1 : value + 1;
      case SELU -> sum > 0 ? SELU_SCALE : value + SELU_SCALE * SELU_ALPHA;
      case SOFTPLUS -> LOGISTIC.value(sum);
      case SOFTSIGN -> 1 / ((1 + Math.abs(sum)) * (1 + Math.abs(sum)));
      case SWISH -> value + LOGISTIC.value(sum) * (1 - value);
      case HARD_TANH -> Math.abs(sum) < 1 ? 1 : 0;
    };
  }

  /** Turns the first sums into values, in place, and notes their slopes. */
  void apply(double[] sums, double[] slopes, int count) {
    if (this == TANH) {
      for (int i = 0; i < count; i++) {
        double value = tanh(sums[i]);
        sums[i] = value;
        slopes[i] = 1 - value * value;
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      double value = value(sums[i]);
      slopes[i] = slope(sums[i], value);
      sums[i] = value;
    }
  }

  /** The same for a whole array in single precision. */
  void apply(float[] sums, float[] slopes) {
    if (this == TANH) {
      tanh(sums);
      for (int i = 0; i < sums.length; i++) {
        slopes[i] = 1 - sums[i] * sums[i];
      }
    } else if (this == IDENTITY) {
      Arrays.fill(slopes, 1);
    } else {
      for (int i = 0; i < sums.length; i++) {
        double value = value(sums[i]);
        slopes[i] = (float) slope(sums[i], value);
        sums[i] = (float) value;
      }
    }
  }

  /**
   * Within 4e-7: a Pade approximant of tanh(x / 2), then the formula for a doubled argument. The
   * compiler vectorises only short loops, so there are three.
   */
  private static void tanh(float[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.max(-4.5f, Math.min(4.5f, 0.5f * x[i]));
    }
    for (int i = 0; i < x.length; i++) {
      float z = x[i] * x[i];
      x[i] *= (135135 + z * (17325 + z * (378 + z))) / (135135 + z * (62370 + z * (3150 + z * 28)));
    }
    for (int i = 0; i < x.length; i++) {
      x[i] = (x[i] + x[i]) / (1 + x[i] * x[i]);
    }
  }

  /**
   * Within a few units in the last place, with no branch or table and one division: a Pade
   * approximant p / q of tanh(x / 8), then the formula for a doubled argument three times.
   */
  private static double tanh(double x) {
    double y = Math.max(-2.5, Math.min(2.5, 0.125 * x));
    double z = y * y;
    double p = y * (135135 + z * (17325 + z * (378 + z)));
    double q = 135135 + z * (62370 + z * (3150 + z * 28));
    double p2 = 2 * p * q;
    double q2 = p * p + q * q;
    double p4 = 2 * p2 * q2;
    double q4 = p2 * p2 + q2 * q2;
    return 2 * p4 * q4 / (p4 * p4 + q4 * q4);
  }
}
