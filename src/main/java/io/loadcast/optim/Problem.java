package io.loadcast.optim;

import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A sum of squared residuals, r'r, to be made small. J is the derivative of r by the parameters.
 *
 * <p>The methods ask for sums and never for J, so a problem may have more residuals than memory
 * holds. They must neither change nor keep the arrays they are given. One thread calls at a time.
 */
public interface Problem {
  /** From a function that gives the residuals. Its derivatives come from central differences. */
  static Problem of(double[] start, UnaryOperator<double[]> residuals) {
    double[] scales = start.clone();
    return of(start, residuals, at -> Derivatives.jacobian(residuals, at, scales));
  }

  /**
   * The same with a Jacobian, which has a row for each residual and a column for each parameter.
   */
  static Problem of(
      double[] start, UnaryOperator<double[]> residuals, Function<double[], double[][]> jacobian) {
    return new CurveProblem(start, residuals, jacobian);
  }

  /**
   * Checks a problem's derivatives: the distance of its gradient from central differences, relative
   * to its size. Right ones give about 1e-6 or less, except at a minimum, where both are noise.
   */
  static double gradientError(Problem problem, double[] parameters) {
    return Derivatives.gradientError(problem, parameters);
  }

  /** The parameters to start from. */
  double[] start();

  /** The number of residuals. */
  long residualCount();

  /** r'r. NaN or infinity makes an optimiser try a shorter step. */
  double sumOfSquares(double[] parameters);

  /** Writes J'r, which is half the gradient of r'r, to {@code gradient}, and returns r'r. */
  double gradient(double[] parameters, double[] gradient);

  /** r'r, J'r and J'J. They need to stay valid only until the next call of this method. */
  NormalEquations normalEquations(double[] parameters);

  /** The root mean squared error on rows kept out of training, if there are any. */
  default OptionalDouble validationRmse(double[] parameters) {
    return OptionalDouble.empty();
  }

  /** Receives the result, once, unless the run fails or is cancelled. */
  default void finish(double[] parameters) {}
}
