package io.loadcast.features;

import io.loadcast.core.Internal;

/** A history made ready for training: its framing, and rows that many learners can each draw. */
@Internal
public record Framed(Framing framing, Draw draw) {
  /** The source of the rows. */
  interface Draw {
    Rows rows(int most, long seed);
  }

  /** Up to {@code most} rows. The seed picks them where there are more to choose from. */
  public Rows rows(int most, long seed) {
    return draw.rows(most, seed);
  }
}
