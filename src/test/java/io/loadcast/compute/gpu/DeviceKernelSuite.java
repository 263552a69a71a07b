package io.loadcast.compute.gpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.PlainNetworkKernel;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.distance.CentredRows;
import io.loadcast.compute.distance.DistanceTile;
import io.loadcast.compute.distance.ExactGaussianKernel;
import io.loadcast.compute.distance.GaussianKernel;
import io.loadcast.compute.distance.TunedGaussianKernel;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.Topologies;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.optim.Optimiser;
import io.loadcast.testing.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds a device's kernels equal to the tuned and the plain ones. */
public abstract class DeviceKernelSuite {
  /** What single precision leaves of a pass's relative error. */
  public static final double SINGLE = 1e-5;

  public static final Compute ONE = Compute.cpu().withThreads(1);
  public static final CentredRows PATTERNS = CentredRows.of(Rows.uniform(301, 5, 1));
  public static final CentredRows TARGETS = CentredRows.of(Rows.uniform(301, 3, 2));

  protected abstract Device device();

  protected abstract NetworkKernel network(Topology topology, Examples examples);

  protected abstract GaussianKernel gaussian(CentredRows patterns, CentredRows targets);

  /** What the device's best precision leaves of a pass's relative error. */
  protected abstract double rounding();

  @Test
  void gaussianEstimatesAgreeAtEveryBandwidth() {
    double[][] queries = PATTERNS.alike(Rows.uniform(70, 5, 3));
    double tolerance = 1e-4 * Math.sqrt(1.0 / 12);
    for (double sigma : new double[] {1e-9, 1e-3, 0.02, 0.05, 0.3, 3, 1e9}) {
      double[][] device = gaussian(PATTERNS, TARGETS).estimate(queries, sigma, ONE);
      double[][] exact = new ExactGaussianKernel(PATTERNS, TARGETS).estimate(queries, sigma, ONE);
      double[][] tuned = tuned().estimate(queries, sigma, ONE);
      for (int q = 0; q < queries.length; q++) {
        assertArrayEquals(exact[q], device[q], tolerance, "sigma " + sigma);
        assertArrayEquals(tuned[q], device[q], tolerance, "sigma " + sigma);
      }
    }
  }

  @Test
  void leaveOutErrorsAgreeAlongALadder() {
    double[] sigmas = IntStream.range(0, 14).mapToDouble(s -> 2 * Math.pow(2, -s / 2.0)).toArray();
    int[] scored = IntStream.range(0, 101).map(i -> 3 * i).toArray();
    for (int gap : new int[] {0, 7}) {
      double[] device = gaussian(PATTERNS, TARGETS).leaveOut(scored, gap, sigmas, ONE);
      double[] tuned = tuned().leaveOut(scored, gap, sigmas, ONE);
      for (int s = 0; s < sigmas.length; s++) {
        assertEquals(tuned[s], device[s], 1e-4 * tuned[s]);
      }
    }
  }

  @Test
  void aFarQueryGetsTheNearestPatternsTarget() {
    double[][] estimates =
        gaussian(CentredRows.of(Rows.column(-1, 0, 1)), CentredRows.of(Rows.column(-7, 3, 4)))
            .estimate(Rows.column(1e3, -1e8, 1e30, -1e200), 0.5, ONE);
    assertArrayEquals(
        new double[] {4, -7, 4, -7},
        Arrays.stream(estimates).mapToDouble(row -> row[0]).toArray(),
        1e-6);
  }

  @Test
  void oneOrTwoPatternsAreEnough() {
    GaussianKernel one = gaussian(CentredRows.of(Rows.column(2)), CentredRows.of(Rows.column(5)));
    assertEquals(0, one.estimate(Rows.column(9), 1, ONE)[0][0], 1e-12);
    GaussianKernel two =
        gaussian(CentredRows.of(Rows.column(0, 1)), CentredRows.of(Rows.column(1, 4)));
    assertEquals(18, two.leaveOut(new int[] {0, 1}, 0, new double[] {1}, ONE)[0], 1e-5);
  }

