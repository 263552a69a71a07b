package io.loadcast.optim;

import static io.loadcast.compute.algebra.Vectors.along;
import static io.loadcast.compute.algebra.Vectors.dot;
import static io.loadcast.compute.algebra.Vectors.times;

/** The steps of Moller's scaled conjugate gradient, in the symbols of his paper. */
final class ScaledDescent extends Descent {
  private static final double SIGMA = 5e-5;
  private static final int MOST_TRIALS = 100;

  private final Problem problem;
  private Point here;
  private double[] p;
  private double lambda = 5e-7;
  private int steps;

  ScaledDescent(Problem problem) {
    super(problem.start());
    this.problem = problem;
    this.here = Point.at(problem, parameters);
    this.p = times(-1, here.gradient);
    this.sumOfSquares = 2 * here.value;
  }

  @Override
  boolean step() {
    if (!(here.slope(p) < 0)) {
      p = times(-1, here.gradient);
    }
    double size = dot(p, p);
    double fall = -here.slope(p);
    double sigma = SIGMA / Math.sqrt(size);
    double bend = (here.along(problem, sigma, p).slope(p) + fall) / sigma;
    for (int trial = 0; trial < MOST_TRIALS && Double.isFinite(bend); trial++) {
      if (bend + lambda * size <= 0) {
        lambda = Math.max(-2 * bend / size, lambda);
      }
      double delta = bend + lambda * size;
      Point next = here.along(problem, fall / delta, p);
      // The fall, as a share of what the quadratic model promised.
      double comparison = 2 * delta * (here.value - next.value) / (fall * fall);
      if (comparison >= 0.75) {
        lambda = Math.max(lambda / 4, Double.MIN_NORMAL);
      } else if (!(comparison >= 0.25)) {
        // Bounded, as one wild trial would otherwise make all later steps tiny.
        lambda += delta * (comparison > -99 ? 1 - comparison : 100) / size;
      }
      if (comparison > 0) {
        double beta = (next.slope(next.gradient) - next.slope(here.gradient)) / fall;
        p = along(times(-1, next.gradient), ++steps % p.length == 0 ? 0 : beta, p);
        here = next;
        moveTo(next);
        return true;
      }
    }
    return false;
  }
}
