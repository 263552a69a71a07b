package io.loadcast.compute.gpu;

import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.Topology;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.NetworkProblem;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.optim.Loss;
import io.loadcast.testing.Rows;
import java.util.function.BiFunction;

/**
 * Training as the models do it: a robust loss, J'J from a sample, and one hidden layer with a
 * linear bypass. Each method works on the kernel that {@code opener} gives.
 */
public final class ModelSteps {
  private ModelSteps() {}

  /** Takes three steps, so damped that every trial is accepted, and tells of each as it ends. */
  public static void take(
      BiFunction<Topology, Examples, NetworkKernel> opener, Runnable afterEach) {
    try (NetworkProblem problem = problem(opener)) {
      LevenbergMarquardt.fixedDecay(1)
          .withLoss(Loss.absolute())
          .withMu(1e5)
          .withSteps(3)
          .withListener(step -> afterEach.run())
          .minimise(problem);
    }
  }

  /** Takes a first gradient, a trial's loss and another gradient, and tells of each. */
  public static void pass(
      BiFunction<Topology, Examples, NetworkKernel> opener, Runnable afterEach) {
    try (NetworkProblem problem = problem(opener)) {
      problem.gradient(problem.start(), problem.start());
      afterEach.run();
      problem.sumOfSquares(problem.start());
      afterEach.run();
      problem.gradient(problem.start(), problem.start());
      afterEach.run();
    }
  }

  private static NetworkProblem problem(BiFunction<Topology, Examples, NetworkKernel> opener) {
    Topology.Builder builder = Topology.builder(5);
    int[] inputs = Topology.range(0, 5);
    int[] hidden = builder.dense(4, Activation.TANH, inputs);
    Topology topology = builder.build(builder.dense(1, Activation.IDENTITY, hidden, inputs));
    Examples rows =
        Examples.of(Rows.uniform(700, 5, 1), Rows.uniform(700, 1, 2)).withCurvatureRows(150);
    return new NetworkProblem(
        Network.random(topology, 0), rows, null, some -> opener.apply(topology, some));
  }
}
