package io.loadcast.features;

import io.loadcast.core.Internal;

/**
 * Scaled training rows, in the order of their targets' times.
 *
 * @param targets one column
 * @param ages the days from each row's target to the end of the history
 * @param perDay about how many rows share a day, and so share much of their error; at least 1
 */
@Internal
public record TrainingRows(double[][] inputs, double[][] targets, double[] ages, int perDay) {
  public int size() {
    return inputs.length;
  }
}
