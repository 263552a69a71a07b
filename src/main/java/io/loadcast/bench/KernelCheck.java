package io.loadcast.bench;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.PlainNetworkKernel;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.dispatch.GaussianSums;
import io.loadcast.compute.dispatch.NearestPrototype;
import io.loadcast.compute.dispatch.NetworkKernels;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.Topologies;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Each kernel beside its plain definition in double precision. The problems are just large enough
 * to take the paths that real work takes: vector code, single precision and several tiles.
 */
enum KernelCheck {
  /** The loss and the gradient, in double precision except through OpenCL. */
  GRADIENT(1e-9) {
    @Override
    double error(Compute compute) {
      Examples examples = examples(ROWS);
      double[] expected = new double[WEIGHTS.length];
      double[] found = new double[WEIGHTS.length];
      double loss = new PlainNetworkKernel(TOPOLOGY, examples).gradient(WEIGHTS, expected);
      try (NetworkKernel kernel = NetworkKernels.open(TOPOLOGY, examples, compute)) {
        return Math.max(Math.abs(kernel.gradient(WEIGHTS, found) / loss - 1), gap(expected, found));
      }
    }
  },
  /** A damped step, with more residuals than weights and with fewer. */
  NORMAL_EQUATIONS(1e-3) {
    @Override
    double error(Compute compute) {
      double error = 0;
      for (Examples examples : new Examples[] {examples(ROWS), examples(40)}) {
        try (NetworkKernel kernel = NetworkKernels.open(TOPOLOGY, examples, compute)) {
          error =
              Math.max(error, gap(step(new PlainNetworkKernel(TOPOLOGY, examples)), step(kernel)));
        }
      }
      return error;
    }
  },
  /**
   * A step as the models take it: in single precision, with weighted rows and J'J from a sample.
   */
  SAMPLED_STEP(1e-3) {
    @Override
    double error(Compute compute) {
      Examples examples = examples(ROWS).withCurvatureRows(ROWS / 3);
      NetworkKernel plain = new PlainNetworkKernel(TOPOLOGY, examples);
      double[] rowWeights = new SyntheticData().uniform(1, ROWS, 0)[0];
      try (NetworkKernel kernel = NetworkKernels.open(TOPOLOGY, examples, compute)) {
        plain.reweigh(rowWeights);
        kernel.reweigh(rowWeights);
        return Math.max(
            gap(plain.errors(WEIGHTS), kernel.errors(WEIGHTS)), gap(step(plain), step(kernel)));
      }
    }
  },
  GAUSSIAN_SUMS(1e-4) {
    @Override
    double error(Compute compute) {
      double[][] patterns = new SyntheticData().uniform(ROWS, INPUTS, 0);
      double[][] queries = new SyntheticData().uniform(400, INPUTS, -0.1);
      double[][] targets = SyntheticData.sines(patterns);
      double[][] found = new GaussianSums(patterns, targets).estimate(queries, 0.3, compute);
      return gap(
          Arrays.stream(queries).mapToDouble(q -> mean(patterns, targets, q, 0.3, -1)).toArray(),
          Arrays.stream(found).mapToDouble(row -> row[0]).toArray());
    }
  },
  LEAVE_ONE_OUT(1e-4) {
    @Override
    double error(Compute compute) {
      double[][] patterns = new SyntheticData().uniform(400, INPUTS, 0);
      double[][] targets = SyntheticData.sines(patterns);
      double[] sigmas = GrnnWorkload.ladder(8);
      double[] expected = new double[sigmas.length];
      for (int s = 0; s < sigmas.length; s++) {
        for (int i = 0; i < patterns.length; i++) {
          double miss = mean(patterns, targets, patterns[i], sigmas[s], i) - targets[i][0];
          expected[s] += miss * miss / patterns.length;
        }
      }
      GaussianSums sums = new GaussianSums(patterns, targets);
      return gap(expected, sums.leaveOneOut(sigmas, 0, patterns.length, compute));
    }
  },
  /** The share of the rows that get another prototype. */
  NEAREST_PROTOTYPE(0) {
    @Override
    double error(Compute compute) {
      SyntheticData samples = new SyntheticData();
      double[][] rows = samples.uniform(ROWS, INPUTS, 0);
      double[][] prototypes = samples.uniform(150, INPUTS, 0);
      int[] found = new NearestPrototype(rows).among(prototypes, compute);
      return IntStream.range(0, ROWS)
          .map(r -> found[r] == Vectors.nearest(rows[r], prototypes) ? 0 : 1)
          .average()
          .orElseThrow();
    }
  };

  private static final int ROWS = 2500;
  private static final int INPUTS = 16;
  private static final Topology TOPOLOGY =
      Topologies.parallel(new int[] {7, 9}, new int[][] {{7, 5}, {9, 6}}, 2);
  private static final double[] WEIGHTS = Network.random(TOPOLOGY, 0).weights();

  /** The least that can be asked of single precision. */
  private static final double SINGLE = 1e-5;

  private final double tolerance;

  KernelCheck(double tolerance) {
    this.tolerance = tolerance;
  }

  /** The greatest error that passes. */
  double tolerance(Device device) {
    return device == Device.OPENCL ? Math.max(tolerance, SINGLE) : tolerance;
  }

  boolean existsOn(Device device) {
    return this != NEAREST_PROTOTYPE || device != Device.OPENCL;
  }

  /** The greatest difference from the definition, as a share of its greatest value. */
  abstract double error(Compute compute);

  private static Examples examples(int rows) {
    return new SyntheticData().waves(rows, INPUTS, TOPOLOGY.outputs());
  }

  private static double[] step(NetworkKernel kernel) {
    QuadraticModel here = kernel.normalEquations(WEIGHTS);
    return here.curvature().solve(10, here.gradient()).orElseGet(() -> new double[WEIGHTS.length]);
  }

  private static double mean(
      double[][] patterns, double[][] targets, double[] query, double sigma, int without) {
    double sum = 0;
    double mass = 0;
    for (int i = 0; i < patterns.length; i++) {
      double squared = Vectors.squaredDistance(query, patterns[i]);
      double weight = i == without ? 0 : Math.exp(-squared / (2 * sigma * sigma));
      sum += weight * targets[i][0];
      mass += weight;
    }
    return sum / mass;
  }

  /** NaN if any value is, which fails the check. */
  private static double gap(double[] expected, double[] found) {
    double gap = 0;
    double size = 0;
    for (int i = 0; i < expected.length; i++) {
      gap = Math.max(gap, Math.abs(found[i] - expected[i]));
      size = Math.max(size, Math.abs(expected[i]));
    }
    return gap / size;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
