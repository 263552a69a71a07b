package io.loadcast.io.time;

import static io.loadcast.io.time.SeriesRows.DAY;

import io.loadcast.io.cell.Stamp;
import io.loadcast.series.Step;
import io.loadcast.series.WallClock;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * A short cut past {@link AnyRows} for what most long files are: rows in order, each at a time of
 * its own on one round step of under six hours. It sorts nothing and keeps no array of times.
 */
final class RegularRows {
  private static final int FEWEST = 100;
  private static final int QUARTER_HOUR = 900;

  private final RowTimes times;
  private final int[] rows;
  private final int usualOffset;

  private RegularRows(RowTimes times, int[] rows, WallClock clock) {
    this.times = times;
    this.rows = rows;
    usualOffset = clock.offsetAt(0).getTotalSeconds();
  }

  /** The rows' intervals, if they are that regular. */
  static Optional<Placement> place(
      Timeline.Source source, int[] given, IntToDoubleFunction reading, WallClock clock) {
    RowTimes times = source.times();
    if (given.length < FEWEST || !times.arePlain()) {
      return Optional.empty();
    }
    int last = given.length - 1;
    int[] rows =
        times.wall(given[0]) < times.wall(given[last])
            ? given
            : IntStream.rangeClosed(0, last).map(i -> given[last - i]).toArray();
    RegularRows regular = new RegularRows(times, rows, clock);
    long step = regular.instant(1) - regular.instant(0);
    boolean offsets = times.offset(rows[0]) != Stamp.ABSENT;
    // China's CST is told from Chicago's by the zone, which only the long way does.
    boolean known =
        offsets
            ? times.offset(rows[0]) != -6 * 3600
                || !clock.hasOffsets()
                || clock.offsetAt(regular.instant(0)).getTotalSeconds() < 0
            : clock.rules().isFixedOffset();
    if (!known || !isRound(regular.instant(0), step) || !regular.keep(step, reading)) {
      return Optional.empty();
    }
    WallClock own =
        offsets && !clock.hasOffsets()
            ? ClockChanges.observed(
                rows.length, regular::instant, k -> times.offset(rows[k]), source.notes())
            : clock;
    boolean ends = times.isEnd(rows[0]);
    long first = regular.instant(0) - (ends ? step : 0);
    IntToLongFunction starts =
        regular.instant(last) - regular.instant(0) == last * step
            ? k -> first + k * step
            : k -> regular.instant(k) - (ends ? step : 0);
    Intervals intervals =
        new Intervals(
            rows.length,
            starts,
            k -> starts.applyAsLong(k) + step,
            Step.minutes((int) (step / 60)),
            own,
            null,
            source.places().file(rows[0]));
    return Optional.of(new Placement(intervals, rows, null, ends, false));
  }

  private static boolean isRound(long first, long step) {
    return step > 0
        && step < DAY / 4
        && step % 60 == 0
        && DAY % step == 0
        && first % (step % QUARTER_HOUR == 0 ? QUARTER_HOUR : step) == 0;
  }

  private long instant(int k) {
    int offset = times.offset(rows[k]);
    return times.wall(rows[k]) - (offset == Stamp.ABSENT ? usualOffset : offset);
  }

  /** Whether every row is on the step, and the readings show that step and no other. */
  private boolean keep(long step, IntToDoubleFunction reading) {
    boolean ends = times.isEnd(rows[0]);
    boolean offsets = times.offset(rows[0]) != Stamp.ABSENT;
    long before = instant(0) - step;
    long lastRead = before;
    int readings = 0;
    int gaps = 0;
    int gapsInRow = 0;
    for (int k = 0; k < rows.length; k++) {
      long time = instant(k);
      if (time <= before
          || (time - before != step && (time - before) % step != 0)
          || times.isEnd(rows[k]) != ends
          || (times.offset(rows[k]) != Stamp.ABSENT) != offsets
          || times.second(rows[k]) > DAY) {
        return false;
      }
      before = time;
      if (!Double.isNaN(reading.applyAsDouble(rows[k]))) {
        gapsInRow = time - lastRead == step ? 0 : gapsInRow + 1;
        gaps += Math.min(1, gapsInRow);
        readings++;
        lastRead = time;
        if (gapsInRow == Cadence.RUN) {
          return false;
        }
      }
    }
    return readings >= FEWEST && gaps <= readings / 25;
  }
}
