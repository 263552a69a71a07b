package io.loadcast.optim;

/** How Levenberg-Marquardt's mu starts and moves. */
record Damping(double first, double factor, boolean smooth, int refinements) {
  static final Damping DEFAULT = new Damping(1e-3, 10, false, 0);

  /** Mu after a step that was accepted, and that made a share of the fall it promised. */
  double after(double mu, double gain) {
    if (!smooth || !(gain < 1)) {
      return mu / factor;
    }
    double excess = 2 * Math.max(gain, 0) - 1;
    return mu * Math.max(1 / factor, 1 - excess * excess * excess);
  }
}
