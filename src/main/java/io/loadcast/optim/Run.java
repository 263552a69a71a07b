package io.loadcast.optim;

import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.optim.Summary.Reason;
import java.util.ArrayList;
import java.util.List;

/** The loop that all optimisers share: history, early stopping and the reasons to end. */
final class Run {
  private static final int STALLS = 5;

  private final Problem problem;
  private final RunOptions options;
  private final Descent descent;
  private final List<Iteration> history = new ArrayList<>();
  private Iteration kept;
  private double[] keptParameters;

  private Run(Problem problem, RunOptions options, Descent descent) {
    this.problem = problem;
    this.options = options;
    this.descent = descent;
    this.kept = observe(0);
    this.keptParameters = descent.parameters;
  }

  static Summary of(Problem problem, RunOptions options, Descent descent) {
    if (problem.residualCount() < 1 || descent.parameters.length == 0) {
      throw new InputException("A problem needs at least one residual and one parameter.");
    }
    if (!Double.isFinite(descent.sumOfSquares)) {
      throw new InputException(
          "The sum of squares is %s at the start. Scale the data, or start elsewhere."
              .formatted(descent.sumOfSquares));
    }
    Run run = new Run(problem, options, descent);
    Reason reason = run.descend();
    Summary summary = new Summary(run.keptParameters, reason, run.kept, run.history);
    problem.finish(summary.parameters());
    return summary;
  }

  private Reason descend() {
    int stalls = 0;
    while (rmse() > options.errorGoal()) {
      if (history.size() == options.steps()) {
        return Reason.STEP_LIMIT;
      }
      Cancellation.check();
      double before = descent.objective();
      if (!descent.step()) {
        return Reason.NO_DESCENT;
      }
      Iteration now = observe(history.size() + 1);
      history.add(now);
      options.listener().accept(now);
      if (Double.isNaN(kept.validationRmse()) || now.validationRmse() < kept.validationRmse()) {
        kept = now;
        keptParameters = descent.parameters;
      } else if (now.step() - kept.step() >= options.patience()) {
        return Reason.VALIDATION;
      }
      if (options.stopRule().test(now, descent.parameters.clone())) {
        return Reason.VALIDATION;
      }
      boolean stalled = Math.abs(before - descent.objective()) < options.tolerance() * before;
      stalls = stalled ? stalls + 1 : 0;
      if (stalls == STALLS) {
        return Reason.CONVERGED;
      }
    }
    return Reason.ERROR_GOAL;
  }

  private Iteration observe(int step) {
    double validation = problem.validationRmse(descent.parameters).orElse(Double.NaN);
    return new Iteration(step, rmse(), validation, descent.gamma, descent.decay, descent.mu);
  }

  private double rmse() {
    return Math.sqrt(descent.sumOfSquares / (double) problem.residualCount());
  }
}
