package io.loadcast.optim;

import io.loadcast.compute.algebra.Vectors;

/** Parameters with the value and gradient of half the sum of squares there. */
final class Point {
  final double[] parameters;
  final double[] gradient;
  final double value;

  private Point(double[] parameters, double[] gradient, double value) {
    this.parameters = parameters;
    this.gradient = gradient;
    this.value = value;
  }

  static Point at(Problem problem, double[] parameters) {
    double[] gradient = new double[parameters.length];
    return new Point(parameters, gradient, problem.gradient(parameters, gradient) / 2);
  }

  Point along(Problem problem, double length, double[] direction) {
    return at(problem, Vectors.along(parameters, length, direction));
  }

  double slope(double[] direction) {
    return Vectors.dot(gradient, direction);
  }
}
