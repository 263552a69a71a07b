package io.loadcast.optim;

import io.loadcast.core.InputException;
import java.util.function.Consumer;

/** The options that every optimiser has. */
record Limits(
    int steps, double errorGoal, double tolerance, int patience, Consumer<Iteration> listener) {
  static final Limits DEFAULT = new Limits(1000, 0, 1e-12, 6, iteration -> {});

  Limits {
    require(steps >= 0, "The number of steps", "0 or more", steps);
    require(errorGoal >= 0, "The error goal", "0 or more", errorGoal);
    require(tolerance >= 0, "The tolerance", "0 or more", tolerance);
    require(patience >= 1, "The patience", "1 or more", patience);
  }

  /** Refuses an option that is out of its range, or infinite. */
  static void require(boolean holds, String option, String range, Number given) {
    if (!holds || !Double.isFinite(given.doubleValue())) {
      throw new InputException(option + " must be " + range + ", not " + given + ".");
    }
  }

  Limits withSteps(int value) {
    return new Limits(value, errorGoal, tolerance, patience, listener);
  }

  Limits withErrorGoal(double value) {
    return new Limits(steps, value, tolerance, patience, listener);
  }

  Limits withTolerance(double value) {
    return new Limits(steps, errorGoal, value, patience, listener);
  }

  Limits withPatience(int value) {
    return new Limits(steps, errorGoal, tolerance, value, listener);
  }

  Limits withListener(Consumer<Iteration> value) {
    return new Limits(steps, errorGoal, tolerance, patience, value);
  }
}
