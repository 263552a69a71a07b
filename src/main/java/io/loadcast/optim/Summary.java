package io.loadcast.optim;

import java.util.List;
import java.util.Locale;

/** What a run found, and why it stopped. The figures are those of the parameters returned. */
public final class Summary {
  /** Why a run stopped. */
  public enum Reason {
    /** It took all the steps allowed. */
    STEP_LIMIT,
    /** The error reached its goal. */
    ERROR_GOAL,
    /** The objective stopped changing. */
    CONVERGED,
    /** No step, however short, lowered the objective. */
    NO_DESCENT,
    /** The validation error stopped falling. */
    VALIDATION
  }

  private final double[] parameters;
  private final Reason reason;
  private final Iteration kept;
  private final List<Iteration> history;

  Summary(double[] parameters, Reason reason, Iteration kept, List<Iteration> history) {
    this.parameters = parameters.clone();
    this.reason = reason;
    this.kept = kept;
    this.history = List.copyOf(history);
  }

  /** The last parameters, or with validation rows those that did best on them. */
  public double[] parameters() {
    return parameters.clone();
  }

  public Reason reason() {
    return reason;
  }

  /** The number of steps taken. Rejected trials do not count. */
  public int steps() {
    return history.size();
  }

  /** The root mean squared residual. */
  public double rmse() {
    return kept.rmse();
  }

  /** The same on the validation rows, or NaN without them. */
  public double validationRmse() {
    return kept.validationRmse();
  }

  /** The effective number of parameters under Bayesian regularisation, and otherwise NaN. */
  public double gamma() {
    return kept.gamma();
  }

  /** The weight of the parameters' sum of squares in the objective: MacKay's alpha / beta. */
  public double decay() {
    return kept.decay();
  }

  /** Levenberg-Marquardt's damping, with which another run can carry on; otherwise NaN. */
  public double mu() {
    return kept.mu();
  }

  /** Every step, in order. */
  public List<Iteration> history() {
    return history;
  }

  @Override
  public String toString() {
    String why = reason.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    String gamma = Double.isNaN(gamma()) ? "" : String.format(Locale.ROOT, ", gamma %.1f", gamma());
    return String.format(
        Locale.ROOT, "RMSE %.6g after %d steps (%s)%s", rmse(), steps(), why, gamma);
  }
}
