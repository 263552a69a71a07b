package io.loadcast.series;

import io.loadcast.core.Internal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the clocks on the wall showed: a zone, only the offsets that a file gave, or neither. */
@Internal
public final class WallClock {
  /** Local times of an unknown place. They are counted as if they were UTC. */
  public static final WallClock UNZONED = new WallClock(ZoneOffset.UTC.getRules(), null, false);

  private final ZoneRules rules;
  private final @Nullable ZoneId zone;
  private final boolean hasOffsets;

  private WallClock(ZoneRules rules, @Nullable ZoneId zone, boolean hasOffsets) {
    this.rules = rules;
    this.zone = zone;
    this.hasOffsets = hasOffsets;
  }

  /** The clock of a named zone, or of a fixed offset. */
  public static WallClock of(ZoneId zone) {
    return new WallClock(zone.getRules(), zone, true);
  }

  /** A clock known only by the changes seen so far. It keeps its last offset from then on. */
  public static WallClock observed(ZoneOffset first, List<ZoneOffsetTransition> changes) {
    return new WallClock(ZoneRules.of(first, first, List.of(), changes, List.of()), null, true);
  }

  public Optional<ZoneId> zone() {
    return Optional.ofNullable(zone);
  }

  /** Whether times are instants, and so are written with an offset. */
  public boolean hasOffsets() {
    return hasOffsets;
  }

  public ZoneRules rules() {
    return rules;
  }

  public ZoneOffset offsetAt(long epochSecond) {
    return rules.getOffset(Instant.ofEpochSecond(epochSecond));
  }

  public LocalDateTime localTime(long epochSecond) {
    return LocalDateTime.ofEpochSecond(epochSecond, 0, offsetAt(epochSecond));
  }

  /**
   * Whether, at noon on a date, the clocks last went forward or, if they never moved, next go back.
   */
  public boolean isSummerTime(LocalDate date) {
    if (rules.isFixedOffset()) {
      return false;
    }
    Instant noon = Instant.ofEpochSecond(epochSecond(date.atTime(12, 0)));
    ZoneOffsetTransition last = rules.previousTransition(noon);
    if (last != null) {
      return last.isGap();
    }
    ZoneOffsetTransition next = rules.nextTransition(noon);
    return next != null && next.isOverlap();
  }

  /** A repeated time is taken at its first showing, and a skipped one moves on by the skip. */
  public long epochSecond(LocalDateTime time) {
    return time.toEpochSecond(rules.getOffset(time));
  }
}
