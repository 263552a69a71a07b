package io.loadcast.optim;

import io.loadcast.compute.algebra.GramMatrix;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.InputException;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A problem small enough to hold its residuals and their Jacobian. */
final class CurveProblem implements Problem {
  private final double[] start;
  private final UnaryOperator<double[]> residuals;
  private final Function<double[], double[][]> jacobian;
  private final int count;

  CurveProblem(
      double[] start, UnaryOperator<double[]> residuals, Function<double[], double[][]> jacobian) {
    this.start = start.clone();
    this.residuals = residuals;
    this.jacobian = jacobian;
    this.count = residuals.apply(start.clone()).length;
  }

  @Override
  public double[] start() {
    return start.clone();
  }

  @Override
  public long residualCount() {
    return count;
  }

  @Override
  public double sumOfSquares(double[] parameters) {
    double[] r = Derivatives.evaluate(residuals, parameters, count);
    return Vectors.dot(r, r);
  }

  @Override
  public double gradient(double[] parameters, double[] gradient) {
    return gradient(parameters, jacobian(parameters), gradient);
  }

  private double gradient(double[] parameters, double[][] rows, double[] gradient) {
    double[] r = Derivatives.evaluate(residuals, parameters, count);
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] = 0;
      for (int i = 0; i < count; i++) {
        gradient[j] += rows[i][j] * r[i];
      }
    }
    return Vectors.dot(r, r);
  }

  @Override
  public NormalEquations normalEquations(double[] parameters) {
    double[][] rows = jacobian(parameters);
    GramMatrix gram = new GramMatrix(start.length);
    for (double[] row : rows) {
      gram.add(row, 1);
    }
    double[] gradient = new double[start.length];
    return NormalEquations.of(gradient(parameters, rows, gradient), gradient, gram.toArray());
  }

  private double[][] jacobian(double[] parameters) {
    double[][] rows = jacobian.apply(parameters.clone());
    boolean fits = rows.length == count;
    for (double[] row : rows) {
      fits &= row.length == start.length;
    }
    if (!fits) {
      throw new InputException(
          "The Jacobian needs a row for each of the %d residuals, and %d columns."
              .formatted(count, start.length));
    }
    return rows;
  }
}
