package io.loadcast.learn.smoothing;

import io.loadcast.core.Internal;

/**
 * How the parts of a {@link Smoother}'s series move from one step to the next. Only the ratios of
 * the variances matter, since the smoother learns their common scale.
 *
 * @param noise the variance of a reading about the other parts
 * @param swing a departure from the level that dies away
 * @param level the variance of the level's random step
 * @param slope a growth that dies away
 * @param drift the prior variance of a growth that lasts
 */
@Internal
public record Dynamics(double noise, Fading swing, double level, Fading slope, double drift) {
  /**
   * A first-order autoregression about zero.
   *
   * @param variance in the long run
   * @param memory the share that is left after a step, from 0 to 1
   */
  public record Fading(double variance, double memory) {
    double shock() {
      return variance * (1 - memory * memory);
    }
  }
}
