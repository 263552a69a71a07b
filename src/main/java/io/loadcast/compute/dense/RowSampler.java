package io.loadcast.compute.dense;

import io.loadcast.core.Internal;
import java.util.Random;

/**
 * Chooses the rows that form J'J, afresh at each step. J'J is nearly the whole cost of a step, yet
 * it only shapes the step, and a sample shapes it as well. Every device draws the same rows.
 */
@Internal
public final class RowSampler {
  private final int rows;
  private final int count;
  private final Random random = new Random(0);

  public RowSampler(Examples examples) {
    this.rows = examples.rows();
    this.count = examples.curvatureRows();
  }

  /** Whether the sample is all the rows. */
  public boolean takesAll() {
    return count == rows;
  }

  /** One row from each of equal stretches, so that no part of ordered rows is missed. */
  public int[] draw() {
    int[] chosen = new int[count];
    for (int i = 0; i < count; i++) {
      int from = (int) ((long) i * rows / count);
      int to = (int) ((i + 1L) * rows / count);
      chosen[i] = from + random.nextInt(to - from);
    }
    return chosen;
  }
}
