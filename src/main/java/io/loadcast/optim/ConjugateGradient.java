package io.loadcast.optim;

import io.loadcast.optim.ConjugateDescent.Rule;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Nonlinear conjugate gradients. They need only gradients, and memory linear in the parameters, so
 * they suit networks too large for {@link LevenbergMarquardt}, at the price of many more steps.
 *
 * <p>The first three search each line for a point that meets the strong Wolfe conditions. All
 * restart after as many steps as there are parameters.
 */
public final class ConjugateGradient implements Optimiser {
  private final RunOptions options;
  private final Function<Problem, Descent> method;

  private ConjugateGradient(RunOptions options, Function<Problem, Descent> method) {
    this.options = options;
    this.method = method;
  }

  private static ConjugateGradient searching(Rule rule) {
    return new ConjugateGradient(
        RunOptions.DEFAULT, problem -> new ConjugateDescent(problem, rule));
  }

  /** Fletcher and Reeves (1964): {@code beta = g'g / h'h}, where h is the previous gradient. */
  public static ConjugateGradient fletcherReeves() {
    return searching(Rule.FLETCHER_REEVES);
  }

  /** Polak and Ribiere (1969): {@code beta = g'(g - h) / h'h}, and never below 0. */
  public static ConjugateGradient polakRibiere() {
    return searching(Rule.POLAK_RIBIERE);
  }

  /**
   * Beale's three-term directions with Powell's restarts (1977), made when {@code |g'h| >= 0.2
   * g'g}. These restarts keep the last direction instead of the steepest.
   */
  public static ConjugateGradient powellBeale() {
    return searching(Rule.POWELL_BEALE);
  }

  /** Moller's scaled method (1993), which needs no line search: two gradients make a step. */
  public static ConjugateGradient scaled() {
    return new ConjugateGradient(RunOptions.DEFAULT, ScaledDescent::new);
  }

  @Override
  public Summary minimise(Problem problem) {
    return Run.of(problem, options, method.apply(problem));
  }

  @Override
  public ConjugateGradient withSteps(int steps) {
    return with(options.withSteps(steps));
  }

  @Override
  public ConjugateGradient withErrorGoal(double rmse) {
    return with(options.withErrorGoal(rmse));
  }

  @Override
  public ConjugateGradient withTolerance(double share) {
    return with(options.withTolerance(share));
  }

  @Override
  public ConjugateGradient withPatience(int steps) {
    return with(options.withPatience(steps));
  }

  @Override
  public ConjugateGradient withListener(Consumer<Iteration> listener) {
    return with(options.withListener(listener));
  }

  private ConjugateGradient with(RunOptions changed) {
    return new ConjugateGradient(changed, method);
  }
}
