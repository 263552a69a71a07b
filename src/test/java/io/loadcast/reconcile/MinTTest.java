package io.loadcast.reconcile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.algebra.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class MinTTest {
  /** Five series, two groups and a total. The last series is directly under the total. */
  private static final int[] PARENTS = {5, 5, 6, 6, 7, 7, 7, -1};

  /** Synthetic errors of unlike sizes, with a share of them in common. */
  private static double[][] errors(int series, int points, double common) {
    Random random = new Random(1);
    double[] shared = DoubleStream.generate(random::nextGaussian).limit(points).toArray();
    double[][] errors = new double[series][points];
    for (int i = 0; i < series; i++) {
      double size = (1 + i % 7) / Math.sqrt(points);
      Arrays.setAll(errors[i], t -> size * (random.nextGaussian() + common * shared[t]));
    }
    return errors;
  }

  private static MinT solver(int[] parents, double[][] errors, double shrinkage) {
    Map<String, Integer> names = new LinkedHashMap<>();
    IntStream.range(0, parents.length).forEach(i -> names.put("n" + i, i));
    double[] variances = Arrays.stream(errors).mapToDouble(row -> Vectors.dot(row, row)).toArray();
    return new MinT(
        IntStream.range(0, parents.length)
            .mapToObj(i -> new MinT.Node("n" + i, parents[i], 1))
            .toList(),
        new Covariance(names, errors, variances, shrinkage, variances));
  }

  @Test
  void itGivesThePapersFormula() {
    double[][] errors = errors(PARENTS.length, 20, 1);
    RealMatrix u = MatrixUtils.createRealMatrix(errors);
    RealMatrix w = u.multiply(u.transpose()).scalarMultiply(0.7);
    RealMatrix s = MatrixUtils.createRealMatrix(PARENTS.length, 5);
    IntStream.range(0, PARENTS.length).forEach(i -> w.multiplyEntry(i, i, 1 / 0.7));
    for (int leaf = 0; leaf < 5; leaf++) {
      for (int node = leaf; node >= 0; node = PARENTS[node]) {
        s.setEntry(node, leaf, 1);
      }
    }
    RealMatrix weighed = s.transpose().multiply(MatrixUtils.inverse(w));
    double[] y = {10, 20, 30, 40, 50, 33, 64, 161};
    assertArrayEquals(
        s.multiply(MatrixUtils.inverse(weighed.multiply(s))).multiply(weighed).operate(y),
        Vectors.along(y, 1, solver(PARENTS, errors, 0.3).changes(y)),
        1e-9);
  }

  @Test
  void twentyThousandSeriesInFiveThousandGroupsAddUp() {
    int leaves = 20_000;
    int root = leaves + leaves / 4;
    int[] parents =
        IntStream.rangeClosed(0, root)
            .map(i -> i < leaves ? leaves + i / 4 : i < root ? root : -1)
            .toArray();
    double[] y = new Random(2).doubles(parents.length).toArray();
    double[] moved =
        Vectors.along(y, 1, solver(parents, errors(parents.length, 40, 1), 0.1).changes(y));
    assertEquals(moved[root], Arrays.stream(moved, 0, leaves).sum(), 1e-6);
    assertEquals(moved[leaves], Arrays.stream(moved, 0, 4).sum(), 1e-6);
  }

  @Test
  void correlationsAreBelievedOnlyAsFarAsTheEvidenceGoes() {
    assertTrue(Covariance.shrinkage(errors(30, 200, 0), 200) > 0.8);
    assertTrue(Covariance.shrinkage(errors(30, 200, 1), 200) < 0.1);
    // Ten errors that are each repeated twenty times are still only ten.
    double[][] repeated =
        Arrays.stream(errors(30, 10, 0))
            .map(row -> IntStream.range(0, 200).mapToDouble(t -> row[t / 20]).toArray())
            .toArray(double[][]::new);
    assertTrue(Covariance.shrinkage(repeated, 10) > 0.8);
  }
}
