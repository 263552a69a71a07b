package io.loadcast.compute.algebra;

import io.loadcast.core.Internal;

/** Spreads choices evenly, where an even stride could fall in step with a cycle in the data. */
@Internal
public final class LowDiscrepancy {
  private static final double GOLDEN_FRACTION = 0.6180339887498949;

  private LowDiscrepancy() {}

  /** Term {@code index} of the golden-ratio sequence, as a whole number below {@code bound}. */
  public static int golden(int index, int bound) {
    return (int) (index * GOLDEN_FRACTION % 1 * bound);
  }

  /** One position in stretch {@code index} of {@code count} equal stretches of {@code total}. */
  public static int stratified(int index, int count, int total) {
    int from = (int) ((long) index * total / count);
    int to = (int) ((index + 1L) * total / count);
    return from + golden(index, to - from);
  }
}
