package io.loadcast.calibrate;

import io.loadcast.series.TimeGrid;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.List;

/**
 * Adaptive conformal prediction: how recent errors stretch or shrink the calibrated bands.
 *
 * <p>The weighted quantiles of recent scores set the reach of the 80% and the 95% band, each drawn
 * towards the calibration while the scores are few. Other levels lie on straight lines through
 * those two, so bands stay nested, and none depends on which others were asked for.
 *
 * @param inner the calibrated reach of the 80% band, in expected sizes of error
 * @param outer that of the 95% band
 */
record Adaptation(double inner, double outer, double innerFactor, double outerFactor) {
  static final double INNER = 0.8;
  static final double OUTER = 0.95;

  /** Scores are counted in bins of their logarithm, up to this factor either way from 1. */
  private static final double MOST_FACTOR = 40;

  private static final int BINS = 256;

  /** The errors within one day are worth about this many independent ones. */
  private static final double ERRORS_IN_A_DAY = 3;

  static Adaptation of(
      ErrorShape shape, List<ScoredOrigin> recent, TimeGrid grid, Constants constants) {
    double inner = shape.halfWidth(INNER);
    double outer = shape.halfWidth(OUTER);
    double[] bins = new double[BINS];
    double count = 0;
    double period = 86_400 * Math.max(1, grid.step().inDays());
    for (ScoredOrigin origin : recent) {
      double age = (grid.epochSecond(0) - origin.start()) / period;
      int size = origin.scores().length;
      if (age > 0 && age <= constants.get(Constant.ADAPTIVE_SPAN) + 0.5 && size > 0) {
        double worth = grid.step().isIntraday() ? Math.min(ERRORS_IN_A_DAY, Math.sqrt(size)) : 1;
        double weight =
            worth * Math.pow(0.5, (age - 1) / constants.get(Constant.ADAPTIVE_HALF_LIFE));
        count += weight;
        for (double score : origin.scores()) {
          double place = (Math.log(score) / Math.log(MOST_FACTOR) + 1) / 2 * BINS;
          bins[(int) Math.max(0, Math.min(BINS - 1, place))] += weight / size;
        }
      }
    }
    if (!(count > 0 && outer > inner && inner > 0)) {
      return new Adaptation(inner, outer, 1, 1);
    }
    double first = shrunk(logQuantile(bins, count, INNER), count, constants, 0);
    double tail = logQuantile(bins, count, OUTER) - Math.log(outer / inner) - first;
    double second =
        Math.max(first + shrunk(tail, count, constants, 1), first + Math.log(inner / outer) / 2);
    return new Adaptation(inner, outer, Math.exp(first), Math.exp(second));
  }

  /** A change that chance could have made is doubted, and a far larger one is believed. */
  private static double shrunk(double change, double count, Constants constants, int level) {
    double surprise = count * change * change / constants.get(Constant.ADAPTIVE_DOUBT);
    return change
        * count
        / (count + constants.get(Constant.ADAPTIVE_PRIOR, level) / (1 + surprise));
  }

  /** At the conformal rank, since the next error is one more than those counted. */
  private static double logQuantile(double[] bins, double count, double share) {
    double wanted = count * Math.min((1 + share) / 2, share * (count + 1) / count);
    int bin = 0;
    for (; bin < BINS - 1 && wanted > bins[bin]; bin++) {
      wanted -= bins[bin];
    }
    double within = bins[bin] > 0 ? Math.min(1, wanted / bins[bin]) : 0;
    return (2 * (bin + within) / BINS - 1) * Math.log(MOST_FACTOR);
  }

  /** The adapted reach of a band that has this calibrated one. */
  double of(double reach) {
    if (reach <= inner || reach >= outer || innerFactor == outerFactor) {
      return reach * (reach <= inner ? innerFactor : outerFactor);
    }
    double share = (reach - inner) / (outer - inner);
    return (1 - share) * inner * innerFactor + share * outer * outerFactor;
  }
}
