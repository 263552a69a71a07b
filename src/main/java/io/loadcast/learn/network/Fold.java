package io.loadcast.learn.network;

import io.loadcast.compute.dense.Examples;
import io.loadcast.core.Internal;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Rows divided for early stopping. Neighbours share their noise, so they are held out in runs. */
@Internal
public record Fold(Examples training, Examples validation) {
  /** Each row validates in one of so many folds. */
  public static final int COUNT = 4;

  private static final int RUNS = 16;

  /** One of the folds, from 0, of {@link #COUNT} rows or more. */
  public static Fold of(double[][] inputs, double[][] targets, int fold) {
    int runs = Math.min(RUNS, inputs.length);
    IntPredicate held = row -> (long) row * runs / inputs.length % COUNT == fold;
    return new Fold(
        Examples.of(only(held.negate(), inputs), only(held.negate(), targets)),
        Examples.of(only(held, inputs), only(held, targets)));
  }

  private static double[][] only(IntPredicate kept, double[][] rows) {
    return IntStream.range(0, rows.length)
        .filter(kept)
        .mapToObj(i -> rows[i])
        .toArray(double[][]::new);
  }
}
