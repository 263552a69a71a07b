package io.loadcast.compute.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.compute.algebra.Simd;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.Topologies;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.optim.NormalEquations;
import io.loadcast.optim.Problem;
import io.loadcast.optim.Summary;
import io.loadcast.testing.ChildJvm;
import io.loadcast.testing.PlainAlgebra;
import io.loadcast.testing.Rows;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TunedNetworkKernelTest {
  private static final Topology PARALLEL =
      Topologies.parallel(new int[] {5, 7, 6}, new int[][] {{5}, {4}, {6}}, 1);

  /** Layers read any earlier slots, some twice; outputs may be hidden; some units are dead ends. */
  private static Topology anyShape(Random random) {
    int slots = 1 + random.nextInt(6);
    int inputs = slots;
    Topology.Builder builder = Topology.builder(inputs);
    for (int layers = 1 + random.nextInt(4); layers > 0; layers--) {
      Activation activation = Activation.values()[random.nextInt(Activation.values().length)];
      int[] sources = random.ints(1 + random.nextInt(9), 0, slots).toArray();
      slots +=
          builder.dense(1 + random.nextInt(7), activation, random.nextInt(4) > 0, sources).length;
    }
    return builder.build(
        random.ints(random.nextInt(4), inputs, slots).toArray(), new int[] {slots - 1});
  }

  private static Examples anyRows(Topology topology, int rows, Random random) {
    return Examples.of(
            Rows.uniform(rows, topology.inputs(), random.nextLong()),
            Rows.uniform(rows, topology.outputs(), random.nextLong()))
        .weighted(random.doubles(rows, -0.2, 2).map(weight -> Math.max(weight, 0)).toArray());
  }

  private static Examples wave(int rows, double noise) {
    double[][] inputs = Rows.uniform(rows, PARALLEL.inputs(), 1);
    Random random = new Random(2);
    return Examples.of(
        inputs,
        Rows.targets(
            inputs, x -> Math.sin(2 * x[0] + x[6] * x[13]) + noise * random.nextGaussian()));
  }

  private static void assertClose(QuadraticModel expected, QuadraticModel found, double tolerance) {
    assertClose(expected, found, 1e-11, tolerance);
  }

  private static void assertClose(
      QuadraticModel expected, QuadraticModel found, double ofSums, double tolerance) {
    assertEquals(expected.sumOfSquares(), found.sumOfSquares(), ofSums * expected.sumOfSquares());
    assertArrayEquals(
        expected.gradient(), found.gradient(), ofSums * (1 + expected.sumOfSquares()));
    double shift = 0.1 + expected.sumOfSquares() / 100;
    double[] right = Rows.uniform(1, expected.gradient().length, 3)[0];
    assertArrayEquals(
        expected.curvature().solve(shift, right).orElseThrow(),
        found.curvature().solve(shift, right).orElseThrow(),
        tolerance / shift);
    assertEquals(
        expected.curvature().effectiveParameters(shift),
        found.curvature().effectiveParameters(shift),
        tolerance);
  }

  @Test
  void theJacobianIsThatOfFiniteDifferences() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      Topology topology = anyShape(random);
      Examples rows = anyRows(topology, 9, random);
      double[] weights = Network.random(topology, trial).weights();
      double[] gradient = new double[weights.length];
      double[] r = residuals(topology, rows, weights, 0, 0);
      double[][] jacobian = new double[r.length][weights.length];
      for (int j = 0; j < weights.length; j++) {
        double[] above = residuals(topology, rows, weights, j, 1e-7);
        double[] below = residuals(topology, rows, weights, j, -1e-7);
        for (int i = 0; i < r.length; i++) {
          jacobian[i][j] = (above[i] - below[i]) / 2e-7;
          gradient[j] += jacobian[i][j] * r[i];
        }
      }

      QuadraticModel found = new TunedNetworkKernel(topology, rows, 1).normalEquations(weights);
      assertArrayEquals(gradient, found.gradient(), 1e-6);
      assertArrayEquals(
          PlainAlgebra.inverse(PlainAlgebra.gram(jacobian, 1)).operate(weights),
          found.curvature().solve(1, weights).orElseThrow(),
          1e-6);
    }
  }

  private static double[] residuals(
      Topology topology, Examples rows, double[] at, int j, double step) {
    double[] weights = at.clone();
    weights[j] += step;
    double[][] outputs = ForwardTile.predict(topology, weights, rows.inputs());
    int width = topology.outputs();
    double[] r = new double[rows.rows() * width];
    Arrays.setAll(
        r,
        i ->
            Math.sqrt(rows.weights()[i / width])
                * (outputs[i / width][i % width] - rows.targets()[i / width][i % width]));
    return r;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30, 257, 4200})
  void everyFormEqualsThePlainKernel(int count) {
    Random random = new Random(count);
    for (int trial = 0; trial < (count > 1000 ? 3 : 12); trial++) {
      Topology topology = anyShape(random);
      Examples rows = anyRows(topology, count, random);
      double[] weights = Network.random(topology, trial).weights();
      QuadraticModel plain = new PlainNetworkKernel(topology, rows).normalEquations(weights);
      Passes passes = new Passes(new Connectivity(topology), rows, 3);
      assertClose(plain, twice(new DoubleEquations(passes), weights), 1e-9);
      assertClose(plain, twice(pairs(passes, false), weights), 1e-3);
      assertClose(plain, twice(pairs(passes, Simd.available()), weights), 1e-3);
      if (count < 100) {
        assertClose(plain, twice(new DualEquations(passes), weights), 1e-9);
      }
    }
  }

  private static Equations pairs(Passes passes, boolean vectors) {
    PairCurvature pairs = new PairCurvature(passes.links, passes.examples.rows(), 3, vectors);
    return weights -> {
      double[] gradient = new double[weights.length];
      pairs.form(weights, passes.examples);
      return new QuadraticModel(passes.sweep(weights, gradient), gradient, pairs);
    };
  }

  /** The second call must not see what the first left in the buffers. */
  private static QuadraticModel twice(Equations equations, double[] weights) {
    equations.at(Arrays.stream(weights).map(weight -> 1 - weight).toArray());
    return equations.at(weights);
  }

  @Test
  void threadsChangeNoBit() {
    Topology wide = Topologies.parallel(new int[] {9, 11}, new int[][] {{12}, {17}}, 2);
    Examples many = anyRows(wide, 4400, new Random(5));
    for (Examples rows :
        List.of(anyRows(wide, 220, new Random(5)), many, many.withCurvatureRows(900))) {
      LevenbergMarquardt optimiser = LevenbergMarquardt.bayesian().withMu(10).withSteps(2);
      Summary[] runs = new Summary[3];
      Arrays.setAll(
          runs,
          i ->
              Network.random(wide, 1)
                  .train(optimiser, rows, Compute.cpu().withThreads(1 + i * i))
                  .summary());
      for (Summary run : runs) {
        assertArrayEquals(runs[0].parameters(), run.parameters());
        assertEquals(runs[0].history(), run.history());
      }
    }
  }

  @Test
  void mixedPrecisionReachesTheLossOfDouble() {
    Passes passes = new Passes(new Connectivity(PARALLEL), wave(1500, 0.05), 1);
    Summary exact = train(passes, new DoubleEquations(passes));
    Summary mixed = train(passes, pairs(passes, Simd.available()));
    assertTrue(exact.rmse() < 0.06, exact.toString());
    assertEquals(1, Math.pow(mixed.rmse() / exact.rmse(), 2), 1e-4);
    assertEquals(exact.gamma(), mixed.gamma(), 0.1);
  }

  @Test
  void sampledCurvatureReachesTheSameFit() {
    Examples rows = wave(3000, 0.05);
    Network start = Network.random(PARALLEL, 0);
    LevenbergMarquardt optimiser =
        LevenbergMarquardt.bayesian().withMu(100).withMuFactor(3).withSmoothDamping().withSteps(30);
    Summary all = start.train(optimiser, rows, Compute.cpu()).summary();
    Summary some =
        start
            .train(optimiser.withGammaInterval(3), rows.withCurvatureRows(500), Compute.cpu())
            .summary();
    assertEquals(all.rmse(), some.rmse(), 0.02 * all.rmse());
    assertEquals(all.gamma(), some.gamma(), 0.2 * all.gamma());
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 257, 2100})
  void singlePrecisionAndSampledRowsEqualThePlainKernel(int count) {
    Random random = new Random(count);
    for (int trial = 0; trial < 12; trial++) {
      Topology topology = trial < 2 ? PARALLEL : anyShape(random);
      Examples rows = anyRows(topology, count, random).withCurvatureRows(count / 3);
      assertSampledStepsAgree(topology, rows, trial % 2 == 0 && Simd.available());
    }
  }

  private static void assertSampledStepsAgree(Topology topology, Examples rows, boolean vectors) {
    NetworkKernel plain = new PlainNetworkKernel(topology, rows);
    NetworkKernel tuned = new TunedNetworkKernel(topology, rows, 2, vectors);
    for (int step = 0; step < 3; step++) {
      double[] weights = Network.random(topology, step).weights();
      assertArrayEquals(plain.errors(weights), tuned.errors(weights), 1e-5);
      assertClose(plain.normalEquations(weights), tuned.normalEquations(weights), 1e-5, 1e-3);
      double[] others = Rows.uniform(1, rows.rows(), step)[0];
      plain.reweigh(others);
      tuned.reweigh(others);
    }
  }

  private static Summary train(Passes passes, Equations equations) {
    Problem problem =
        new Problem() {
          @Override
          public double[] start() {
            return Network.random(PARALLEL, 0).weights();
          }

          @Override
          public long residualCount() {
            return passes.examples.residuals();
          }

          @Override
          public double sumOfSquares(double[] parameters) {
            return gradient(parameters, new double[0]);
          }

          @Override
          public double gradient(double[] parameters, double[] gradient) {
            return passes.sweep(parameters, gradient);
          }

          @Override
          public NormalEquations normalEquations(double[] parameters) {
            return NormalEquations.from(equations.at(parameters));
          }
        };
    return LevenbergMarquardt.bayesian()
        .withMu(100)
        .withMuFactor(3)
        .withSteps(20)
        .minimise(problem);
  }

  /** Float cannot hold the first scale's J'J at all, nor see past the second's largest column. */
  @ParameterizedTest
  @ValueSource(doubles = {1e25, 1e5})
  void unscaledInputsFallBackToDouble(double scale) {
    double[][] inputs = Rows.uniform(12_000, 30, 1);
    double[][] targets = Rows.targets(inputs, x -> x[0] + x[1] - x[2]);
    for (double[] row : inputs) {
      row[1] = (row[0] + row[1] * 1e-5) * scale;
      row[0] *= scale;
    }
    Network linear = Network.of(Topologies.mlp(30, new int[0], Activation.TANH, 1), new double[31]);
    Summary summary =
        linear
            .train(
                LevenbergMarquardt.plain().withSteps(40),
                Examples.of(inputs, targets),
                Compute.cpu())
            .summary();
    assertTrue(summary.rmse() < 1e-6, summary.toString());
  }

  @Test
  void tanhIsRightToRounding() {
    for (double x = 1e-200; x < 1e200; x *= x > 1e-3 && x < 30 ? 1.0003 : 3) {
      assertEquals(Math.tanh(x), Activation.TANH.value(x), 1e-15 * Math.tanh(x));
      assertEquals(-Activation.TANH.value(x), Activation.TANH.value(-x));
    }
    assertEquals(Double.NaN, Activation.TANH.value(Double.NaN));
  }

  @Test
  void tanhInSinglePrecisionIsRightToAFewPlaces() {
    for (float x = 1e-20f; x < 1e30f; x *= x > 1e-3 && x < 30 ? 1.0003f : 3) {
      float[] values = {x, -x};
      Activation.TANH.apply(values, new float[2]);
      assertEquals(Math.tanh(x), values[0], 4e-7 * Math.tanh(x));
      assertEquals(-values[0], values[1]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:MaxVectorSize=16", "-XX:UseAVX=2", "-XX:-UseFMA", ""})
  void isRightOnOtherProcessors(String option) throws Exception {
    List<String> options =
        option.isEmpty()
            ? List.of()
            : List.of(
                "--add-modules=jdk.incubator.vector",
                "-XX:TieredStopAtLevel=4",
                "-XX:+IgnoreUnrecognizedVMOptions",
                option);
    ChildJvm.Ended ended = ChildJvm.run(ChildJvm.of(options, Elsewhere.class));
    assertEquals(0, ended.status(), ended.err());
  }

  /** The comparison, for another JVM. */
  static final class Elsewhere {
    public static void main(String[] args) {
      var options = ManagementFactory.getRuntimeMXBean().getInputArguments();
      if (options.contains("-XX:-UseFMA") && System.getProperty("os.arch", "").equals("amd64")) {
        assertFalse(Simd.available(), "Emulated fused multiply-add takes a thousand times as long");
      }
      Examples rows = wave(300, 0);
      double[] weights = Network.random(PARALLEL, 0).weights();
      assertClose(
          new PlainNetworkKernel(PARALLEL, rows).normalEquations(weights),
          new TunedNetworkKernel(PARALLEL, rows, 2).normalEquations(weights),
          1e-3);
      assertSampledStepsAgree(PARALLEL, rows.withCurvatureRows(280), Simd.available());
    }
  }
}
