package io.loadcast.compute.algebra;

import java.util.Optional;

/** J'J itself, solved by Cholesky. */
final class GramCurvature implements Curvature {
  private final int order;
  private final Cholesky cholesky;

  GramCurvature(SymmetricMatrix gram) {
    this.order = gram.order;
    this.cholesky = new Cholesky(gram);
  }

  @Override
  public Optional<double[]> solve(double shift, double[] right) {
    return cholesky.factorise(shift) ? Optional.of(cholesky.solve(right)) : Optional.empty();
  }

  @Override
  public double effectiveParameters(double decay) {
    return cholesky.factorise(decay) ? order - decay * cholesky.inverseTrace() : Double.NaN;
  }

  @Override
  public double[] solveAgain(double shift, double[] right) {
    return cholesky.solve(right);
  }
}
