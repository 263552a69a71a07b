package io.loadcast.optim;

import io.loadcast.core.Internal;

/** A problem whose residuals can be weighted anew, so that it can take any {@link Loss}. */
@Internal
public interface ReweightedProblem extends Problem {
  /**
   * Until the next call, weighs each residual as the loss does at these parameters. The weights are
   * scaled to keep their total, so that a decay or a damping keeps its meaning.
   */
  void reweigh(Loss loss, double[] parameters);
}
