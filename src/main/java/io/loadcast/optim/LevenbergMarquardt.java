package io.loadcast.optim;

import io.loadcast.core.InputException;
import io.loadcast.optim.Penalty.Kind;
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
  private final Limits limits;
  private final Penalty penalty;
  private final Damping damping;

  private LevenbergMarquardt(Limits limits, Penalty penalty, Damping damping) {
    this.limits = limits;
    this.penalty = penalty;
    this.damping = damping;
  }

  private static LevenbergMarquardt of(Kind kind, double value) {
    return new LevenbergMarquardt(Limits.DEFAULT, Penalty.of(kind, value), Damping.DEFAULT);
  }

  /** Without regularisation, like MATLAB's {@code trainlm}. */
  public static LevenbergMarquardt plain() {
    return fixedDecay(0);
  }

  /** Minimises {@code r'r + decay w'w}. */
  public static LevenbergMarquardt fixedDecay(double decay) {
    Limits.require(decay >= 0, "The decay", "0 or more", decay);
    return of(Kind.FIXED, decay);
  }

  /** Minimises {@code ratio * mean(r^2) + (1 - ratio) * mean(w^2)}. */
  public static LevenbergMarquardt fixedRatio(double ratio) {
    Limits.require(ratio > 0 && ratio <= 1, "The ratio", "above 0 and at most 1", ratio);
    return of(Kind.RATIO, ratio);
  }

  /** With the decay set by the evidence, like MATLAB's {@code trainbr}. */
  public static LevenbergMarquardt bayesian() {
    return of(Kind.BAYESIAN, 0.01);
  }

  @Override
  public Summary minimise(Problem problem) {
    return Run.of(problem, limits, new DampedDescent(problem, penalty, damping));
  }

  /** The first damping. The default is 0.001; a larger one makes the first steps cautious. */
  public LevenbergMarquardt withMu(double first) {
    Limits.require(first > 0, "Mu", "above 0", first);
    return with(new Damping(first, damping.factor(), damping.smooth()));
  }

  /** What mu is divided by after a good step and multiplied by after a bad. The default is 10. */
  public LevenbergMarquardt withMuFactor(double value) {
    Limits.require(value >= 1.01, "The factor of mu", "1.01 or more", value);
    return with(new Damping(damping.first(), value, damping.smooth()));
  }

  /**
   * Moves mu after a good step by how much of the promised fall came true (Nielsen 1999), from
   * doubling it to dividing it by the factor. Far fewer steps are then rejected.
   */
  public LevenbergMarquardt withSmoothDamping() {
    return with(new Damping(damping.first(), damping.factor(), true));
  }

  /**
   * Starts Bayesian regularisation from this decay, and estimates the next at once. Otherwise it
   * holds 0.01 for five steps, as a random start's errors would set it far too high.
   */
  public LevenbergMarquardt withFirstDecay(double decay) {
    Limits.require(decay > 0, "The first decay", "above 0", decay);
    return bayesianWith(penalty.withFirst(decay));
  }

  /**
   * Multiplies each Bayesian estimate of the decay. The evidence takes residuals as independent, so
   * correlated ones call for more than the default of 1.
   */
  public LevenbergMarquardt withDecayMultiplier(double multiplier) {
    Limits.require(multiplier > 0, "The decay's multiplier", "above 0", multiplier);
    return bayesianWith(penalty.withMultiplier(multiplier));
  }

  /** Bounds each Bayesian estimate of the decay, once multiplied. The default is 1e-10 to 1e10. */
  public LevenbergMarquardt withDecayBounds(double least, double most) {
    Limits.require(least > 0, "The least decay", "above 0", least);
    Limits.require(most >= least, "The greatest decay", least + " or more", most);
    return bayesianWith(penalty.withBounds(least, most));
  }

  /**
   * Works gamma out only once in so many steps; the default is 1. It moves slowly, and costs twice
   * what a step's own solution does. The decay is still estimated at every step.
   */
  public LevenbergMarquardt withGammaInterval(int steps) {
    Limits.require(steps >= 1, "The interval of gamma", "1 or more", steps);
    return bayesianWith(penalty.withInterval(steps));
  }

  private LevenbergMarquardt with(Damping changed) {
    return new LevenbergMarquardt(limits, penalty, changed);
  }

  private LevenbergMarquardt bayesianWith(Penalty changed) {
    if (penalty.kind() != Kind.BAYESIAN) {
      throw new InputException(
          "A fixed decay has no such option. Start from LevenbergMarquardt.bayesian().");
    }
    return new LevenbergMarquardt(limits, changed, damping);
  }

  @Override
  public LevenbergMarquardt withSteps(int steps) {
    return with(limits.withSteps(steps));
  }

  @Override
  public LevenbergMarquardt withErrorGoal(double rmse) {
    return with(limits.withErrorGoal(rmse));
  }

  @Override
  public LevenbergMarquardt withTolerance(double share) {
    return with(limits.withTolerance(share));
  }

  @Override
  public LevenbergMarquardt withPatience(int steps) {
    return with(limits.withPatience(steps));
  }

  @Override
  public LevenbergMarquardt withListener(Consumer<Iteration> listener) {
    return with(limits.withListener(listener));
  }

  private LevenbergMarquardt with(Limits changed) {
    return new LevenbergMarquardt(changed, penalty, damping);
  }
}
