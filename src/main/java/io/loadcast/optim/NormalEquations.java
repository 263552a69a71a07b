package io.loadcast.optim;

import io.loadcast.compute.algebra.Curvature;
import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;

/** What a Gauss-Newton step needs to know of a {@link Problem} at one point. */
public final class NormalEquations {
  private final QuadraticModel model;

  private NormalEquations(QuadraticModel model) {
    this.model = model;
  }

  /**
   * From r'r, J'r and J'J.
   *
   * @param gram J'J, of which only the lower triangle is read
   */
  public static NormalEquations of(double sumOfSquares, double[] gradient, double[][] gram) {
    boolean fits = gram.length == gradient.length;
    for (int i = 0; i < gram.length; i++) {
      fits &= gram[i].length > i;
    }
    if (!fits) {
      throw new InputException(
          "J'J needs a row for each of the " + gradient.length + " parameters, to its diagonal.");
    }
    return new NormalEquations(
        new QuadraticModel(sumOfSquares, gradient.clone(), Curvature.of(gram, 1)));
  }

  /** From a kernel. */
  @Internal
  public static NormalEquations from(QuadraticModel model) {
    return new NormalEquations(model);
  }

  QuadraticModel model() {
    return model;
  }
}
