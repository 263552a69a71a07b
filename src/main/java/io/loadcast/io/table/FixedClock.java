package io.loadcast.io.table;

import io.loadcast.core.Internal;
import io.loadcast.series.WallClock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import org.jspecify.annotations.Nullable;

/**
 * A local clock that has no summer time, as weather services keep.
 *
 * @param offset null for the standard time of wherever the load is
 */
@Internal
public record FixedClock(@Nullable ZoneOffset offset) {
  public static final FixedClock STANDARD_TIME = new FixedClock(null);

  /** This clock, beside a load whose own has offsets. */
  public WallClock beside(WallClock load, long epochSecond) {
    if (offset != null) {
      return WallClock.of(offset);
    }
    ZoneOffset standard = load.rules().getStandardOffset(Instant.ofEpochSecond(epochSecond));
    if (load.zone().isEmpty()) {
      // A clock that is known only by its changes is on standard time when it is furthest back.
      for (ZoneOffsetTransition change : load.rules().getTransitions()) {
        ZoneOffset after = change.getOffsetAfter();
        standard = after.getTotalSeconds() < standard.getTotalSeconds() ? after : standard;
      }
    }
    return WallClock.of(standard);
  }
}
