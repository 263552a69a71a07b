package io.loadcast.optim;

import io.loadcast.core.Internal;

/**
 * Where a run stood after one step. A figure that does not apply is NaN.
 *
 * @param step counted from 1
 * @param rmse the root mean squared residual
 * @param validationRmse the same on the validation rows
 * @param gamma the effective number of parameters, under Bayesian regularisation
 * @param decay the weight of the parameters' sum of squares in the objective
 * @param mu Levenberg-Marquardt's damping for the next step
 */
public record Iteration(
    int step, double rmse, double validationRmse, double gamma, double decay, double mu) {
  /** Only the optimisers make these, so that a later release may add a figure. */
  @Internal
  public Iteration {}
}
