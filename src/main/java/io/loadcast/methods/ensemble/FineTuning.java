package io.loadcast.methods.ensemble;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.dispatch.NetworkKernels;
import io.loadcast.core.Internal;
import io.loadcast.features.TrainingRows;
import io.loadcast.learn.network.Network;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.optim.Loss;
import io.loadcast.optim.Summary;

/**
 * A few heavily damped steps on absolute error, or none. The damping acts as a prior that is
 * centred on the pretrained weights, so the fewer the rows, the less they move.
 *
 * @param refinements of each step. They go beyond what the damping allows, which needs years of
 *     rows
 */
@Internal
public record FineTuning(int steps, int refinements) implements TrainingSchedule {
  /** A weight's prior counts as so many rows. */
  private static final double MU = 600;

  /** The rows that form J'J, for each weight. */
  private static final double CURVATURE_ROWS = 1.2;

  /** It is the member that follows the load as it now is, so its rows age quickly. */
  private static final double HALF_LIFE_DAYS = 365;

  @Override
  public TrainedNetwork train(Network start, TrainingRows rows, Compute compute) {
    if (steps == 0) {
      return new TrainedNetwork(start, Summary.Reason.STEP_LIMIT, 0, new double[0][]);
    }
    LevenbergMarquardt optimiser =
        LevenbergMarquardt.plain()
            .withLoss(Loss.huber(RobustSchedule.HUBER))
            .withMu(MU)
            .withSmoothDamping()
            .withRefinements(refinements)
            .withSteps(steps);
    Examples examples =
        Examples.of(rows.inputs(), rows.targets())
            .weighted(rows.recency(HALF_LIFE_DAYS))
            .withCurvatureRows((int) (CURVATURE_ROWS * start.topology().weights()));
    return TrainedNetwork.of(start.train(optimiser, examples, compute));
  }

  @Override
  public boolean resumes() {
    return false;
  }

  @Override
  public double work(Topology topology, int rows) {
    return NetworkKernels.work(topology, rows, topology.weights(), steps);
  }
}
