package io.loadcast.io.time;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.Places;
import io.loadcast.series.Step;
import io.loadcast.series.WallClock;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The intervals of one series in order, each with the rows that speak of it. */
@Internal
public final class Timeline {
  /** With fewer readings than this, rows without one help to show the step. */
  private static final int FEW = 24;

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
   * What every series of some files has in common, with the step for one that has a single time.
   */
  public record Source(RowTimes times, Places places, @Nullable Step usualStep, Notes notes) {}

  private final SeriesRows entries;
  private final TimeAxis axis;
  private final WallClock clock;
  private final Step step;
  private final @Nullable String unevenness;

  /**
   * The entries in order of time. Interval k has those from {@code firsts[k]} to the next first.
   */
  private final int[] order;

  private final int[] firsts;
  private final long[] starts;
  private final long[] ends;

  /**
   * Places the rows.
   *
   * @param reading a row's load, or NaN
   * @param given the clock of times that have no offset
   */
  public Timeline(
      Source source, int[] rows, IntToDoubleFunction reading, WallClock given, Purpose purpose) {
    boolean lenient = purpose != Purpose.LOAD;
    entries = new SeriesRows(source.times(), source.places(), rows, reading, source.notes());
    Step usual = source.usualStep();
    axis = TimeAxis.of(entries, given, purpose, usual, source.notes());
    int[] sorted = axis.order();
    int[] basis = basis(sorted);
    if (basis.length < (usual == null ? 2 : 1)) {
      throw new InputException(
          entries.place(0) + ": one reading is too few to show the step. Give more history.");
    }
    long[] points = new long[basis.length];
    Arrays.setAll(points, k -> axis.points()[basis[k]]);
    clock = clock(given, sorted, source.notes());
    boolean listed = purpose == Purpose.LISTED_DAYS && axis.unit() == Step.Unit.DAYS;
    // A single time has the step of earlier data, or else the least.
    long only =
        (long) axis.scale()
            * (listed || usual == null || usual.unit() != axis.unit() ? 1 : usual.amount());
    Cadence cadence = new Cadence(listed ? Arrays.copyOf(points, 1) : points, axis.scale(), only);
    step = axis.step(cadence.step());
    unevenness = unevenness(cadence, basis, points);
    boolean lastMoments =
        unevenness == null && source.times().labelIsOpen() && cadence.namesLastMoments();
    long[] from = new long[entries.size()];
    long[] to = new long[unevenness == null ? 0 : entries.size()];
    Arrays.fill(from, Instants.NEVER);
    for (int i : sorted) {
      long point = axis.points()[i];
      boolean isEnd = lastMoments || axis.isEnd().test(i);
      if (unevenness == null) {
        from[i] =
            cadence.isOnGrid(point)
                ? cadence.snapped(point) - (isEnd ? cadence.step() : 0)
                : from[i];
        continue;
      }
      int k = Arrays.binarySearch(points, point);
      if (k >= 0 || -k > points.length) {
        long length = k >= 0 ? cadence.lengthAt(k, isEnd) : cadence.stepAt(points.length);
        from[i] = point - (isEnd ? length : 0);
        to[i] = from[i] + length;
      }
    }
    order = new TimeAxis(axis.unit(), from, 0, i -> false).order();
    firsts =
        IntStream.range(0, order.length)
            .filter(k -> k == 0 || from[order[k]] != from[order[k - 1]])
            .toArray();
    starts = new long[firsts.length];
    ends = new long[firsts.length];
    for (int k = 0; k < firsts.length; k++) {
      int i = order[firsts[k]];
      starts[k] = axis.epochSecond(from[i], clock);
      ends[k] = axis.epochSecond(unevenness == null ? from[i] + cadence.step() : to[i], clock);
    }
    if (!lenient) {
      check(source.notes());
    }
  }

  /** One entry for each different time that shows the step. */
  private int[] basis(int[] sorted) {
    int[] read = IntStream.of(sorted).filter(entries::hasReading).toArray();
    int[] chosen = read.length < FEW ? sorted : read;
    return IntStream.range(0, chosen.length)
        .filter(k -> k == 0 || axis.points()[chosen[k]] != axis.points()[chosen[k - 1]])
        .map(k -> chosen[k])
        .toArray();
  }

  private WallClock clock(WallClock given, int[] sorted, Notes notes) {
    if (given.hasOffsets() || axis.unit() != Step.Unit.MINUTES) {
      return given;
    }
    int with =
        IntStream.of(sorted).filter(i -> entries.offset(i) != Stamp.ABSENT).findFirst().orElse(-1);
    int without =
        IntStream.of(sorted).filter(i -> entries.offset(i) == Stamp.ABSENT).findFirst().orElse(-1);
    if (with < 0) {
      return given;
    }
    if (without >= 0) {
      throw new InputException(
          entries.places.of(entries.rows[with], entries.rows[without])
              + ": the first time has an offset from UTC and the second has none. Pass withZone() to say where it is.");
    }
    long[] instants = IntStream.of(sorted).mapToLong(i -> axis.points()[i]).toArray();
    if (IntStream.of(sorted).allMatch(i -> entries.offset(i) == 0)) {
      notes.add(
          "utc", "Times are in UTC. Pass withZone() so that days and holidays follow local time.");
    }
    return ClockChanges.observed(instants, k -> entries.offset(sorted[k]));
  }

