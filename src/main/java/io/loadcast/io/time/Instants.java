package io.loadcast.io.time;

import static io.loadcast.io.time.SeriesRows.DAY;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.table.Notes;
import io.loadcast.series.WallClock;
import java.time.Instant;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns the times on a wall clock into instants, through the hours that it skips and repeats. */
final class Instants {
  /** For a row that only holds the place of a time that never was. */
  static final long NEVER = Long.MIN_VALUE;

  private final SeriesRows entries;
  private final WallClock clock;
  private final boolean lenient;
  private final Notes notes;
  private final long[] walls;
  private final long[] instants;
  private final BitSet done = new BitSet();

  private Instants(SeriesRows entries, WallClock clock, boolean lenient, Notes notes) {
    this.notes = notes;
    this.entries = entries;
    this.clock = clock;
    this.lenient = lenient;
    walls = entries.walls;
    instants = new long[walls.length];
  }

  /**
   * Each entry's instant.
   *
   * @param lenient whether to drop a value at a time that never was, as weather may have
   */
  static long[] of(SeriesRows entries, WallClock clock, boolean lenient, Notes notes) {
    return new Instants(entries, clock, lenient, notes).resolve();
  }

  private long[] resolve() {
    List<ZoneOffsetTransition> changes = changes();
    long[] at =
        changes.stream()
            .mapToLong(c -> c.toEpochSecond() + c.getOffsetBefore().getTotalSeconds())
            .toArray();
    int first =
        (changes.isEmpty() ? clock.offsetAt(walls[0]) : changes.get(0).getOffsetBefore())
            .getTotalSeconds();
    Map<Integer, List<Integer>> near = new TreeMap<>();
    for (int i = 0; i < walls.length; i++) {
      int found = Arrays.binarySearch(at, walls[i]);
      int past = found < 0 ? -found - 2 : found;
      int offset = past < 0 ? first : changes.get(past).getOffsetAfter().getTotalSeconds();
      instants[i] = walls[i] - (entries.offset(i) == Stamp.ABSENT ? offset : written(i));
      int nearest = past >= 0 && walls[i] - at[past] <= DAY + 3600 ? past : past + 1;
      if (entries.offset(i) == Stamp.ABSENT
          && nearest < at.length
          && at[nearest] - walls[i] <= DAY) {
        near.computeIfAbsent(nearest, key -> new ArrayList<>()).add(i);
      }
    }
    boolean marksRepeats = marksOnlyRepeats(near);
    near.forEach((change, rows) -> resolveAround(changes.get(change), rows, marksRepeats));
    for (int i = 0; i < walls.length; i++) {
      if (entries.times.second(entries.rows[i]) > DAY && !done.get(i)) {
        instants[i] =
            never(
                i,
                "this day has more than 24 hours. "
                    + ClockChanges.adviceOnLongDay(entries, i, clock));
      }
    }
    return instants;
  }

  /** CST is China's time as well as Chicago's. */
  private int written(int i) {
    int offset = entries.offset(i);
    return offset == -6 * 3600 && clock.offsetAt(walls[i]).getTotalSeconds() == 8 * 3600
        ? 8 * 3600
        : offset;
  }

  private List<ZoneOffsetTransition> changes() {
    var span = Arrays.stream(walls).summaryStatistics();
    List<ZoneOffsetTransition> changes = new ArrayList<>();
    ZoneOffsetTransition next =
        clock.rules().nextTransition(Instant.ofEpochSecond(span.getMin() - 2 * DAY));
    while (next != null && next.toEpochSecond() < span.getMax() + 2 * DAY) {
      changes.add(next);
      next = clock.rules().nextTransition(next.getInstant());
    }
    return changes;
  }

  /** A mark that stands on every time of the summer does not single out the second showing. */
  private boolean marksOnlyRepeats(Map<Integer, List<Integer>> near) {
    return near.values().stream()
        .allMatch(
            rows ->
                rows.stream()
                        .filter(this::isMarked)
                        .mapToLong(i -> walls[i] / 3600)
                        .distinct()
                        .count()
                    <= 2);
  }

  private boolean isMarked(int i) {
    return entries.times.isMarked(entries.rows[i]);
  }

