package io.loadcast.learn.som;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Kohonen's self-organising map, trained as Amin-Naseri and Soroush train it: a row at a time, in
 * random order. The nearest prototype moves towards the row, and its neighbours on the grid half as
 * far. While ordering, the rate falls from 0.9 and the neighbourhood from the whole grid; while
 * tuning, the rate falls from 0.02 to nothing and the neighbourhood is 1.
 */
@Internal
public final class Som {
  private static final int ORDERING_STEPS = 1000;
  private static final int TUNING_STEPS = 10_000;
  private static final double ORDERING_RATE = 0.9;
  private static final double TUNING_RATE = 0.02;

  /** The shape of a map, whose units are numbered along its rows. */
  public record Grid(int rows, int columns) {
    public int units() {
      return rows * columns;
    }

    int links(int a, int b) {
      return Math.abs(a / columns - b / columns) + Math.abs(a % columns - b % columns);
    }

    @Override
    public String toString() {
      return rows + "x" + columns;
    }
  }

  private Som() {}

  /** A prototype for each unit of the grid. The same seed gives the same map. */
  public static double[][] train(double[][] rows, Grid grid, long seed) {
    Cancellation.check();
    Random random = new Random(seed);
    List<double[]> order = new ArrayList<>(Arrays.asList(rows));
    double[][] prototypes = new double[grid.units()][];
    Arrays.setAll(prototypes, unit -> rows[random.nextInt(rows.length)].clone());
    int span = Math.max(1, grid.links(0, grid.units() - 1));
    for (int step = 0; step < ORDERING_STEPS + TUNING_STEPS; step++) {
      if (step % rows.length == 0) {
        Collections.shuffle(order, random);
      }
      double disorder = Math.max(0, 1 - (double) step / ORDERING_STEPS);
      double rate =
          disorder > 0
              ? TUNING_RATE + (ORDERING_RATE - TUNING_RATE) * disorder
              : TUNING_RATE * (ORDERING_STEPS + TUNING_STEPS - step) / TUNING_STEPS;
      present(order.get(step % rows.length), prototypes, grid, rate, 1 + (span - 1) * disorder);
    }
    return prototypes;
  }

  static void present(double[] row, double[][] prototypes, Grid grid, double rate, double reach) {
    int winner = Vectors.nearest(row, prototypes);
    for (int unit = 0; unit < prototypes.length; unit++) {
      if (grid.links(unit, winner) <= reach) {
        double share = unit == winner ? rate : rate / 2;
        for (int k = 0; k < row.length; k++) {
          prototypes[unit][k] += share * (row[k] - prototypes[unit][k]);
        }
      }
    }
  }
}
