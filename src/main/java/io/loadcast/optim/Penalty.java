package io.loadcast.optim;

/** How the weight of the parameters' sum of squares is set. */
record Penalty(
    Kind kind,
    double value,
    double multiplier,
    double least,
    double most,
    int warmUp,
    int interval) {
  /** A random start's errors say that all is noise, and a decay set by them flattens the fit. */
  private static final int WARM_UP = 5;

  /** What {@code value} means. */
  enum Kind {
    /** The decay. */
    FIXED,
    /** The share of the mean squared error in an objective that adds the mean squared weight. */
    RATIO,
    /** The decay to start from. */
    BAYESIAN
  }

  static Penalty of(Kind kind, double value) {
    return new Penalty(kind, value, 1, 1e-10, 1e10, WARM_UP, 1);
  }

  Penalty withFirst(double decay) {
    return new Penalty(kind, decay, multiplier, least, most, 0, interval);
  }

  Penalty withMultiplier(double factor) {
    return new Penalty(kind, value, factor, least, most, warmUp, interval);
  }

  Penalty withBounds(double low, double high) {
    return new Penalty(
        kind, Math.max(low, Math.min(high, value)), multiplier, low, high, warmUp, interval);
  }

  Penalty withInterval(int steps) {
    return new Penalty(kind, value, multiplier, least, most, warmUp, steps);
  }

  double first(long residuals, int parameters) {
    return kind == Kind.RATIO ? (1 - value) / value * (double) residuals / parameters : value;
  }

  /** MacKay's alpha / beta, from gamma and the two sums of squares. */
  double estimate(double gamma, long residuals, double errors, double parameters) {
    double decay =
        multiplier * gamma / parameters * errors / Math.max((double) residuals - gamma, 1);
    return Math.max(least, Math.min(most, decay));
  }
}
