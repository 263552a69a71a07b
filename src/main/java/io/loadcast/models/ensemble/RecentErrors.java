package io.loadcast.models.ensemble;

import io.loadcast.features.Review;
import java.util.Arrays;

/**
 * Corrects a forecast by the mean error at its time of day over the last weeks. It matters more as
 * a model ages and the load drifts from what it learned.
 */
final class RecentErrors {
  /** Errors are noisy and drift is slow, so many days count and only part of their mean. */
  static final int DAYS = 28;

  private static final double SHARE = 0.5;

  /** No error counts for more than this many mean errors. */
  private static final double LIMIT = 2.5;

  private RecentErrors() {}

  /** A committee's opinion with its correction. A missing day counts as no error. */
  static Opinions.Opinion correct(Opinions.Opinion opinion, Committee committee, Review review) {
    double[] forecasts = committee.opinion(review.query()).mean();
    double[] errors = new double[forecasts.length];
    Arrays.setAll(errors, row -> review.actual()[row] - forecasts[row]);
    double limit =
        LIMIT * Arrays.stream(errors).filter(Double::isFinite).map(Math::abs).average().orElse(0);
    double[] sums = new double[review.leads()];
    for (int row = 0; row < errors.length; row++) {
      if (Double.isFinite(errors[row])) {
        sums[row % sums.length] += Math.max(-limit, Math.min(limit, errors[row]));
      }
    }
    double[] correction = new double[opinion.mean().length];
    Arrays.setAll(correction, lead -> SHARE * sums[lead % sums.length] / DAYS);
    return new Opinions.Opinion(opinion.mean(), opinion.variance(), correction);
  }
}
