package io.loadcast.optim;

import java.util.OptionalDouble;

/**
 * A sum of squared residuals, r'r, to be made small. J is the derivative of r by the parameters.
 *
 * <p>The methods ask for sums and never for J, so a problem may have more residuals than memory
 * holds. They must neither change nor keep the arrays they are given. One thread calls at a time.
 */
public interface Problem {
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