  private @Nullable String unevenness(Cadence cadence, int[] basis, long[] points) {
    int change = cadence.firstChange();
    if (change >= 0) {
      long coarser = Math.max(cadence.stepAt(0), cadence.stepAt(change));
      return about(basis[change])
          + " is where the step changes from "
          + axis.text(cadence.stepAt(0))
          + " to "
          + axis.text(cadence.stepAt(change))
          + ". "
          + advice("Bring all to one step", coarser);
    }
    if (cadence.step() < axis.scale() || cadence.step() % axis.scale() != 0) {
      return entries.place(basis[0])
          + ": readings are "
          + cadence.step()
          + " seconds apart, and a step is"
          + " whole minutes. "
          + advice("Gather them", 15 * 60);
    }
    int stray = cadence.firstStray();
    if (stray < 0) {
      return null;
    }
    // Of two times at one point of the grid, the first may be the stray.
    int named = stray > 0 && cadence.snapped(points[stray]) == points[stray] ? stray - 1 : stray;
    return about(basis[named])
        + " is off the step of "
        + step
        + " that the other times keep. "
        + advice("Correct it, or gather the readings", cadence.step());
  }

  private String advice(String action, long length) {
    String to =
        axis.unit() == Step.Unit.DAYS && length >= 28 && length <= 31
            ? "1mo"
            : axis.step(length).toString();
    return action + " with withResampling(" + to + ":mean) (or " + to + ":sum for energy).";
  }

  private String about(int i) {
    return entries.place(i)
        + ": "
        + SeriesRows.text(entries.walls[i]).replace(step.isIntraday() ? "T" : " 00:00", "");
  }

  /** Refuses what a mistyped year would make of a series, and reports what may need an option. */
  private void check(Notes notes) {
    int[] read = IntStream.range(0, size()).filter(this::hasReading).toArray();
    long[] times = new long[read.length];
    Arrays.setAll(times, k -> starts[read[k]]);
    Plausibility.refuseStrays(times, step, k -> about(order[firsts[read[k]]]));
    if (step.isIntraday() && read.length > 0) {
      if (!clock.hasOffsets()) {
        ClockChanges.reportSkips(
            times, 60L * step.amount(), entries.times.isCounted(entries.rows[0]), file(), notes);
      }
      if (entries.times.labelIsOpen() && !entries.isEnd(0)) {
        Plausibility.reportLikelyEnds(times, step, clock, file(), notes);
      }
    }
  }

  private boolean hasReading(int interval) {
    for (int at = firsts[interval]; at < last(interval); at++) {
      if (entries.hasReading(order[at])) {
        return true;
      }
    }
    return false;
  }

  private int last(int interval) {
    return interval + 1 < firsts.length ? firsts[interval + 1] : order.length;
  }

  /**
   * A column's value in each interval. Rows that agree collapse, and a value outranks a gap.
   *
   * @param strict whether rows that disagree are an error; otherwise the first is taken
   */
  public double[] values(String name, double[] column, boolean strict) {
    double[] values = new double[size()];
    for (int k = 0; k < values.length; k++) {
      int kept = entries.rows[order[firsts[k]]];
      for (int at = firsts[k] + 1; at < last(k); at++) {
        int row = entries.rows[order[at]];
        if (Double.isNaN(column[kept])) {
          kept = row;
        } else if (strict && !Double.isNaN(column[row]) && column[row] != column[kept]) {
          throw conflict(name, column, kept, order[at], starts[k]);
        }
      }
      values[k] = column[kept];
    }
    return values;
  }

  private InputException conflict(String name, double[] column, int kept, int other, long start) {
    int row = entries.rows[other];
    String advice =
        "Remove one of the rows or, if they are of different series, name the column that tells them apart with withSeries().";
    if (!entries.places.file(kept).equals(entries.places.file(row))) {
      advice =
          "Leave one of them out; withSheet() picks one sheet of a workbook, or one file of a zip.";
    }
    if (!clock.hasOffsets() && step.isIntraday()) {
      advice = ClockChanges.adviceOnRepeat(start).orElse(advice);
    }
    return new InputException(
        entries.places.of(Math.min(kept, row), Math.max(kept, row))
            + about(other).substring(entries.place(other).length())
            + " appears twice, with "
            + name
            + " "
            + plain(column[Math.min(kept, row)])
            + " and "
            + plain(column[Math.max(kept, row)])
            + ". "
            + advice);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** The file of the first row. */
  public String file() {
    return entries.places.file(entries.rows[0]);
  }

  /** The number of intervals that have a row. */
  public int size() {
    return starts.length;
  }

  /** An interval's start in seconds from 1970. */
  public long start(int interval) {
    return starts[interval];
  }

  public long end(int interval) {
    return ends[interval];
  }

  /** The usual step. */
  public Step step() {
    return step;
  }

  public WallClock clock() {
    return clock;
  }

  /** Why the intervals lie on no one grid, as a message with the way out; null if they do. */
  public @Nullable String unevenness() {
    return unevenness;
  }
}
