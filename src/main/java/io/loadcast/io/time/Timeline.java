package io.loadcast.io.time;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.io.table.Ints;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.Places;
import io.loadcast.series.Step;
import io.loadcast.series.WallClock;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The intervals of one series in order, each with the rows that speak of it. */
@Internal
public final class Timeline {
  /** What the rows are for. */
  public enum Purpose {
    /** Every reading must find its place. */
    LOAD,
    /** A few values may be dropped. */
    DRIVERS,
    /** The same, and a date stands for one day, however far off the next is. */
    LISTED_DAYS
  }

  /**
   * What every series of some files has in common.
   *
   * @param usualStep the step of a series that has a single time
   * @param resampled whether a coarser step is asked for
   * @param mergesRepeatedHour whether a repeated hour with equal values may pass as a duplicate
   */
  public record Source(
      RowTimes times,
      Places places,
      @Nullable Step usualStep,
      boolean resampled,
      boolean mergesRepeatedHour,
      Notes notes) {
    Source silent() {
      return new Source(
          times, places, usualStep, resampled, mergesRepeatedHour, new Notes(Listener.SILENT));
    }
  }

  private final Source source;
  private final int[] rows;
  private final IntToDoubleFunction reading;
  private final Placement placed;
  private final Intervals intervals;

  /**
   * Places the rows.
   *
   * @param reading a row's load, or NaN
   * @param given the clock of times that have no offset
   */
  public Timeline(
      Source source, int[] rows, IntToDoubleFunction reading, WallClock given, Purpose purpose) {
    this.source = source;
    this.rows = rows;
    this.reading = reading;
    placed =
        RegularRows.place(source, rows, reading, given)
            .orElseGet(
                () ->
                    AnyRows.place(
                        source, new SeriesRows(source, rows, reading, false), given, purpose));
    intervals = placed.intervals();
    if (purpose == Purpose.LOAD) {
      check();
    }
  }

  /** Refuses what a mistyped year would make of a series, and reports what may need an option. */
  private void check() {
    Ints read = new Ints();
    for (int k = 0; k < intervals.size(); k++) {
      if (readings(placed, k) > 0) {
        read.add(k);
      }
    }
    IntToLongFunction starts = k -> intervals.start(read.get(k));
    Step step = intervals.step();
    Plausibility.refuseStrays(read.size(), starts, step, k -> about(placed.row(read.get(k), 0)));
    if (!step.isIntraday() || read.size() == 0) {
      return;
    }
    if (!intervals.clock().hasOffsets() && !placed.held()) {
      refuseRepeatedHour();
      ClockChanges.reportSkips(
          read.size(),
          starts,
          60L * step.amount(),
          source.times().isCounted(rows[0]),
          intervals.file(),
          source.notes());
    }
    if (source.times().labelIsOpen() && !placed.endLabelled()) {
      Plausibility.reportLikelyEnds(
          starts.applyAsLong(0),
          starts.applyAsLong(read.size() - 1),
          step,
          intervals.clock(),
          intervals.file(),
          source.notes());
    }
  }

  private int readings(Placement in, int interval) {
    int count = 0;
    for (int place = 0; place < in.count(interval); place++) {
      count += Double.isNaN(reading.applyAsDouble(in.row(interval, place))) ? 0 : 1;
    }
    return count;
  }

  /** Rows that agree are duplicates, unless they are just the hour in which clocks went back. */
  private void refuseRepeatedHour() {
    for (int k = 0, end; placed.firsts() != null && k < intervals.size(); k = end + 1) {
      end = k;
      while (end < intervals.size() && readings(placed, end) > 1) {
        end++;
      }
      if (end == k || intervals.end(end - 1) - intervals.start(k) != 3600 || !agree(placed, k)) {
        continue;
      }
      int one = Math.min(placed.row(k, 0), placed.row(k, 1));
      int other = Math.max(placed.row(k, 0), placed.row(k, 1));
      Optional<String> advice =
          source.places().file(one).equals(source.places().file(other))
              ? adviceOnRepeat(k)
              : Optional.empty();
      if (advice.isPresent()) {
        String message =
            source.places().of(one, other)
                + ": "
                + text(one)
                + " appears twice, with the same reading. "
                + advice.get()
                + " Otherwise remove the repeat.";
        if (!source.mergesRepeatedHour()) {
          throw new InputException(message);
        }
        source.notes().add("repeated hour", message);
      }
    }
  }

