package io.loadcast.optim;

import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import java.util.Optional;

/** Levenberg-Marquardt's steps. */
final class DampedDescent extends Descent {
  /** At a minimum, rounding decides whether the objective falls; that is no reason to reject. */
  private static final double ROUNDING = 1e-12;

  private static final double MOST_MU = 1e10;
  private static final double LEAST_MU = 1e-30;
  private static final int MOST_RISES = 12;

  private final Problem problem;
  private final Penalty penalty;
  private final Damping damping;
  private final Loss loss;
  private int estimates;

  DampedDescent(Problem problem, Penalty penalty, Damping damping, Loss loss) {
    super(problem.start());
    if (!loss.isSquared() && !(problem instanceof ReweightedProblem)) {
      throw new InputException(
          "This problem gives only sums of squares, so it takes no other loss.");
    }
    this.loss = loss;
    this.problem = problem;
    this.penalty = penalty;
    this.damping = damping;
    this.mu = damping.first();
    this.decay = penalty.first(problem.residualCount(), parameters.length);
    this.sumOfSquares = problem.sumOfSquares(parameters);
  }

  @Override
  boolean step() {
    boolean robust = !loss.isSquared();
    if (robust) {
      ((ReweightedProblem) problem).reweigh(loss, parameters);
    }
    QuadraticModel here = problem.normalEquations(parameters).model();
    sumOfSquares = robust ? here.sumOfSquares() : sumOfSquares;
    if (penalty.kind() == Penalty.Kind.BAYESIAN) {
      estimateDecay(here);
    }
    double objective = objective();
    double[] gradient = Vectors.along(here.gradient(), decay, parameters);
    // The ratio is a lower bound of J'J's size, so that the limit suits unscaled problems too.
    double limit = MOST_MU * Math.max(1, Vectors.dot(gradient, gradient) / objective);
    limit = Double.isFinite(limit) ? Math.max(limit, mu) : 0;
    for (double trial = mu; trial <= limit; trial *= damping.factor()) {
      Cancellation.check();
      Optional<double[]> step = here.curvature().solve(decay + trial, gradient);
      if (step.isEmpty()) {
        continue;
      }
      double[] next = Vectors.along(parameters, -1, step.get());
      double shift = decay + trial;
      Refinement refinement =
          new Refinement(problem, decay, right -> here.curvature().solveAgain(shift, right));
      Refinement.Spot reached = damping.refinements() > 0 ? refinement.at(next) : null;
      double errors = reached == null ? problem.sumOfSquares(next) : reached.sumOfSquares();
      double fall = objective - errors - decay * Vectors.dot(next, next);
      if (fall >= -ROUNDING * objective) {
        double promised = Vectors.dot(step.get(), Vectors.along(gradient, trial, step.get()));
        reached =
            reached == null
                ? null
                : refinement.after(parameters, gradient, reached, damping.refinements());
        parameters = reached == null ? next : reached.parameters();
        sumOfSquares = reached == null ? errors : reached.sumOfSquares();
        // Far below the decay mu has no effect, and would only take longer to climb back.
        mu = Math.max(damping.after(trial, fall / promised), Math.max(LEAST_MU, 1e-7 * decay));
        return true;
      }
    }
    return false;
  }

  private void estimateDecay(QuadraticModel here) {
    if (estimates++ % penalty.interval() == 0) {
      gamma = effectiveParameters(here);
    }
    double size = Vectors.dot(parameters, parameters);
    if (estimates > penalty.warmUp() && gamma > 0 && size > 0) {
      decay = penalty.estimate(gamma, problem.residualCount(), sumOfSquares, size);
    }
  }

  private double effectiveParameters(QuadraticModel here) {
    double effective = here.curvature().effectiveParameters(decay);
    // A decay under J'J's rounding has no gamma, and would otherwise stay there for good.
    for (int rise = 1; rise <= MOST_RISES && Double.isNaN(effective); rise++) {
      effective = here.curvature().effectiveParameters(decay * Math.pow(10, rise));
    }
    return Math.max(effective, 0);
  }
}
