package io.loadcast.optim;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * L-BFGS steps whose first guess at the inverse Hessian is a factorisation already made (Byrd,
 * Chin, Neveitt and Nocedal, 2011). Each costs one gradient, and mends what J'J from a sample of
 * the rows has wrong.
 */
final class Refinement {
  /** A point, with half the gradient of its objective. */
  record Spot(double[] parameters, double sumOfSquares, double objective, double[] gradient) {}

  private final Problem problem;
  private final double decay;
  private final UnaryOperator<double[]> inverse;
  private final List<double[]> moves = new ArrayList<>();
  private final List<double[]> changes = new ArrayList<>();

  /**
   * Scales the first guess to the curvature along the last move (Oren and Luenberger, 1974). A
   * sample of rows misses most of the curvature in some directions, so it is often near a tenth.
   */
  private double scale = 1;

  Refinement(Problem problem, double decay, UnaryOperator<double[]> inverse) {
    this.problem = problem;
    this.decay = decay;
    this.inverse = inverse;
  }

  Spot at(double[] parameters) {
    double[] gradient = new double[parameters.length];
    double sum = problem.gradient(parameters, gradient);
    return new Spot(
        parameters,
        sum,
        sum + decay * Vectors.dot(parameters, parameters),
        Vectors.along(gradient, decay, parameters));
  }

  /** The best point of so many more steps, after one from a point that had this gradient. */
  Spot after(double[] from, double[] gradient, Spot reached, int steps) {
    learn(
        Vectors.along(reached.parameters, -1, from), Vectors.along(reached.gradient, -1, gradient));
    Spot best = reached;
    double length = 1;
    for (int k = 0; k < steps; k++) {
      Cancellation.check();
      double[] move = Vectors.times(-length, direction(best.gradient));
      Spot next = at(Vectors.along(best.parameters, 1, move));
      learn(move, Vectors.along(next.gradient, -1, best.gradient));
      length = next.objective < best.objective ? 1 : length / 2;
      best = next.objective < best.objective ? next : best;
    }
    return best;
  }

  private void learn(double[] move, double[] change) {
    double curvature = Vectors.dot(move, change);
    if (curvature > 0 && Double.isFinite(curvature)) {
      moves.add(move);
      changes.add(change);
      scale = curvature / Vectors.dot(change, inverse.apply(change));
    }
  }

  /** Nocedal's two loops. */
  private double[] direction(double[] gradient) {
    double[] shares = new double[moves.size()];
    double[] rest = gradient;
    for (int k = shares.length - 1; k >= 0; k--) {
      shares[k] = Vectors.dot(moves.get(k), rest) / Vectors.dot(moves.get(k), changes.get(k));
      rest = Vectors.along(rest, -shares[k], changes.get(k));
    }
    double[] direction = Vectors.times(scale, inverse.apply(rest));
    for (int k = 0; k < shares.length; k++) {
      double back =
          Vectors.dot(changes.get(k), direction) / Vectors.dot(moves.get(k), changes.get(k));
      direction = Vectors.along(direction, shares[k] - back, moves.get(k));
    }
    return direction;
  }
}