  private void resolveAround(
      ZoneOffsetTransition change, List<Integer> near, boolean marksRepeats) {
    int before = change.getOffsetBefore().getTotalSeconds();
    int after = change.getOffsetAfter().getTotalSeconds();
    long from = change.toEpochSecond() + Math.min(before, after);
    long to = change.toEpochSecond() + Math.max(before, after);
    resolveCountedDay(change, from, to, near);
    List<Integer> within =
        near.stream()
            .filter(
                i ->
                    !done.get(i)
                        && walls[i] >= from
                        && (entries.isEnd(i) ? walls[i] <= to : walls[i] < to))
            .toList();
    if (change.isOverlap()) {
      resolveRepeats(
          within,
          from,
          to,
          before,
          after,
          marksRepeats && within.stream().anyMatch(this::isMarked));
      return;
    }
    // The interval that ends at the change is labelled by the clock before it or after it.
    List<Integer> closing =
        within.stream()
            .filter(i -> entries.isEnd(i) && (walls[i] == from || walls[i] == to))
            .toList();
    int kept =
        closing.stream()
            .filter(i -> !entries.isBlank(i))
            .findFirst()
            .orElse(closing.isEmpty() ? -1 : closing.get(0));
    // Some meters label the first hour of summer time by the old clock.
    boolean nextIsEmpty =
        !lenient
            && near.stream()
                .noneMatch(
                    i ->
                        !entries.isBlank(i)
                            && !within.contains(i)
                            && walls[i] >= to
                            && walls[i] < 2 * to - from + (entries.isEnd(i) ? 1 : 0));
    for (int i : within) {
      if (closing.contains(i) && walls[i] == walls[kept]) {
        instants[i] = change.toEpochSecond();
      } else if (nextIsEmpty && !entries.isBlank(i) && goesOn(near, 2 * to - from)) {
        instants[i] = walls[i] - before;
        notes.add(
            "skipped hour",
            entries.place(i)
                + ": the clocks skipped "
                + SeriesRows.text(walls[i])
                + ", so its reading moves to the next hour, which has none.");
        near.stream()
            .filter(other -> walls[other] == walls[i] + to - from && !within.contains(other))
            .forEach(other -> instants[other] = NEVER);
      } else {
        instants[i] = never(i, ClockChanges.skipped(walls[i], clock, change));
      }
    }
  }

  /** A file that ends in the skipped hour does not show that the next one is empty. */
  private boolean goesOn(List<Integer> near, long wall) {
    return near.stream().anyMatch(i -> walls[i] >= wall && entries.hasReading(i));
  }

  private long never(int i, String reason) {
    if (!lenient && !entries.isBlank(i)) {
      throw new InputException(entries.place(i) + ": " + reason);
    }
    return NEVER;
  }

  /**
   * Numbered intervals either count on through a clock change (1 to 46, or 1 to 50), or follow the
   * clock (1, 2, 4, or 1, 2, 2, 3). Each such day shows which.
   */
  private void resolveCountedDay(
      ZoneOffsetTransition change, long from, long to, List<Integer> near) {
    long midnight = Math.floorDiv(from, DAY) * DAY;
    long length = DAY - change.getDuration().toSeconds();
    List<Integer> day =
        near.stream()
            .filter(
                i ->
                    entries.times.isCounted(entries.rows[i])
                        && (long) DAY * entries.times.day(entries.rows[i]) == midnight)
            .toList();
    List<Integer> read = day.stream().filter(i -> !entries.isBlank(i)).toList();
    long last = read.stream().mapToLong(i -> walls[i] - midnight).max().orElse(0);
    boolean countsOn;
    if (change.isGap()) {
      boolean hasSkipped = read.stream().anyMatch(i -> walls[i] > from && walls[i] <= to);
      countsOn = last == length || (last < length && hasSkipped);
    } else {
      for (int i : read) {
        // An hour 25 that stands between the repeated hour and the next is the repeat.
        if (walls[i] - midnight > DAY
            && i > 0
            && i + 1 < walls.length
            && walls[i - 1] == to
            && walls[i + 1] == to + 3600
            && read.size() <= 25) {
          walls[i] = to;
          instants[i] = to - change.getOffsetAfter().getTotalSeconds();
          instants[i - 1] = change.toEpochSecond();
          done.set(i - 1, i + 1);
          return;
        }
      }
      boolean repeats = read.stream().mapToLong(i -> walls[i]).distinct().count() < read.size();
      countsOn = last > DAY || (last < DAY && !repeats);
    }
    for (int i : countsOn ? day : List.<Integer>of()) {
      instants[i] =
          walls[i] - midnight > length
              ? NEVER
              : walls[i] - change.getOffsetBefore().getTotalSeconds();
      done.set(i);
    }
  }

  /**
   * The first showing of a time comes before the change and the second after it. A row that only
   * copies the first, where a different one exists, is a duplicate of it.
   */
  private void resolveRepeats(
      List<Integer> within, long from, long to, int before, int after, boolean byMark) {
    Map<Long, List<Integer>> showings = new HashMap<>();
    within.forEach(i -> showings.computeIfAbsent(walls[i], key -> new ArrayList<>()).add(i));
    boolean repeatsFirstEnd =
        showings.getOrDefault(from, List.of()).size() > 1 && differ(showings.get(from));
    boolean wentBack = false;
    for (int i : within) {
      List<Integer> twins = showings.getOrDefault(walls[i], List.of());
      boolean later;
      if (entries.isEnd(i) && walls[i] == (repeatsFirstEnd ? to : from)) {
        // Of the two ends of the repeated hour, a file shows only one twice.
        later = repeatsFirstEnd;
      } else if (byMark) {
        later = isMarked(i);
      } else if (twins.size() > 1) {
        int first = twins.get(0);
        later =
            i != first
                && (!differ(twins)
                    || Double.compare(entries.reading(i), entries.reading(first)) != 0);
      } else {
        later =
            i > 0 && showings.containsKey(walls[i - 1]) && (wentBack || walls[i] < walls[i - 1]);
      }
      wentBack = later;
      instants[i] = walls[i] - (later ? after : before);
    }
  }

  private boolean differ(@Nullable List<Integer> twins) {
    return twins != null && twins.stream().map(entries::reading).distinct().count() > 1;
  }
}
