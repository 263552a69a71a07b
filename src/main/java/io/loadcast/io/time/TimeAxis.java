package io.loadcast.io.time;

import static io.loadcast.io.time.SeriesRows.DAY;

import io.loadcast.io.cell.Stamp;
import io.loadcast.io.table.Notes;
import io.loadcast.series.Step;
import io.loadcast.series.WallClock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A series's times as whole numbers of the unit that its step is counted in.
 *
 * @param points seconds, days or months from 1970; {@link Instants#NEVER} for a row to be dropped
 * @param dayOfMonth the day on which months start
 * @param isEnd whether an entry's point is the end of its interval
 */
record TimeAxis(Step.Unit unit, long[] points, int dayOfMonth, IntPredicate isEnd) {
  private static final int MONTHS_TO_1970 = 1970 * 12;

  /** Chooses the unit: seconds, unless nearly every date has only one time. */
  static TimeAxis of(
      SeriesRows entries,
      WallClock clock,
      Timeline.Purpose purpose,
      @Nullable Step usual,
      Notes notes) {
    long[] walls = entries.walls;
    if (isIntraday(entries, usual)) {
      return new TimeAxis(
          Step.Unit.MINUTES,
          Instants.of(entries, clock, purpose != Timeline.Purpose.LOAD, notes),
          0,
          entries::isEnd);
    }
    long[] local = new long[walls.length];
    Arrays.setAll(
        local,
        i ->
            entries.offset(i) == Stamp.ABSENT
                    || !clock.hasOffsets()
                    || Math.floorMod(walls[i], DAY) == 0
                ? walls[i]
                : clock.localTime(walls[i] - entries.offset(i)).toEpochSecond(ZoneOffset.UTC));
    // Where the hour varies it says when the day's peak was, and not which end of the day is meant.
    boolean sameHour = Arrays.stream(local).allMatch(wall -> (wall - local[0]) % DAY == 0);
    if (entries.offset(0) == 0 && Math.floorMod(local[0], DAY) > DAY / 2 && !clock.hasOffsets()) {
      notes.add(
          "utc days",
          entries.place(0)
              + ": dates are taken in UTC. If the times are local midnights, pass withZone().");
    }
    long[] days = new long[local.length];
    Arrays.setAll(
        days, i -> Math.floorDiv(local[i] - (!sameHour && entries.isEnd(i) ? 1 : 0), DAY));
    IntPredicate isEnd = i -> sameHour && entries.isEnd(i);
    return purpose == Timeline.Purpose.LISTED_DAYS
        ? new TimeAxis(Step.Unit.DAYS, days, 0, isEnd)
        : ofDays(days, isEnd, usual);
  }

  private static boolean isIntraday(SeriesRows entries, @Nullable Step usual) {
    long[] sorted = entries.walls.clone();
    Arrays.sort(sorted);
    int times = 1;
    int sharingDays = 0;
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] != sorted[i - 1]) {
        times++;
        sharingDays +=
            sorted[i] - sorted[i - 1] < DAY / 4
                    || Math.floorDiv(sorted[i], DAY) == Math.floorDiv(sorted[i - 1], DAY)
                ? 1
                : 0;
      }
    }
    return times == 1
        ? usual != null && usual.isIntraday() && sorted[0] % DAY != 0
        : 5 * sharingDays >= times;
  }

  private static TimeAxis ofDays(long[] days, IntPredicate isEnd, @Nullable Step usual) {
    LocalDate first = LocalDate.ofEpochDay(days[0]);
    boolean sameDay = first.getDayOfMonth() <= 28;
    boolean monthEnds = true;
    boolean several = false;
    for (int i = 0; i < days.length && (sameDay || monthEnds); i++) {
      LocalDate date = LocalDate.ofEpochDay(days[i]);
      sameDay &= date.getDayOfMonth() == first.getDayOfMonth();
      // Some files end February on the 28th in every year.
      monthEnds &= date.getDayOfMonth() >= date.getMonth().minLength();
      several |= days[i] != days[0];
    }
    if (!(sameDay || monthEnds)
        || (!several && usual != null && usual.unit() != Step.Unit.MONTHS)) {
      return new TimeAxis(Step.Unit.DAYS, days, 0, isEnd);
    }
    int next = monthEnds ? 1 : 0;
    long[] months = new long[days.length];
    Arrays.setAll(
        months,
        i ->
            LocalDate.ofEpochDay(days[i]).getLong(ChronoField.PROLEPTIC_MONTH)
                - MONTHS_TO_1970
                + next);
    return monthEnds
        ? new TimeAxis(Step.Unit.MONTHS, months, 1, i -> true)
        : new TimeAxis(Step.Unit.MONTHS, months, first.getDayOfMonth(), isEnd);
  }

  /** The entries that have a time, in its order; equal times stay in the file's order. */
  int[] order() {
    int[] order =
        IntStream.range(0, points.length).filter(i -> points[i] != Instants.NEVER).toArray();
    if (IntStream.range(1, order.length).allMatch(i -> points[order[i - 1]] <= points[order[i]])) {
      return order;
    }
    // Four centuries of seconds need 34 bits, and the limit on rows needs 28.
    int indexBits = 28;
    long[] keys = new long[order.length];
    Arrays.setAll(keys, i -> (points[order[i]] << indexBits) + order[i]);
    Arrays.sort(keys);
    Arrays.setAll(order, i -> (int) (keys[i] & ((1 << indexBits) - 1)));
    return order;
  }

  /** The points in one of a step's units. */
  int scale() {
    return unit == Step.Unit.MINUTES ? 60 : 1;
  }

  Step step(long length) {
    return switch (unit) {
      case MINUTES -> Step.minutes((int) Math.max(1, length / 60));
      case DAYS -> Step.days((int) length);
      case MONTHS -> Step.months((int) length);
    };
  }

  /** A length of time in words, for a message. */
  String text(long length) {
    return unit == Step.Unit.MINUTES && length < 60 ? length + "s" : step(length).toString();
  }

  long epochSecond(long point, WallClock clock) {
    if (unit == Step.Unit.MINUTES) {
      return point;
    }
    LocalDate date =
        unit == Step.Unit.DAYS
            ? LocalDate.ofEpochDay(point)
            : LocalDate.of(1970, 1, dayOfMonth).plusMonths(point);
    return clock.epochSecond(date.atStartOfDay());
  }
}
