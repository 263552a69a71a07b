package io.loadcast.optim;

import io.loadcast.compute.algebra.Vectors;

/** Gradient descent's steps. */
final class MomentumDescent extends Descent {
  private static final double MOST_RISE = 1.04;
  private static final int MOST_TRIALS = 100;

  private final Problem problem;
  private final double momentum;
  private double rate;
  private Point here;
  private double[] velocity;

  MomentumDescent(Problem problem, double rate, double momentum) {
    super(problem.start());
    this.problem = problem;
    this.momentum = momentum;
    // From the gradient of half the sum of squares to that of the mean square.
    this.rate = rate * 2 / (double) problem.residualCount();
    this.velocity = new double[parameters.length];
    this.here = Point.at(problem, parameters);
    this.sumOfSquares = 2 * here.value;
  }

  @Override
  boolean step() {
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      double[] carried = Vectors.times(trial == 0 ? momentum : 0, velocity);
      double[] move = Vectors.along(carried, -rate, here.gradient);
      Point next = here.along(problem, 1, move);
      if (next.value <= MOST_RISE * here.value) {
        velocity = move;
        here = next;
        moveTo(next);
        return true;
      }
      rate /= trial == 0 ? 1 : 2;
    }
    return false;
  }
}
