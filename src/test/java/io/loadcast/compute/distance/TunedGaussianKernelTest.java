package io.loadcast.compute.distance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.dispatch.GaussianSums;
import io.loadcast.compute.dispatch.NearestPrototype;
import io.loadcast.testing.Rows;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TunedGaussianKernelTest {
  private static final Compute ONE = Compute.cpu().withThreads(1);

  /** Sizes that fill neither a tile nor a block of lanes. */
  private static final double[][] PATTERNS = Rows.uniform(301, 5, 1);

  private static final double[][] TARGETS = Rows.uniform(301, 3, 2);

  static Stream<Named<IntFunction<DistanceTile>>> tiles() {
    return Stream.of(
        Named.of("fastest", DistanceTile::create), Named.of("plain", PlainDistanceTile::new));
  }

  /** The formula as printed, with the patterns {@code from} until {@code to} left out. */
  private static double[] formula(
      CentredRows patterns, CentredRows targets, double[] query, double sigma, int from, int to) {
    int[] kept = IntStream.range(0, patterns.count()).filter(i -> i < from || i >= to).toArray();
    double[] distances =
        Arrays.stream(kept)
            .mapToDouble(i -> Vectors.squaredDistance(query, patterns.rows()[i]))
            .toArray();
    double least = Arrays.stream(distances).min().orElseThrow();
    double[] sums = new double[targets.width()];
    double mass = 0;
    for (int j = 0; j < kept.length; j++) {
      double weight = Math.exp((least - distances[j]) / (2 * sigma * sigma));
      mass += weight;
      for (int o = 0; o < sums.length; o++) {
        sums[o] += weight * targets.rows()[kept[j]][o];
      }
    }
    double total = mass;
    return Arrays.stream(sums).map(sum -> sum / total).toArray();
  }

  @Test
  void matchesAValueWorkedByHand() {
    // Weights exp(-1/8) and exp(-9/8), so the second has 1 / (1 + e) of their sum.
    GaussianSums sums = new GaussianSums(Rows.column(0, 2), Rows.column(10, 20));
    assertEquals(12.689414213699951, sums.estimate(Rows.column(0.5), 1, ONE)[0][0], 1e-12);
  }

  @ParameterizedTest
  @MethodSource("tiles")
  void estimatesHoldToATenThousandthOfTheSpreadAtEveryBandwidth(IntFunction<DistanceTile> tiles) {
    CentredRows patterns = CentredRows.of(PATTERNS);
    CentredRows targets = CentredRows.of(TARGETS);
    double[][] queries = patterns.alike(Rows.uniform(70, 5, 3));
    double deviation = Math.sqrt(1.0 / 12);
    for (double sigma : new double[] {1e-9, 1e-3, 0.01, 0.02, 0.05, 0.3, 3, 1e9}) {
      double[][] tuned =
          new TunedGaussianKernel(patterns, targets, tiles).estimate(queries, sigma, ONE);
      for (int q = 0; q < queries.length; q++) {
        double[] expected = formula(patterns, targets, queries[q], sigma, 0, 0);
        assertArrayEquals(expected, tuned[q], 1e-4 * deviation, "sigma " + sigma);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("tiles")
  void aLadderOfBandwidthsMatchesEachComputedAlone(IntFunction<DistanceTile> tiles) {
    CentredRows patterns = CentredRows.of(PATTERNS);
    CentredRows targets = CentredRows.of(TARGETS);
    double[] sigmas = IntStream.range(0, 14).mapToDouble(s -> 2 * Math.pow(2, -s / 2.0)).toArray();
    int[] scored = IntStream.range(0, 101).map(i -> 3 * i).toArray();
    for (int gap : new int[] {0, 7}) {
      double[] tuned =
          new TunedGaussianKernel(patterns, targets, tiles).leaveOut(scored, gap, sigmas, ONE);
      double[] exact =
          new ExactGaussianKernel(patterns, targets).leaveOut(scored, gap, sigmas, ONE);
      for (int s = 0; s < sigmas.length; s++) {
        double expected = 0;
        for (int i : scored) {
          double[] estimate =
              formula(patterns, targets, patterns.rows()[i], sigmas[s], i - gap, i + gap + 1);
          expected += Vectors.squaredDistance(estimate, targets.rows()[i]);
        }
        assertEquals(expected, exact[s], 1e-10 * expected);
        assertEquals(expected, tuned[s], 1e-5 * expected);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("tiles")
  void aFarQueryGetsTheNearestPatternsTarget(IntFunction<DistanceTile> tiles) {
    CentredRows patterns = CentredRows.of(Rows.column(-1, 0, 1));
    GaussianKernel kernel =
        new TunedGaussianKernel(patterns, CentredRows.of(Rows.column(-7, 3, 4)), tiles);
    double[][] estimates = kernel.estimate(Rows.column(1e3, -1e8, 1e30, -1e200), 0.5, ONE);
    assertArrayEquals(
        new double[] {4, -7, 4, -7},
        Arrays.stream(estimates).mapToDouble(row -> row[0]).toArray(),
        1e-6);
  }

  @Test
  void aLargeOffsetCostsNoPrecision() {
    double[][] raised = Rows.uniform(301, 5, 1);
    Arrays.stream(raised).forEach(row -> Arrays.setAll(row, k -> row[k] + 1e7));
    double[] sigmas = {0.4, 0.1};
    int[] scored = IntStream.range(0, 301).toArray();
    assertArrayEquals(
        tuned(PATTERNS).leaveOut(scored, 0, sigmas, ONE),
        tuned(raised).leaveOut(scored, 0, sigmas, ONE),
        1e-3);
  }

  @Test
  void theNumberOfThreadsChangesNoBit() {
    int[] scored = IntStream.range(0, 301).toArray();
    double[] sigmas = {0.4, 0.1};
    double[][] queries = Rows.uniform(600, 5, 4);
    GaussianKernel kernel = tuned(PATTERNS);
    Compute three = ONE.withThreads(3);
    assertArrayEquals(
        kernel.leaveOut(scored, 2, sigmas, ONE), kernel.leaveOut(scored, 2, sigmas, three));
    assertArrayEquals(kernel.estimate(queries, 0.2, ONE), kernel.estimate(queries, 0.2, three));
  }

  @ParameterizedTest
  @MethodSource("tiles")
  void theNearestPrototypeIsTheExactOneEvenWhereFloatsTie(IntFunction<DistanceTile> tiles) {
    CentredRows rows = CentredRows.of(Rows.uniform(333, 4, 5));
    double[][] prototypes = rows.alike(Rows.uniform(201, 4, 6));
    for (int p = 0; p < 100; p++) {
      prototypes[p + 100] = prototypes[p].clone();
      prototypes[p + 100][0] += p % 2 * 1e-11;
    }
    int[] expected = new ExactPrototypeKernel(rows).nearest(prototypes, ONE);
    assertArrayEquals(expected, new TunedPrototypeKernel(rows, tiles).nearest(prototypes, ONE));
  }

  @Test
  void theFirstOfEquallyNearPrototypesWins() {
    NearestPrototype search = new NearestPrototype(Rows.column(-5, 1, 2, 10));
    assertArrayEquals(new int[] {1, 1, 0, 0}, search.among(Rows.column(4, 0), ONE));
  }

  private static GaussianKernel tuned(double[][] patterns) {
    return new TunedGaussianKernel(
        CentredRows.of(patterns), CentredRows.of(TARGETS), DistanceTile::create);
  }
}