  private boolean agree(Placement in, int interval) {
    return in.count(interval) == 1
        || IntStream.range(0, in.count(interval))
                .mapToDouble(place -> reading.applyAsDouble(in.row(interval, place)))
                .filter(value -> !Double.isNaN(value))
                .distinct()
                .count()
            < 2;
  }

  /** Only a zone is named with which the rows have been tried, and have found their places. */
  private Optional<String> adviceOnRepeat(int interval) {
    List<ZoneId> zones = ClockChanges.goingBackNear(intervals.start(interval));
    boolean open = source.times().labelIsOpen() && !placed.endLabelled();
    for (boolean ends : open ? List.of(false, true) : List.of(false)) {
      Optional<ZoneId> fitting =
          zones.stream().filter(zone -> fits(zone, ends, placed.row(interval, 0))).findFirst();
      if (fitting.isPresent()) {
        return Optional.of(
            "If the clocks went back then, "
                + (ends
                    ? "the times are the ends of their intervals: pass withLabel(end), and "
                    : "")
                + ClockChanges.passZone(fitting.get().getId()));
      }
    }
    return Optional.empty();
  }

  /** Whether a zone gives this row's time a second interval, and leaves no rows in conflict. */
  private boolean fits(ZoneId zone, boolean ends, int row) {
    Source silent = source.silent();
    try {
      Placement tried =
          AnyRows.place(
              silent,
              new SeriesRows(silent, rows, reading, ends),
              WallClock.of(zone),
              Purpose.LOAD);
      long wall = source.times().wall(row);
      return IntStream.range(0, tried.intervals().size()).allMatch(k -> agree(tried, k))
          && IntStream.range(0, tried.intervals().size())
                  .filter(k -> source.times().wall(tried.row(k, 0)) == wall)
                  .count()
              > 1;
    } catch (InputException unfit) {
      return false;
    }
  }

  /**
   * A column's value in each interval. Rows that agree collapse, and a value outranks a gap. Of a
   * sensor's changes within one second, the last holds.
   *
   * @param strict whether rows that disagree are an error; otherwise the first is taken
   */
  public double[] values(String name, double[] column, boolean strict) {
    double[] values = new double[intervals.size()];
    for (int k = 0; k < values.length; k++) {
      int kept = placed.row(k, 0);
      for (int place = 1; place < placed.count(k); place++) {
        int row = placed.row(k, place);
        if (Double.isNaN(column[kept]) || placed.held()) {
          kept = row;
        } else if (strict && !Double.isNaN(column[row]) && column[row] != column[kept]) {
          throw conflict(name, column, Math.min(kept, row), Math.max(kept, row), k);
        }
      }
      values[k] = column[kept];
    }
    return values;
  }

  private InputException conflict(String name, double[] column, int one, int other, int interval) {
    Places places = source.places();
    String advice =
        places.file(one).equals(places.file(other))
            ? "Remove one of the rows or, if they are of different series, name the column that tells them apart with withSeries()."
            : "Leave one of them out; withSheet() picks one sheet of a workbook, or one file of a zip.";
    if (!intervals.clock().hasOffsets() && intervals.step().isIntraday()) {
      advice = adviceOnRepeat(interval).orElse(advice);
    }
    return new InputException(
        places.of(one, other)
            + ": "
            + text(other)
            + " appears twice, with "
            + name
            + " "
            + plain(column[one])
            + " and "
            + plain(column[other])
            + ". "
            + advice);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private String about(int row) {
    return source.places().of(row) + ": " + text(row);
  }

  private String text(int row) {
    return SeriesRows.text(source.times().wall(row), intervals.step().isIntraday());
  }

  /** The intervals that have a row. */
  public Intervals intervals() {
    return intervals;
  }

  /** The instant that an interval's time named as it was written: its start or its end. */
  public long labelled(int interval) {
    return placed.endLabelled() ? intervals.end(interval) : intervals.start(interval);
  }
}
