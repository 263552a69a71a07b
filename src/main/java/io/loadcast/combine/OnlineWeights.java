package io.loadcast.combine;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.Internal;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.Arrays;

/**
 * Online aggregation: moves the members' weights by the errors that they have made lately. Those
 * are errors of the first day ahead, so later days go back towards the weights that training set.
 *
 * @param recent the errors of so many {@code days}, none of which the members were trained on
 * @param day the steps in a day
 */
@Internal
public record OnlineWeights(Weighing recent, int days, int day, Constants constants) {
  /** The weights for the first day ahead. */
  public double[] of(double[] prior) {
    double independent = days * Math.min(day, constants.get(Constant.ONLINE_ERRORS_IN_A_DAY));
    return recent.descend(
        prior,
        constants.get(Constant.ONLINE_PRIOR) / Math.max(1, independent),
        constants.get(Constant.ONLINE_DAMPING),
        constants.whole(Constant.ONLINE_ROUNDS));
  }

  /** The weights for each of so many leads. */
  double[][] byLead(double[] prior, int leads) {
    double[][] weights = new double[leads][];
    double[] change = Vectors.along(of(prior), -1, prior);
    for (int first = 0; first < leads; first += day) {
      double share = Math.pow(constants.get(Constant.ONLINE_FADE), Math.floorDiv(first, day));
      Arrays.fill(
          weights, first, Math.min(leads, first + day), Vectors.along(prior, share, change));
    }
    return weights;
  }
}
