package io.loadcast.optim;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.optim.Penalty.Kind;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/**
 * Levenberg-Marquardt: minimises {@code r'r + decay w'w} by steps that solve {@code (J'J + (decay +
 * mu) I) dw = -(J'r + decay w)}. A step that lowers the objective divides mu by a factor; any other
 * is tried again with mu multiplied by it.
 *
 * <p>It needs far fewer steps than a first-order method, but each takes memory in the square of the
 * number of parameters, so it suits up to a few thousand of them.
 *
 * <p>Bayesian regularisation (MacKay 1992; Foresee and Hagan 1997) sets the decay before each step,
 * with no validation rows. With N residuals and P parameters:
 *
 * <pre>
 * gamma = P - decay trace((J'J + decay I)^-1)
 * decay = (gamma / w'w) / ((N - gamma) / r'r)
 * </pre>
 */
public final class LevenbergMarquardt implements Optimiser {
  private final RunOptions options;
  private final Penalty penalty;
  private final Damping damping;
  private final Loss loss;

  private LevenbergMarquardt(RunOptions options, Penalty penalty, Damping damping, Loss loss) {
    this.options = options;
    this.penalty = penalty;
    this.damping = damping;
    this.loss = loss;
  }

  private static LevenbergMarquardt of(Kind kind, double value) {
    return new LevenbergMarquardt(
        RunOptions.DEFAULT, Penalty.of(kind, value), Damping.DEFAULT, Loss.squared());
  }

  /** Without regularisation, like MATLAB's {@code trainlm}. */
  public static LevenbergMarquardt plain() {
    return fixedDecay(0);
  }

  /** Minimises {@code r'r + decay w'w}. */
  public static LevenbergMarquardt fixedDecay(double decay) {
    RunOptions.require(decay >= 0, "The decay", "0 or more", decay);
    return of(Kind.FIXED, decay);
  }

  /** Minimises {@code ratio * mean(r^2) + (1 - ratio) * mean(w^2)}. */
  public static LevenbergMarquardt fixedRatio(double ratio) {
    RunOptions.require(ratio > 0 && ratio <= 1, "The ratio", "above 0 and at most 1", ratio);
    return of(Kind.RATIO, ratio);
  }

  /** With the decay set by the evidence, like MATLAB's {@code trainbr}. */
  public static LevenbergMarquardt bayesian() {
    return of(Kind.BAYESIAN, 0.01);
  }

  @Override
  public Summary minimise(Problem problem) {
    return Run.of(problem, options, new DampedDescent(problem, penalty, damping, loss));
  }

  /** The first damping. The default is 0.001; a larger one makes the first steps cautious. */
  public LevenbergMarquardt withMu(double first) {
    RunOptions.require(first > 0, "Mu", "above 0", first);
    return with(new Damping(first, damping.factor(), damping.smooth(), damping.refinements()));
  }

  /** What mu is divided by after a good step and multiplied by after a bad. The default is 10. */
  public LevenbergMarquardt withMuFactor(double value) {
    RunOptions.require(value >= 1.01, "The factor of mu", "1.01 or more", value);
    return with(new Damping(damping.first(), value, damping.smooth(), damping.refinements()));
  }

  /**
   * Moves mu after a good step by how much of the promised fall came true (Nielsen 1999), from
   * doubling it to dividing it by the factor. Far fewer steps are then rejected.
   */
  public LevenbergMarquardt withSmoothDamping() {
    return with(new Damping(damping.first(), damping.factor(), true, damping.refinements()));
  }

  /**
   * Follows each step with so many quasi-Newton steps on the same factorisation. They pay where J'J
   * comes from a sample of the rows, and costs many times what a gradient does.
   */
  @Internal
  public LevenbergMarquardt withRefinements(int steps) {
    return with(new Damping(damping.first(), damping.factor(), damping.smooth(), steps));
  }

  /**
   * Starts Bayesian regularisation from this decay, and estimates the next at once. Otherwise it
   * holds 0.01 for five steps, as a random start's errors would set it far too high.
   */
  public LevenbergMarquardt withFirstDecay(double decay) {
    RunOptions.require(decay > 0, "The first decay", "above 0", decay);
    return bayesianWith(penalty.withFirst(decay));
  }

  /**
   * Multiplies each Bayesian estimate of the decay. The evidence takes residuals as independent, so
   * correlated ones call for more than the default of 1.
   */
  public LevenbergMarquardt withDecayMultiplier(double multiplier) {
    RunOptions.require(multiplier > 0, "The decay's multiplier", "above 0", multiplier);
    return bayesianWith(penalty.withMultiplier(multiplier));
  }

  /** Bounds each Bayesian estimate of the decay, once multiplied. The default is 1e-10 to 1e10. */
  public LevenbergMarquardt withDecayBounds(double least, double most) {
    RunOptions.require(least > 0, "The least decay", "above 0", least);
    RunOptions.require(most >= least, "The greatest decay", least + " or more", most);
    return bayesianWith(penalty.withBounds(least, most));
  }

  /**
   * Works gamma out only once in so many steps; the default is 1. It moves slowly, and costs twice
   * what a step's own solution does. The decay is still estimated at every step.
   */
  public LevenbergMarquardt withGammaInterval(int steps) {
    RunOptions.require(steps >= 1, "The interval of gamma", "1 or more", steps);
    return bayesianWith(penalty.withInterval(steps));
  }

  /**
   * Minimises another loss than squared error, by weighing the residuals anew before each step. The
   * RMSE that is reported is then that of the weighted residuals.
   */
  @Internal
  public LevenbergMarquardt withLoss(Loss other) {
    return new LevenbergMarquardt(options, penalty, damping, other);
  }

  /**
   * Shows {@code rule} each step and a copy of the parameters it led to, and ends the run when the
   * rule says true. That is early stopping by a caller's own measure, so the reason given is {@link
   * Summary.Reason#VALIDATION}. A caller that wants an earlier step's parameters keeps them.
   */
  @Internal
  public LevenbergMarquardt withStopRule(BiPredicate<Iteration, double[]> rule) {
    return with(options.withStopRule(rule));
  }

  private LevenbergMarquardt with(Damping changed) {
    return new LevenbergMarquardt(options, penalty, changed, loss);
  }

  private LevenbergMarquardt bayesianWith(Penalty changed) {
    if (penalty.kind() != Kind.BAYESIAN) {
      throw new InputException(
          "A fixed decay has no such option. Start from LevenbergMarquardt.bayesian().");
    }
    return new LevenbergMarquardt(options, changed, damping, loss);
  }

  @Override
  public LevenbergMarquardt withSteps(int steps) {
    return with(options.withSteps(steps));
  }

  @Override
  public LevenbergMarquardt withErrorGoal(double rmse) {
    return with(options.withErrorGoal(rmse));
  }

  @Override
  public LevenbergMarquardt withTolerance(double share) {
    return with(options.withTolerance(share));
  }

  @Override
  public LevenbergMarquardt withPatience(int steps) {
    return with(options.withPatience(steps));
  }

  @Override
  public LevenbergMarquardt withListener(Consumer<Iteration> listener) {
    return with(options.withListener(listener));
  }

  private LevenbergMarquardt with(RunOptions changed) {
    return new LevenbergMarquardt(changed, penalty, damping, loss);
  }
}
