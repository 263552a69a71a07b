package io.loadcast.io.time;

import static io.loadcast.io.time.SeriesRows.DAY;

import io.loadcast.io.table.Notes;
import io.loadcast.series.WallClock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Recognises clock changes in times that came without a zone, and words what to do about them. */
final class ClockChanges {
  private static final int HOUR = 3600;

  /** Between them these change their clocks at every time that a populous zone does. */
  private static final List<String> EXAMPLES =
      List.of(
          "America/New_York",
          "Europe/Paris",
          "Europe/London",
          "Europe/Helsinki",
          "Australia/Sydney",
          "Pacific/Auckland",
          "America/Mexico_City",
          "Atlantic/Azores",
          "America/Havana",
          "America/Asuncion",
          "Asia/Beirut",
          "Africa/Casablanca",
          "America/Sao_Paulo",
          "America/Santiago",
          "Asia/Tehran",
          "Asia/Jerusalem",
          "Africa/Cairo");

  private ClockChanges() {}

  /** A zone whose clocks went forward, or back, at a time on the wall or anywhere in its day. */
  private static Optional<String> example(long wall, boolean forward, boolean wholeDay) {
    for (String zone : EXAMPLES) {
      ZoneOffsetTransition change =
          ZoneId.of(zone).getRules().nextTransition(Instant.ofEpochSecond(wall - 2 * DAY));
      if (change != null && change.isGap() == forward) {
        long from =
            (forward ? change.getDateTimeBefore() : change.getDateTimeAfter())
                .toEpochSecond(ZoneOffset.UTC);
        boolean sameDay = Math.floorDiv(from, DAY) == Math.floorDiv(wall, DAY);
        if (wholeDay ? sameDay : wall >= from && wall < from + HOUR) {
          return Optional.of(zone);
        }
      }
    }
    return Optional.empty();
  }

  static String passZone(String example) {
    return "pass withZone() with the load's own zone (they did in " + example + ").";
  }

  /** The zones whose clocks went back within three hours of a time on the wall. */
  static List<ZoneId> goingBackNear(long wall) {
    return EXAMPLES.stream()
        .map(ZoneId::of)
        .filter(
            zone -> {
              ZoneOffsetTransition change =
                  zone.getRules().nextTransition(Instant.ofEpochSecond(wall - 2 * DAY));
              return change != null
                  && change.isOverlap()
                  && Math.abs(change.getDateTimeAfter().toEpochSecond(ZoneOffset.UTC) - wall)
                      <= 3 * HOUR;
            })
        .toList();
  }

  static String adviceOnLongDay(SeriesRows entries, int i, WallClock clock) {
    if (clock.zone().isPresent()) {
      return "The clocks of " + clock.zone().get() + " did not go back then. Check withZone().";
    }
    return "If the clocks went back then, "
        + example((long) DAY * entries.times.day(entries.rows[i]), false, true)
            .map(ClockChanges::passZone)
            .orElse("pass withZone().");
  }

  static String skipped(long wall, WallClock clock, ZoneOffsetTransition change) {
    return SeriesRows.text(wall)
        + " has a reading, but the clocks of "
        + clock.zone().map(ZoneId::getId).orElse("the load")
        + " skipped that hour. If the file keeps one time all year, pass its offset with withZone("
        + change.getOffsetBefore()
        + ") or leave withZone() out; if it is in UTC, put UTC in the name of the time column.";
  }

  /**
   * Reports the first missing hour at which clocks went forward.
   *
   * @param starts the sorted starts of the readings, on the wall
   */
  static void reportSkips(
      int count, IntToLongFunction starts, long step, boolean counted, String file, Notes notes) {
    for (int i = 1; i < count; i++) {
      long missing = starts.applyAsLong(i - 1) + step;
      if (starts.applyAsLong(i) - missing != HOUR) {
        continue;
      }
      // A day of numbered periods that is an hour short lacks its last ones.
      boolean shortDay = counted && Math.floorMod(missing + HOUR, DAY) == 0;
      Optional<String> zone =
          example(missing, true, shortDay).or(() -> example(missing + step, true, false));
      if (zone.isPresent()) {
        notes.add(
            "clock change",
            file
                + ": the hour from "
                + SeriesRows.text(missing)
                + " is missing, and is left as a gap."
                + " If the clocks went forward that day, "
                + passZone(zone.get()));
        return;
      }
    }
  }

  /** The clock that a file's offsets trace out, given in the order of their instants. */
  static WallClock observed(
      int count, IntToLongFunction instants, IntUnaryOperator offsetOf, Notes notes) {
    if (IntStream.range(0, count).allMatch(i -> offsetOf.applyAsInt(i) == 0)) {
      notes.add(
          "utc", "Times are in UTC. Pass withZone() so that days and holidays follow local time.");
    }
    List<ZoneOffsetTransition> changes = new ArrayList<>();
    ZoneOffset first = ZoneOffset.ofTotalSeconds(offsetOf.applyAsInt(0));
    ZoneOffset now = first;
    long since = Long.MIN_VALUE / 2;
    for (int i = 1; i < count; i++) {
      if (offsetOf.applyAsInt(i) != now.getTotalSeconds()) {
        ZoneOffset next = ZoneOffset.ofTotalSeconds(offsetOf.applyAsInt(i));
        if (instants.applyAsLong(i) - since < 2 * DAY
            || Math.abs(next.getTotalSeconds() - now.getTotalSeconds()) > 2 * HOUR) {
          // No wall clock does this: the rows were written in different zones.
          return WallClock.observed(
              ZoneOffset.ofTotalSeconds(offsetOf.applyAsInt(count - 1)), List.of());
        }
        since = instants.applyAsLong(i);
        changes.add(ZoneOffsetTransition.of(LocalDateTime.ofEpochSecond(since, 0, now), now, next));
        now = next;
      }
    }
    return WallClock.observed(first, changes);
  }
}
