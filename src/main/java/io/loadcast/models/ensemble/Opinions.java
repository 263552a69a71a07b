package io.loadcast.models.ensemble;

import io.loadcast.core.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** What an ensemble's committees each forecast from one origin. */
@Internal
public record Opinions(List<Opinion> all) {
  /** One committee's members' mean and variance at each lead, and what recent errors add. */
  record Opinion(double[] mean, double[] variance, double[] correction) {
    double value(int lead) {
      return mean[lead] + correction[lead];
    }
  }

  /** The weighted mean at each lead. */
  public double[] blend(double[] weights) {
    return sum(weights, Opinion::value);
  }

  /** The part of the blend that comes from recent errors. */
  public double[] correction(double[] weights) {
    return sum(weights, (opinion, lead) -> opinion.correction[lead]);
  }

  private double[] sum(double[] weights, ToDoubleBiFunction<Opinion, Integer> term) {
    double[] sum = new double[all.get(0).mean.length];
    for (int c = 0; c < weights.length; c++) {
      for (int lead = 0; lead < sum.length; lead++) {
        sum[lead] += weights[c] * term.applyAsDouble(all.get(c), lead);
      }
    }
    return sum;
  }

  /**
   * The logarithm of the members' deviation, as a share of the forecast's mean size. Members that
   * disagree have met something unusual. Each lead is pooled with the others, as few members give a
   * noisy figure.
   */
  public double[] spread(double[] weights) {
    double[] blend = blend(weights);
    double[] spread =
        sum(
            weights,
            (one, lead) -> one.variance[lead] + Math.pow(one.value(lead) - blend[lead], 2));
    double size = Arrays.stream(blend).map(Math::abs).average().orElse(0);
    double pooled = Arrays.stream(spread).average().orElse(0);
    for (int lead = 0; lead < blend.length; lead++) {
      double deviation = Math.sqrt((2 * spread[lead] + pooled) / 3);
      spread[lead] = Math.log(1e-4 + (size > 0 ? deviation / size : 0));
    }
    return spread;
  }
}
