package io.loadcast.io.time;

import io.loadcast.core.Internal;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.table.Ints;
import io.loadcast.series.WallClock;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The time of every row, with its date settled but not yet its clock. */
@Internal
public final class RowTimes {
  private final Ints days = new Ints();
  private final Ints seconds = new Ints();
  private final Ints offsets = new Ints();
  private final Ints statedLengths = new Ints();
  private final BitSet ends = new BitSet();
  private final BitSet counted = new BitSet();
  private final BitSet marked = new BitSet();
  private final Map<Integer, String> faults = new HashMap<>();
  private @Nullable DateOrder order;
  private boolean labelIsOpen = true;
  private boolean readDates;

  void add(int day, int second, int offset, boolean isEnd, boolean isCounted, boolean isMarked) {
    int row = days.size();
    days.add(day);
    seconds.add(second);
    offsets.add(offset);
    if (isEnd || isCounted || isMarked) {
      ends.set(row, isEnd);
      counted.set(row, isCounted);
      marked.set(row, isMarked);
    }
  }

  void failLast(String reason) {
    faults.put(days.size() - 1, reason);
  }

  /** Why a row has no time, if it has none. */
  public @Nullable String fault(int row) {
    return faults.isEmpty() ? null : faults.get(row);
  }

  void order(DateOrder found) {
    order = found;
  }

  /** The order of the dates' numbers, if it had to be found. */
  public @Nullable DateOrder order() {
    return order;
  }

  void labelIsOpen(boolean open) {
    labelIsOpen &= open;
  }

  /** Whether nothing has said which end of its interval a time names. */
  boolean labelIsOpen() {
    return labelIsOpen;
  }

  /** The date as written, in days from 1970. */
  public int day(int row) {
    return days.get(row);
  }

  int second(int row) {
    return seconds.get(row);
  }

  /** Seconds east of UTC, or {@link Stamp#ABSENT}. */
  public int offset(int row) {
    return offsets.get(row);
  }

  /** The time as written, in seconds from 1970 on its own clock. */
  public long wall(int row) {
    return (long) SeriesRows.DAY * day(row) + second(row);
  }

  public int size() {
    return days.size();
  }

  /** Gives a row, after all that have one, the seconds up to the end that it states. */
  void stateLength(int row, int length) {
    while (statedLengths.size() < row) {
      statedLengths.add(0);
    }
    statedLengths.add(length);
  }

  /** The seconds from a row's time to the end that it states; 0 if it states none. */
  public int statedLength(int row) {
    return row < statedLengths.size() ? statedLengths.get(row) : 0;
  }

  /** Whether every row has a time, which is neither a number of an interval nor marked. */
  boolean arePlain() {
    return faults.isEmpty() && counted.isEmpty() && marked.isEmpty();
  }

  /** Whether any row has a time of day other than midnight. */
  public boolean hasTimesOfDay() {
    return seconds.stream().anyMatch(second -> second % SeriesRows.DAY != 0);
  }

  void readDates(boolean named) {
    readDates |= named;
  }

  /** Whether the column's name says that a meter was read, or billed, at these times. */
  boolean areReadDates() {
    return readDates;
  }

  /** Whether any time ends its interval. */
  public boolean hasEnds() {
    return !ends.isEmpty();
  }

  boolean isEnd(int row) {
    return ends.get(row);
  }

  /** Whether the time is an interval's number, which may count elapsed time and not the clock's. */
  boolean isCounted(int row) {
    return counted.get(row);
  }

  boolean isMarked(int row) {
    return marked.get(row);
  }

  /** How many of these rows have a time that another before them has too. */
  public int repeats(int[] rows) {
    long[] keys = IntStream.of(rows).mapToLong(this::key).toArray();
    Arrays.sort(keys);
    return (int) IntStream.range(1, keys.length).filter(i -> keys[i] == keys[i - 1]).count();
  }

  /** A number that is the same for rows whose times were written alike. */
  private long key(int row) {
    return (100_000L * day(row) + second(row)) * 128
        + (offset(row) == Stamp.ABSENT ? 0 : 64 + offset(row) / 900);
  }

  public boolean hasStatedLengths() {
    return statedLengths.size() > 0;
  }

  /** A row's time in seconds from 1970, where times with no offset are on this clock. */
  public long instant(int row, WallClock clock) {
    return offset(row) != Stamp.ABSENT && clock.hasOffsets()
        ? wall(row) - offset(row)
        : clock.epochSecond(LocalDateTime.ofEpochSecond(wall(row), 0, ZoneOffset.UTC));
  }
}
