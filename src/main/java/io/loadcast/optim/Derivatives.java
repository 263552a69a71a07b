package io.loadcast.optim;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.InputException;
import java.util.function.UnaryOperator;

/** Derivatives by central differences. */
final class Derivatives {
  /** The cube root of the machine epsilon balances rounding against truncation. */
  private static final double STEP = 6e-6;

  /** A parameter that has shrunk below this share of its start is still moved by that much. */
  private static final double LEAST_SIZE = 1e-3;

  private Derivatives() {}

  /** One row for each of the function's values. {@code start} gives the parameters' scales. */
  static double[][] jacobian(UnaryOperator<double[]> function, double[] at, double[] start) {
    int count = function.apply(at.clone()).length;
    double[][] rows = new double[count][at.length];
    double[] moved = at.clone();
    for (int j = 0; j < at.length; j++) {
      double scale = start[j] == 0 ? 1 : Math.abs(start[j]);
      double step = STEP * Math.max(Math.abs(at[j]), LEAST_SIZE * scale);
      moved[j] = at[j] + step;
      double[] above = evaluate(function, moved, count).clone();
      moved[j] = at[j] - step;
      double[] below = evaluate(function, moved, count);
      moved[j] = at[j];
      for (int i = 0; i < count; i++) {
        rows[i][j] = (above[i] - below[i]) / (2 * step);
      }
    }
    return rows;
  }

  static double[] evaluate(UnaryOperator<double[]> function, double[] at, int count) {
    double[] values = function.apply(at.clone());
    if (values.length != count) {
      throw new InputException(
          "The function gave %d residuals and then %d. It must always give as many."
              .formatted(count, values.length));
    }
    return values;
  }

  static double gradientError(Problem problem, double[] at) {
    double[] given = new double[at.length];
    problem.gradient(at, given);
    double[] found = jacobian(w -> new double[] {problem.sumOfSquares(w) / 2}, at, at)[0];
    double[] gap = Vectors.along(given, -1, found);
    double size = Math.max(Vectors.dot(given, given), Vectors.dot(found, found));
    return size == 0 ? 0 : Math.sqrt(Vectors.dot(gap, gap) / size);
  }
}
