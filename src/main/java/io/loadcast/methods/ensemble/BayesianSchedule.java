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

/**
 * Bayesian Levenberg-Marquardt as load needs it.
 *
 * <p>It opens with a fixed decay: until a network fits, its errors are large and its weights small,
 * and the evidence would ask for a decay that keeps it so. A Bayesian run follows, which weighs
 * each row by Huber's rule, so that an outage or a freak day does not bend the fit, and by its age.
 *
 * @param steps from random weights; training on from earlier weights takes fewer
 * @param refinements of each step, as J'J from a sample is rough and costs several gradients
 * @param opening the fixed decay
 * @param multiplier of the evidence's decay. Neighbouring rows share much of their error, so the
 *     evidence overstates their number and would regularise too little
 */
@Internal
public record BayesianSchedule(int steps, int refinements, double opening, double multiplier)
    implements TrainingSchedule {
  private static final double OPENING_SHARE = 0.5;

  /** The opening only finds the rough shape, which so many rows show. */
  private static final int OPENING_ROWS = 6000;

  /** These steps make the model that forecasts, so they count for more than the first. */
  private static final double RESUMING_SHARE = 0.75;

  /** What a baseline left is nearly linear in its inputs, so a few refinements suffice. */
  private static final int REMAINDER_REFINEMENTS = 3;

  /** J'J is from a row for each weight, and at least so many. A regression can afford many more. */
  private static final int FEWEST_CURVATURE_ROWS = 400;

  private static final int LINEAR_CURVATURE_ROWS = 4096;

  /** The first damping, from random weights and from trained ones. */
  private static final double FIRST_MU = 100;

  private static final double LATER_MU = 15;

  /** Gamma moves slowly and costs two steps' solutions, so a short run works it out once. */
  private static final int GAMMA_INTERVAL = 9;

  private static final double LEAST_DECAY = 1e-3;
  private static final double MOST_DECAY = 1e4;

  /** A row whose error is over this many mean errors loses weight in proportion. */
  private static final double HUBER = 1;

  private static final double HALF_LIFE_DAYS = 2.5 * 365;

  /** For a network that has the whole shape of the load to learn. */
  public static BayesianSchedule forLoad(int steps, NetworkSizes sizes) {
    return new BayesianSchedule(
        steps, sizes.refinements(), 0.7, 1.75 * Math.pow(sizes.overlap(), 0.3));
  }

  /** For one that learns what a baseline left over, which is mostly noise. */
  public static BayesianSchedule forRemainder(int steps, NetworkSizes sizes) {
    double strength = 1.75 * Math.sqrt(sizes.overlap());
    return new BayesianSchedule(steps, REMAINDER_REFINEMENTS, strength, strength);
  }

  @Override
  public TrainedNetwork train(Network start, TrainingRows rows, Compute compute) {
    int first = (int) Math.ceil(steps * OPENING_SHARE);
    TrainingRows some = rows.thinned(OPENING_ROWS, 0);

    LevenbergMarquardt optimiser =
        cautious(LevenbergMarquardt.fixedDecay(opening), FIRST_MU, first);
    TrainedNetwork member =
        TrainedNetwork.of(start.train(optimiser, examples(start, some), compute));
    return robustly(member, rows, steps - first, compute);
  }

  @Override
  public TrainedNetwork resume(TrainedNetwork before, TrainingRows rows, Compute compute) {
    return robustly(before, rows, (int) Math.ceil(steps * RESUMING_SHARE), compute);
  }

  @Override
  public double work(Topology topology, int rows) {
    return NetworkKernels.work(topology, rows, curvatureRows(topology), steps)
        + NetworkKernels.work(topology, rows, 0, steps * refinements);
  }

  private TrainedNetwork robustly(
      TrainedNetwork before, TrainingRows rows, int count, Compute compute) {
    if (count == 0) {
      return before;
    }
    LevenbergMarquardt bayesian =
        LevenbergMarquardt.bayesian()
            .withFirstDecay(Math.max(LEAST_DECAY, before.decay()))
            .withDecayMultiplier(multiplier)
            .withDecayBounds(LEAST_DECAY, MOST_DECAY)
            .withGammaInterval(GAMMA_INTERVAL)
            .withLoss(Loss.huber(HUBER));
    Network network = before.network();
    Examples examples = examples(network, rows).weighted(rows.recency(HALF_LIFE_DAYS));
    return TrainedNetwork.of(network.train(cautious(bayesian, LATER_MU, count), examples, compute))
        .after(before);
  }

  private LevenbergMarquardt cautious(LevenbergMarquardt optimiser, double mu, int count) {
    return optimiser
        .withMu(mu)
        .withMuFactor(3)
        .withSmoothDamping()
        .withRefinements(refinements)
        .withSteps(count);
  }

  /** A sample of a few rows to each weight gives J'J well enough, at a fraction of the cost. */
  private static Examples examples(Network network, TrainingRows rows) {
    return Examples.of(rows.inputs(), rows.targets())
        .withCurvatureRows(curvatureRows(network.topology()));
  }

  private static int curvatureRows(Topology topology) {
    return topology.layers().size() == 1
        ? LINEAR_CURVATURE_ROWS
        : Math.max(FEWEST_CURVATURE_ROWS, topology.weights());
  }
}
