package io.loadcast.compute.algebra;

import io.loadcast.core.Internal;
import java.util.Optional;

/**
 * J'J through JJ', which is the smaller when there are fewer residuals than weights, and has the
 * same eigenvalues but for zeros.
 */
@Internal
public final class DualCurvature implements Curvature {
  private final int weights;
  private final SymmetricMatrix gram;
  private final PanelMatrix transposed;
  private final Curvature small;
  private double[] residuals = {};
  private double[] gradient = {};

  /** With J all zeros. */
  public DualCurvature(int residuals, int weights, int threads) {
    this.weights = weights;
    this.gram = new SymmetricMatrix(residuals, threads);
    this.transposed = gram.columns(weights);
    this.small = Curvature.of(gram);
  }

  /** J', to be filled before {@link #expand}. */
  public PanelMatrix transposed() {
    return transposed;
  }

  /** Forms JJ' and J'r. */
  public QuadraticModel expand(double[] r, double sumOfSquares) {
    gram.clear();
    gram.addGram(transposed, weights);
    residuals = r;
    gradient = transposed.times(r);
    return new QuadraticModel(sumOfSquares, gradient, this);
  }

  /**
   * Woodbury's identity divides by the shift, which is ruinous when that is tiny. So it gets only
   * what {@code right} has beyond J'r, and that is nothing when there is no decay.
   */
  @Override
  public Optional<double[]> solve(double shift, double[] right) {
    double[] rest = new double[weights];
    for (int i = 0; i < weights; i++) {
      rest[i] = (right[i] - gradient[i]) / shift;
    }
    double[] target = transposed.transposeTimes(rest);
    for (int i = 0; i < target.length; i++) {
      target[i] = residuals[i] - target[i];
    }
    return small
        .solve(shift, target)
        .map(
            dual -> {
              double[] x = transposed.times(dual);
              for (int i = 0; i < weights; i++) {
                x[i] += rest[i];
              }
              return x;
            });
  }

  @Override
  public double effectiveParameters(double decay) {
    return small.effectiveParameters(decay);
  }
}
