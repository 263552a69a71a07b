package io.loadcast.bench;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.Topology;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.Topologies;
import io.loadcast.optim.Iteration;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.optim.Optimiser;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * A fixed number of accepted Bayesian Levenberg-Marquardt steps on a parallel network.
 *
 * @param inputs by branch, the hub last
 * @param hidden the width of each branch's one layer
 */
record TrainingWorkload(int[] inputs, int[] hidden, int outputs, int steps)
    implements Workload.Definition {
  @Override
  public ToDoubleFunction<Compute> prepare(int rows) {
    return prepare(rows, iteration -> {});
  }

  ToDoubleFunction<Compute> prepare(int rows, Consumer<Iteration> listener) {
    Network start = Network.random(topology(), 0);
    Examples examples = new SyntheticData().waves(rows, start.topology().inputs(), outputs);
    Optimiser optimiser =
        LevenbergMarquardt.bayesian()
            .withMu(100)
            .withMuFactor(3)
            .withFirstDecay(0.1)
            .withDecayBounds(0.01, 1)
            .withTolerance(0)
            .withSteps(steps)
            .withListener(listener);
    return compute -> rmseOfAll(steps, start.train(optimiser, examples, compute));
  }

  /** The error of a run that must have taken all its steps. */
  static double rmseOfAll(int steps, Network.Trained run) {
    if (run.summary().steps() < steps) {
      throw new IllegalStateException("A run that stopped early cannot be timed: " + run.summary());
    }
    return run.summary().rmse();
  }

  /**
   * For each step, one triangle of J'J for a single output, or of JJ' where that is smaller, and
   * then two factorisations and a triangular inverse.
   */
  @Override
  public double operations(int rows) {
    double weights = topology().weights();
    double order = Math.min(weights, (double) rows * outputs);
    return steps * order * order * ((order < weights ? weights : rows) + order);
  }

  Topology topology() {
    int[][] layers =
        Arrays.stream(hidden).mapToObj(units -> new int[] {units}).toArray(int[][]::new);
    return Topologies.parallel(inputs, layers, outputs);
  }
}
