package io.loadcast.optim;

import static io.loadcast.compute.algebra.Vectors.along;
import static io.loadcast.compute.algebra.Vectors.dot;
import static io.loadcast.compute.algebra.Vectors.times;

import java.util.Optional;

/** The steps of the conjugate-gradient methods that search along a line. */
final class ConjugateDescent extends Descent {
  /** How the next direction is made. */
  enum Rule {
    FLETCHER_REEVES,
    POLAK_RIBIERE,
    POWELL_BEALE
  }

  private final Problem problem;
  private final Rule rule;
  private Point here;
  private double[] direction;
  private int sinceRestart;
  private double lastFall;

  /** Beale's restart direction, and the change of the gradient along it. */
  private double[] anchor = {};

  private double[] anchorChange = {};

  ConjugateDescent(Problem problem, Rule rule) {
    super(problem.start());
    this.problem = problem;
    this.rule = rule;
    this.here = Point.at(problem, parameters);
    this.direction = times(-1, here.gradient);
    this.sumOfSquares = 2 * here.value;
    this.lastFall = here.value / 2;
  }

  @Override
  boolean step() {
    Optional<Point> found = search();
    if (found.isEmpty() && sinceRestart > 0) {
      direction = steepest();
      found = search();
    }
    if (found.isEmpty()) {
      return false;
    }
    Point last = here;
    here = found.get();
    lastFall = last.value - here.value;
    moveTo(here);
    sinceRestart++;
    direction = turn(last.gradient, here.gradient);
    return true;
  }

  /** The first trial is where a parabola would fall as far as the last step did. */
  private Optional<Point> search() {
    return LineSearch.along(problem, here, direction, -2 * lastFall / here.slope(direction));
  }

  private double[] steepest() {
    sinceRestart = 0;
    return times(-1, here.gradient);
  }

  private double[] turn(double[] h, double[] g) {
    if (rule == Rule.POWELL_BEALE) {
      return beale(h, g);
    }
    double beta = (dot(g, g) - (rule == Rule.POLAK_RIBIERE ? dot(g, h) : 0)) / dot(h, h);
    if (sinceRestart >= g.length || !(beta > 0)) {
      return steepest();
    }
    return along(times(-1, g), beta, direction);
  }

  private double[] beale(double[] h, double[] g) {
    double[] change = along(g, -1, h);
    double[] two = along(times(-1, g), dot(g, change) / dot(direction, change), direction);
    double size = dot(g, g);
    if (sinceRestart > 1 && sinceRestart < g.length && Math.abs(dot(g, h)) < 0.2 * size) {
      double[] three = along(two, dot(g, anchorChange) / dot(anchor, anchorChange), anchor);
      // Powell's test that the third term has left the direction well downhill.
      if (Math.abs(dot(three, g) + size) <= 0.2 * size) {
        return three;
      }
    }
    anchor = direction;
    anchorChange = change;
    sinceRestart = 1;
    return two;
  }
}
