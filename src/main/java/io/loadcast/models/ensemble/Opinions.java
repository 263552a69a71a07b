package io.loadcast.models.ensemble;

import io.loadcast.core.Internal;

/**
 * What an ensemble's committees each forecast from one origin.
 *
 * @param means for each committee, its members' mean at each lead
 * @param variances likewise, the variance among its members
 */
@Internal
public record Opinions(double[][] means, double[][] variances) {
  /** The weighted mean at each lead. */
  public double[] blend(double[] weights) {
    double[] blend = new double[means[0].length];
    for (int c = 0; c < means.length; c++) {
      for (int lead = 0; lead < blend.length; lead++) {
        blend[lead] += weights[c] * means[c][lead];
      }
    }
    return blend;
  }

  /**
   * The logarithm of the members' deviation, as a share of the forecast's mean size. Members that
   * disagree have met something unusual. Each lead is pooled with the others, as few members give a
   * noisy figure.
   */
  public double[] spread(double[] weights) {
    double[] blend = blend(weights);
    double[] spread = new double[blend.length];
    double size = 0;
    double pooled = 0;
    for (int lead = 0; lead < blend.length; lead++) {
      for (int c = 0; c < means.length; c++) {
        double gap = means[c][lead] - blend[lead];
        spread[lead] += weights[c] * (variances[c][lead] + gap * gap);
      }
      size += Math.abs(blend[lead]) / blend.length;
      pooled += spread[lead] / blend.length;
    }
    for (int lead = 0; lead < blend.length; lead++) {
      double deviation = Math.sqrt((2 * spread[lead] + pooled) / 3);
      spread[lead] = Math.log(1e-4 + (size > 0 ? deviation / size : 0));
    }
    return spread;
  }
}
