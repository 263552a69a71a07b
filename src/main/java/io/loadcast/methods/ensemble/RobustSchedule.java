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
import java.util.Arrays;

/**
 * Levenberg-Marquardt on absolute error with a fixed decay, for rows from many series. Their errors
 * have long tails, and they are too many for the evidence to ask for much decay.
 *
 * @param steps from random weights; training on from earlier weights takes fewer
 */
@Internal
public record RobustSchedule(int steps) implements TrainingSchedule {
  /** More would hold the networks near a regression, and less lets them learn single series. */
  private static final double DECAY = 6;

  /** Nearly absolute error: only errors under this share of the mean one count as squares. */
  static final double HUBER = 0.2;

  /** Cautious, as J'J is from a sample of one row to each weight. */
  private static final double FIRST_MU = 300;

  private static final double RESUMING_MU = 100;

  /**
   * Quasi-Newton steps on each factorisation mend what so small a sample has wrong. Each takes so
   * many rows, since a closer fit to fewer learns their noise.
   */
  private static final int ROWS_TO_A_REFINEMENT = 3000;

  private static final int MOST_REFINEMENTS = 8;

  private static final double RESUMING_SHARE = 0.2;

  /** Rows count half after so many days, so that the networks lean to the fleet as it now is. */
  private static final double HALF_LIFE_DAYS = 2 * 365;

  @Override
  public TrainedNetwork train(Network start, TrainingRows rows, Compute compute) {
    return run(start, rows, steps, FIRST_MU, compute);
  }

  @Override
  public TrainedNetwork resume(TrainedNetwork before, TrainingRows rows, Compute compute) {
    return run(
            before.network(), rows, (int) Math.ceil(steps * RESUMING_SHARE), RESUMING_MU, compute)
        .after(before);
  }

  @Override
  public double work(Topology topology, int rows) {
    return NetworkKernels.work(topology, rows, curvatureRows(topology), steps)
        + NetworkKernels.work(topology, rows, 0, steps * refinements(rows));
  }

  private static int refinements(int rows) {
    return Math.min(MOST_REFINEMENTS, rows / ROWS_TO_A_REFINEMENT);
  }

  private static int curvatureRows(Topology topology) {
    return topology.weights();
  }

  private static TrainedNetwork run(
      Network start, TrainingRows rows, int count, double mu, Compute compute) {
    double halfLife =
        HALF_LIFE_DAYS
            * Math.max(1, Arrays.stream(rows.ages()).max().orElse(0) / (2 * HALF_LIFE_DAYS));
    Examples examples =
        Examples.of(rows.inputs(), rows.targets())
            .weighted(rows.recency(halfLife))
            .withCurvatureRows(curvatureRows(start.topology()));
    LevenbergMarquardt optimiser =
        LevenbergMarquardt.fixedDecay(DECAY)
            .withLoss(Loss.huber(HUBER))
            .withMu(mu)
            .withMuFactor(3)
            .withSmoothDamping()
            .withRefinements(refinements(rows.size()))
            .withSteps(count);
    return TrainedNetwork.of(start.train(optimiser, examples, compute));
  }
}
