package io.loadcast.io.column;

import io.loadcast.core.Internal;
import java.util.function.IntToDoubleFunction;

/** How often some values rise from one to the next, and how often they fall. */
@Internal
public record Trend(int rises, int falls) {
  /** Gaps are passed over. */
  public static Trend of(int count, IntToDoubleFunction values) {
    int rises = 0;
    int falls = 0;
    double last = Double.NaN;
    for (int k = 0; k < count; k++) {
      double value = values.applyAsDouble(k);
      rises += value > last ? 1 : 0;
      falls += value < last ? 1 : 0;
      last = Double.isNaN(value) ? last : value;
    }
    return new Trend(rises, falls);
  }

  /** Whether they could be a running total, oldest first or newest first. */
  public boolean isOneWay() {
    return 6L * Math.min(rises, falls) <= Math.max(rises, falls);
  }
}
