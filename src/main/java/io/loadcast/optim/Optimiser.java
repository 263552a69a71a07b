package io.loadcast.optim;

import java.util.function.Consumer;

/**
 * A way to make a {@link Problem}'s sum of squares small. Optimisers are immutable and may be
 * shared between threads; each {@code with} method gives a changed copy.
 */
public sealed interface Optimiser permits LevenbergMarquardt, ConjugateGradient, GradientDescent {
  /**
   * Runs from the problem's start, and hands the result to {@link Problem#finish}.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  Summary minimise(Problem problem);

  /** The most steps to take. The default is 1,000. */
  Optimiser withSteps(int steps);

  /** Stops once the root mean squared residual is this small. The default is 0. */
  Optimiser withErrorGoal(double rmse);

  /**
   * Stops when five steps running each change the objective by less than this share of it. The
   * default is 1e-12, and 0 never stops.
   */
  Optimiser withTolerance(double share);

  /**
   * Where the problem has validation rows, stops after so many steps without a new least error on
   * them. The default is 6. The parameters with that least error are the result in any case.
   */
  Optimiser withPatience(int steps);

  /** Tells {@code listener} of each step, on the thread that called {@link #minimise}. */
  Optimiser withListener(Consumer<Iteration> listener);
}
