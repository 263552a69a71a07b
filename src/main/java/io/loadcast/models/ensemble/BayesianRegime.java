package io.loadcast.models.ensemble;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Examples;
import io.loadcast.core.Internal;
import io.loadcast.core.Tune;
import io.loadcast.features.Rows;
import io.loadcast.learn.network.Network;
import io.loadcast.optim.LevenbergMarquardt;
import java.util.Arrays;

/**
 * Bayesian Levenberg-Marquardt as load needs it.
 *
 * <p>After a first run on squared errors, further runs weigh each row by Huber's rule, so that an
 * outage or a freak day does not bend the fit. Rows of one day share much of their error, so the
 * evidence overstates their number and its decay is raised to match.
 *
 * @param steps from random weights; training on from earlier weights takes fewer
 */
@Internal
public record BayesianRegime(int steps) implements Regime {
  private static final double FIRST_MU = 100;
  private static final double MU_FACTOR = 3;

  @Override
  public Member train(Network start, Rows rows, Compute compute) {
    int first = Math.max(1, steps * 3 / 5);
    // Until the network fits, its errors are large and its weights small, and the evidence would
    // ask for a decay that keeps it so.
    LevenbergMarquardt opening =
        optimiser(rows, Tune.d("d0", 1))
            .withDecayBounds(1e-3, Tune.d("dmax", 3) * multiplier(rows));
    Member member =
        Member.of(start.train(opening.withSteps(first), weighted(rows, ones(rows)), compute));
    return first == steps ? member : robustly(member, rows, steps - first, compute);
  }

  @Override
  public Member resume(Member before, Rows rows, Compute compute) {
    return robustly(before, rows, Math.max(2, steps * Tune.i("resume", 4) / 10), compute);
  }

  private static Member robustly(Member before, Rows rows, int steps, Compute compute) {
    Member member = before;
    for (int part : new int[] {(steps + 1) / 2, steps / 2}) {
      if (part > 0) {
        LevenbergMarquardt optimiser =
            optimiser(rows, Math.max(1e-3, member.decay())).withMu(Tune.d("mu2", 10));
        Examples examples = weighted(rows, huber(member, rows));
        member =
            Member.of(member.network().train(optimiser.withSteps(part), examples, compute))
                .after(member);
      }
    }
    return member;
  }

  private static LevenbergMarquardt optimiser(Rows rows, double decay) {
    return LevenbergMarquardt.bayesian()
        .withMu(FIRST_MU)
        .withMuFactor(MU_FACTOR)
        .withFirstDecay(decay)
        .withDecayMultiplier(multiplier(rows))
        .withDecayBounds(1e-3, Tune.d("dmax2", 1e3) * multiplier(rows))
        .withTolerance(1e-5);
  }

  private static double multiplier(Rows rows) {
    return Tune.d("mult", 1) * Math.pow(rows.perDay(), Tune.d("mp", 0.5));
  }

  private static double[] ones(Rows rows) {
    double[] ones = new double[rows.size()];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static double[] huber(Member member, Rows rows) {
    double[] errors = member.outputs(rows.inputs());
    Arrays.setAll(errors, row -> Math.abs(errors[row] - rows.targets()[row][0]));
    double limit = Tune.d("huber", 1.5) * Arrays.stream(errors).average().orElse(0);
    return Arrays.stream(errors).map(error -> error > limit ? limit / error : 1).toArray();
  }

  private static Examples weighted(Rows rows, double[] trust) {
    double[] weights = new double[trust.length];
    Arrays.setAll(weights, r -> trust[r] * Math.pow(0.5, rows.ages()[r] / 365 / Tune.d("hl", 1e9)));
    double mean = Arrays.stream(weights).average().orElse(1);
    return Examples.of(rows.inputs(), rows.targets())
        .weighted(Arrays.stream(weights).map(weight -> weight / mean).toArray());
  }
}
