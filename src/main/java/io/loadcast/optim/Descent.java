package io.loadcast.optim;

import io.loadcast.compute.algebra.Vectors;

/** One optimiser at work on one problem. {@link RunOptions} decide when it ends. */
abstract class Descent {
  /** The present point. A step replaces the array and leaves the old one as it was. */
  double[] parameters;

  double sumOfSquares;
  double decay;
  double gamma = Double.NaN;
  double mu = Double.NaN;

  Descent(double[] start) {
    this.parameters = start.clone();
  }

  /** Moves to a better point, or returns false if it finds none. */
  abstract boolean step();

  final void moveTo(Point point) {
    parameters = point.parameters;
    sumOfSquares = 2 * point.value;
  }

  final double objective() {
    return sumOfSquares + decay * Vectors.dot(parameters, parameters);
  }
}
