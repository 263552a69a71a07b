package io.loadcast.optim;

import java.util.function.Consumer;

/**
 * Batch gradient descent with momentum, the classic back-propagation: {@code dw = momentum dw -
 * rate g}, where g is the gradient of the mean squared residual.
 *
 * <p>A step that would raise the error by more than 4% is not taken: the momentum is dropped and,
 * if that is not enough, the rate is halved for the rest of the run. So too high a rate costs time
 * but does not diverge.
 */
public final class GradientDescent implements Optimiser {
  private final RunOptions options;
  private final double rate;
  private final double momentum;

  private GradientDescent(RunOptions options, double rate, double momentum) {
    this.options = options;
    this.rate = rate;
    this.momentum = momentum;
  }

  /** With the given learning rate and a momentum of 0.9. */
  public static GradientDescent withRate(double rate) {
    RunOptions.require(rate > 0, "The learning rate", "above 0", rate);
    return new GradientDescent(RunOptions.DEFAULT, rate, 0.9);
  }

  /** The share of each step that carries into the next. */
  public GradientDescent withMomentum(double share) {
    RunOptions.require(share >= 0 && share < 1, "The momentum", "0 or more and under 1", share);
    return new GradientDescent(options, rate, share);
  }

  @Override
  public Summary minimise(Problem problem) {
    return Run.of(problem, options, new MomentumDescent(problem, rate, momentum));
  }

  @Override
  public GradientDescent withSteps(int steps) {
    return with(options.withSteps(steps));
  }

  @Override
  public GradientDescent withErrorGoal(double rmse) {
    return with(options.withErrorGoal(rmse));
  }

  @Override
  public GradientDescent withTolerance(double share) {
    return with(options.withTolerance(share));
  }

  @Override
  public GradientDescent withPatience(int steps) {
    return with(options.withPatience(steps));
  }

  @Override
  public GradientDescent withListener(Consumer<Iteration> listener) {
    return with(options.withListener(listener));
  }

  private GradientDescent with(RunOptions changed) {
    return new GradientDescent(changed, rate, momentum);
  }
}
