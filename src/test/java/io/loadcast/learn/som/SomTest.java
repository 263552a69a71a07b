package io.loadcast.learn.som;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.compute.Compute;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SomTest {
  @Test
  void theWinnerMovesByTheRateAndItsNeighboursHalfAsFar() {
    double[][] prototypes = {{0}, {10}, {20}};
    Som.present(new double[] {2}, prototypes, new Som.Grid(1, 3), 0.5, 1);
    assertArrayEquals(new double[][] {{1}, {8}, {20}}, prototypes);
  }

  @Test
  void aChainOrdersItselfAlongALine() {
    double[][] rows =
        new Random(1).doubles(500).mapToObj(v -> new double[] {v}).toArray(double[][]::new);
    double[] chain =
        Arrays.stream(Som.train(rows, new Som.Grid(1, 6), 0)).mapToDouble(p -> p[0]).toArray();
    for (int unit = 1; unit < chain.length; unit++) {
      assertEquals(Math.signum(chain[5] - chain[0]), Math.signum(chain[unit] - chain[unit - 1]));
    }
  }

  @Test
  void daviesBouldinIsTheFormulas() {
    // Centres 1, 12 and 30 with scatters 1, 2 and 0: the worst ratios are 3/11, 3/11 and 2/18.
    double[][] rows = {{0}, {2}, {10}, {14}, {30}};
    assertEquals(
        (6 / 11.0 + 1 / 9.0) / 3, Clusters.daviesBouldin(rows, new int[] {0, 0, 1, 1, 2}), 1e-12);
  }

  @Test
  void theIndexFindsThreeClouds() {
    Random random = new Random(2);
    double[][] rows =
        IntStream.range(0, 150)
            .mapToObj(i -> new double[] {i % 3 * 10 + random.nextGaussian(), random.nextGaussian()})
            .toArray(double[][]::new);
    Clusters best = Clusters.best(Clusters.tryEach(rows, Clusters.PAPERS_GRIDS, 0, Compute.cpu()));
    assertEquals(3, best.count());
    IntStream.range(0, rows.length).forEach(i -> assertEquals(best.label(i % 3), best.label(i)));
  }

  @Test
  void principalComponentsKeepTheirShareOfTheVariance() {
    // The variances are 9 along (1, 1) and 1 along (1, -1), about the point (5, 5).
    double[][] rows = {{8, 8}, {2, 2}, {6, 4}, {4, 6}};
    assertEquals(1, Pca.of(rows, 0.9).components());
    Pca both = Pca.of(rows, 0.95);
    assertArrayEquals(
        new double[] {Math.sqrt(2), Math.sqrt(2) / 3},
        Arrays.stream(both.project(new double[] {9, 7})).map(Math::abs).toArray(),
        1e-12);
  }
}
