package io.loadcast.bench;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.dispatch.NetworkKernels;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.learn.network.Network;
import io.loadcast.optim.Iteration;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.optim.Loss;
import io.loadcast.optim.Optimiser;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * An ensemble that learns across many series: networks of one tanh layer with a linear bypass,
 * trained side by side on absolute error, with J'J from a sample of the rows.
 */
record PooledWorkload(int members, int inputs, int units, int curvatureRows, int steps)
    implements Workload.Definition {
  @Override
  public ToDoubleFunction<Compute> prepare(int rows) {
    return prepare(rows, iteration -> {});
  }

  ToDoubleFunction<Compute> prepare(int rows, Consumer<Iteration> listener) {
    Examples examples = new SyntheticData().waves(rows, inputs, 1).withCurvatureRows(curvatureRows);
    Optimiser optimiser =
        LevenbergMarquardt.fixedDecay(1)
            .withLoss(Loss.absolute())
            .withMu(100)
            .withMuFactor(3)
            .withSmoothDamping()
            .withTolerance(0)
            .withSteps(steps)
            .withListener(listener);
    return compute -> {
      List<Double> errors =
          Parallel.map(
              compute,
              members,
              (seed, share) ->
                  TrainingWorkload.rmseOfAll(
                      steps, Network.random(topology(), seed).train(optimiser, examples, share)));
      return errors.stream().mapToDouble(rmse -> rmse).average().orElseThrow();
    };
  }

  /** The passes over every row, a triangle of J'J from the sample, and one factorisation. */
  @Override
  public double operations(int rows) {
    double solving = steps * Math.pow(topology().weights(), 3) / 3;
    return members * (2 * NetworkKernels.work(topology(), rows, curvatureRows, steps) + solving);
  }

  Topology topology() {
    Topology.Builder builder = Topology.builder(inputs);
    int[] all = Topology.range(0, inputs);
    int[] hidden = builder.dense(units, Activation.TANH, all);
    return builder.build(builder.dense(1, Activation.IDENTITY, hidden, all));
  }
}
