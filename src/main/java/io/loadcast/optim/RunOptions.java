package io.loadcast.optim;

import io.loadcast.core.InputException;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/** The options that every optimiser has. */
record RunOptions(
    int steps,
    double errorGoal,
    double tolerance,
    int patience,
    Consumer<Iteration> listener,
    BiPredicate<Iteration, double[]> stopRule) {
  static final RunOptions DEFAULT =
      new RunOptions(1000, 0, 1e-12, 6, iteration -> {}, (iteration, parameters) -> false);

  RunOptions {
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

  RunOptions withSteps(int value) {
    return new RunOptions(value, errorGoal, tolerance, patience, listener, stopRule);
  }

  RunOptions withErrorGoal(double value) {
    return new RunOptions(steps, value, tolerance, patience, listener, stopRule);
  }

  RunOptions withTolerance(double value) {
    return new RunOptions(steps, errorGoal, value, patience, listener, stopRule);
  }

  RunOptions withPatience(int value) {
    return new RunOptions(steps, errorGoal, tolerance, value, listener, stopRule);
  }

  RunOptions withListener(Consumer<Iteration> value) {
    return new RunOptions(steps, errorGoal, tolerance, patience, value, stopRule);
  }

  RunOptions withStopRule(BiPredicate<Iteration, double[]> value) {
    return new RunOptions(steps, errorGoal, tolerance, patience, listener, value);
  }
}
