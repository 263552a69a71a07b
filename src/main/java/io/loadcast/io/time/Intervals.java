package io.loadcast.io.time;

import io.loadcast.core.Internal;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.series.WallClock;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Intervals in order of time, which do not overlap. Their ends are in seconds from 1970.
 *
 * @param step the usual length
 * @param unevenness why they lie on no one grid, as a message with the way out; null if they do
 * @param file where they come from, for messages
 */
@Internal
public record Intervals(
    int size,
    IntToLongFunction starts,
    IntToLongFunction ends,
    Step step,
    WallClock clock,
    @Nullable String unevenness,
    String file) {
  /** The first intervals of a grid. */
  public static Intervals of(TimeGrid grid, int size, String file) {
    return new Intervals(
        size,
        grid::epochSecond,
        k -> grid.epochSecond(k + 1),
        grid.step(),
        grid.clock(),
        null,
        file);
  }

  public long start(int interval) {
    return starts.applyAsLong(interval);
  }

  public long end(int interval) {
    return ends.applyAsLong(interval);
  }

  public boolean isEven() {
    return unevenness == null;
  }

  /** Other intervals from the same file, on the same clock. */
  public Intervals others(long[] from, long[] to) {
    return new Intervals(from.length, k -> from[k], k -> to[k], step, clock, unevenness, file);
  }
}