  public static Stream<Topology> topologies() {
    Topology.Builder odd = Topology.builder(5);
    int[] first = odd.dense(3, Activation.TANH, false, new int[] {3, 0, 1, 4});
    int[] last = first;
    for (Activation activation : Activation.values()) {
      last = odd.dense(2, activation, last, new int[] {4, first[0], first[0]});
    }
    return Stream.of(
        Topologies.parallel(new int[] {2, 1, 2}, new int[][] {{9, 4}, {1}, {8, 6}}, 3),
        Topologies.mlp(5, new int[0], Activation.TANH, 1),
        odd.build(new int[] {last[1], first[2], last[1]}));
  }

  @ParameterizedTest
  @MethodSource("topologies")
  void normalEquationsAgreeOnAnyShape(Topology topology) {
    Examples examples =
        Examples.of(PATTERNS.rows(), Rows.uniform(301, topology.outputs(), 8))
            .weighted(Rows.uniform(1, 301, 9)[0]);
    try (NetworkKernel device = network(topology, examples)) {
      for (int seed = 0; seed < 2; seed++) {
        double[] weights =
            Arrays.stream(Network.random(topology, seed).weights()).map(w -> 4 * w).toArray();
        assertAgree(new PlainNetworkKernel(topology, examples), device, weights, rounding());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("topologies")
  void sampledAndReweighedStepsAgreeOnAnyShape(Topology topology) {
    Examples examples =
        Examples.of(PATTERNS.rows(), Rows.uniform(301, topology.outputs(), 8))
            .withCurvatureRows(133);
    NetworkKernel plain = new PlainNetworkKernel(topology, examples);
    try (NetworkKernel device = network(topology, examples)) {
      for (int seed = 0; seed < 3; seed++) {
        assertAgree(plain, device, Network.random(topology, seed).weights(), SINGLE);
        double[] rowWeights = Rows.uniform(1, 301, seed)[0];
        plain.reweigh(rowWeights);
        device.reweigh(rowWeights);
      }
    }
  }

  @Test
  void singlePrecisionHoldsTheLossOfTheTunedKernel() {
    Topology topology = Topologies.parallel(new int[] {9, 9}, new int[][] {{10}, {10}}, 1);
    double[][] inputs = Rows.uniform(2500, 18, 1);
    Examples examples = Examples.of(inputs, Rows.targets(inputs, x -> Math.sin(x[0] + 3 * x[17])));
    Network start = Network.random(topology, 1);
    Optimiser optimiser = LevenbergMarquardt.fixedDecay(0.1).withMu(100).withSteps(4);
    double tuned = start.train(optimiser, examples, ONE).summary().rmse();
    assertEquals(
        tuned,
        start.train(optimiser, examples, new Compute(device(), 1)).summary().rmse(),
        5e-5 * tuned);
  }

  /** Compares every call of two kernels, to a relative error. */
  public static void assertAgree(
      NetworkKernel plain, NetworkKernel device, double[] weights, double tolerance) {
    assertArrayEquals(plain.errors(weights), device.errors(weights), 10 * tolerance);
    QuadraticModel expected = plain.normalEquations(weights);
    double loss = expected.sumOfSquares();
    double[] gradient = new double[weights.length];
    assertEquals(loss, device.sumOfSquares(weights), tolerance * loss);
    assertEquals(loss, device.gradient(weights, gradient), tolerance * loss);
    assertArrayEquals(expected.gradient(), gradient, tolerance * loss);
    double shift = 1 + loss / 100;
    QuadraticModel found = device.normalEquations(weights);
    assertEquals(loss, found.sumOfSquares(), tolerance * loss);
    assertArrayEquals(expected.gradient(), found.gradient(), tolerance * loss);
    assertArrayEquals(
        expected.curvature().solve(shift, weights).orElseThrow(),
        found.curvature().solve(shift, weights).orElseThrow(),
        100 * tolerance / shift);
  }

  private static GaussianKernel tuned() {
    return new TunedGaussianKernel(PATTERNS, TARGETS, DistanceTile::create);
  }
}
