package io.loadcast.combine;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.Internal;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.Arrays;

/**
 * Online aggregation: moves the members' weights by the errors that they have made lately.
 *
 * <p>Some other weights would always have done a little better, by chance. So the move is shrunk by
 * how much error it would have saved. Those are errors of the first day ahead, so it takes more to
 * move a later day. A change of regime, such as a lockdown, moves them all.
 *
 * @param recent the errors of so many {@code days}, none of which the members were trained on
 * @param day the steps in a day
 */
@Internal
public record OnlineWeights(Weighing recent, int days, int day, Constants constants) {
  /** A saving of this share of the error moves the weights that are saved half of the way. */
  private static final double LASTING_SAVING = 0.2;

  /** The weights to keep when the model is trained on these days too. */
  public double[] lasting(double[] prior) {
    return move(prior).shrunk(LASTING_SAVING);
  }

  /** The weights for each of so many leads. */
  double[][] byLead(double[] prior, int leads) {
    double[][] weights = new double[leads][];
    Move move = move(prior);
    for (int first = 0; first < leads; first += day) {
      double half =
          constants.get(Constant.ONLINE_SAVING, 0)
              + constants.get(Constant.ONLINE_SAVING, 1) * Math.sqrt(Math.floorDiv(first, day));
      Arrays.fill(weights, first, Math.min(leads, first + day), move.shrunk(half));
    }
    return weights;
  }

  private Move move(double[] prior) {
    double independent = days * Math.min(day, constants.get(Constant.ONLINE_ERRORS_IN_A_DAY));
    double[] best =
        recent.descend(
            prior,
            constants.get(Constant.ONLINE_PRIOR) / Math.max(1, independent),
            constants.get(Constant.ONLINE_DAMPING),
            constants.whole(Constant.ONLINE_ROUNDS));
    return new Move(prior, best, 1 - recent.absoluteError(best) / recent.absoluteError(prior));
  }

  /** A change of weights, and the share of the recent error that it would have saved. */
  private record Move(double[] from, double[] to, double saving) {
    /** Part of the way, which is half of it where the saving is {@code half}. */
    double[] shrunk(double half) {
      double share = saving > 0 ? saving * saving / (saving * saving + half * half) : 0;
      return Vectors.along(from, share, Vectors.along(to, -1, from));
    }
  }
}
