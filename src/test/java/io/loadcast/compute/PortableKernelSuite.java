package io.loadcast.compute;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.testing.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the portable kernels equal to the tuned and the plain ones, on a subclass's back end. */
abstract class PortableKernelSuite {
  static final Compute ONE = Compute.cpu().withThreads(1);
  static final Centred PATTERNS = Centred.of(Rows.uniform(301, 5, 1));
  static final Centred TARGETS = Centred.of(Rows.uniform(301, 3, 2));

  abstract Backend backend();

  @Test
  void gaussianEstimatesAgreeAtEveryBandwidth() {
    double[][] queries = PATTERNS.alike(Rows.uniform(70, 5, 3));
    double tolerance = 1e-4 * Math.sqrt(1.0 / 12);
    for (double sigma : new double[] {1e-9, 1e-3, 0.02, 0.05, 0.3, 3, 1e9}) {
      double[][] portable = portable(PATTERNS, TARGETS).estimate(queries, sigma, ONE);
      double[][] exact = new ExactGaussianKernel(PATTERNS, TARGETS).estimate(queries, sigma, ONE);
      double[][] tuned = tuned().estimate(queries, sigma, ONE);
      for (int q = 0; q < queries.length; q++) {
        assertArrayEquals(exact[q], portable[q], tolerance, "sigma " + sigma);
        assertArrayEquals(tuned[q], portable[q], tolerance, "sigma " + sigma);
      }
    }
  }

  @Test
  void leaveOutErrorsAgreeAlongALadder() {
    double[] sigmas = IntStream.range(0, 14).mapToDouble(s -> 2 * Math.pow(2, -s / 2.0)).toArray();
    int[] scored = IntStream.range(0, 101).map(i -> 3 * i).toArray();
    for (int gap : new int[] {0, 7}) {
      double[] portable = portable(PATTERNS, TARGETS).leaveOut(scored, gap, sigmas, ONE);
      double[] tuned = tuned().leaveOut(scored, gap, sigmas, ONE);
      for (int s = 0; s < sigmas.length; s++) {
        assertEquals(tuned[s], portable[s], 1e-4 * tuned[s]);
      }
    }
  }

  @Test
  void aFarQueryGetsTheNearestPatternsTarget() {
    double[][] estimates =
        portable(Centred.of(Rows.column(-1, 0, 1)), Centred.of(Rows.column(-7, 3, 4)))
            .estimate(Rows.column(1e3, -1e8, 1e30, -1e200), 0.5, ONE);
    assertArrayEquals(
        new double[] {4, -7, 4, -7},
        Arrays.stream(estimates).mapToDouble(row -> row[0]).toArray(),
        1e-6);
  }

  @Test
  void oneOrTwoPatternsAreEnough() {
    GaussianKernel one = portable(Centred.of(Rows.column(2)), Centred.of(Rows.column(5)));
    assertEquals(0, one.estimate(Rows.column(9), 1, ONE)[0][0], 1e-12);
    GaussianKernel two = portable(Centred.of(Rows.column(0, 1)), Centred.of(Rows.column(1, 4)));
    assertEquals(18, two.leaveOut(new int[] {0, 1}, 0, new double[] {1}, ONE)[0], 1e-5);
  }

  @Test
  void theNearestPrototypeAgreesAndTheFirstOfATieWins() {
    for (int count : new int[] {1, 2, 41}) {
      PrototypeKernel portable = new PortablePrototypeKernel(PATTERNS, count, backend());
      for (int seed = 0; seed < 2; seed++) {
        double[][] prototypes = PATTERNS.alike(Rows.uniform(count, 5, seed + 6));
        prototypes[count - 1] = prototypes[0];
        assertArrayEquals(
            new TunedPrototypeKernel(PATTERNS, DistanceTile::create).nearest(prototypes, ONE),
            portable.nearest(prototypes, ONE));
      }
    }
  }

  private GaussianKernel portable(Centred patterns, Centred targets) {
    return new PortableGaussianKernel(patterns, targets, backend());
  }

  private static GaussianKernel tuned() {
    return new TunedGaussianKernel(PATTERNS, TARGETS, DistanceTile::create);
  }
}
