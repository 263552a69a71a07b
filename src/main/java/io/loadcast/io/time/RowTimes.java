package io.loadcast.io.time;

import io.loadcast.core.Internal;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.table.Ints;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The time of every row, with its date settled but not yet its clock. */
@Internal
public final class RowTimes {
  private final Ints days = new Ints();
  private final Ints seconds = new Ints();
  private final Ints offsets = new Ints();
  private final BitSet ends = new BitSet();
  private final BitSet counted = new BitSet();
  private final BitSet marked = new BitSet();
  private final Map<Integer, String> faults = new HashMap<>();
  private @Nullable DateOrder order;
  private boolean labelIsOpen = true;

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

  /** A number that is the same for rows whose times were written alike. */
  public long key(int row) {
    return (100_000L * day(row) + second(row)) * 128
        + (offset(row) == Stamp.ABSENT ? 0 : 64 + offset(row) / 900);
  }
}
