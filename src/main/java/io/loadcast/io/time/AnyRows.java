package io.loadcast.io.time;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.Stamp;
import io.loadcast.series.Step;
import io.loadcast.series.WallClock;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the intervals of rows in any order, with repeats, clock changes and uneven times. */
final class AnyRows {
  /** With fewer readings than this, rows without one help to show the step. */
  private static final int FEW = 24;

  private final Timeline.Source source;
  private final SeriesRows entries;
  private final TimeAxis axis;
  private final int[] sorted;

  private AnyRows(
      Timeline.Source source, SeriesRows entries, WallClock given, Timeline.Purpose purpose) {
    this.source = source;
    this.entries = entries;
    axis = TimeAxis.of(entries, given, purpose, source.usualStep(), source.notes());
    sorted = axis.order();
  }

  static Placement place(
      Timeline.Source source, SeriesRows entries, WallClock given, Timeline.Purpose purpose) {
    return new AnyRows(source, entries, given, purpose).place(given, purpose);
  }

  private Placement place(WallClock given, Timeline.Purpose purpose) {
    Step usual = source.usualStep();
    int[] read = IntStream.of(sorted).filter(entries::hasReading).toArray();
    int[] basis = distinct(read.length < FEW ? sorted : read);
    if (basis.length < (usual == null ? 2 : 1)) {
      throw new InputException(
          entries.place(0) + ": one reading is too few to show the step. Give more history.");
    }
    long[] points = points(basis);
    WallClock clock = clock(given);
    boolean listed = purpose == Timeline.Purpose.LISTED_DAYS && axis.unit() == Step.Unit.DAYS;
    // A single time has the step of earlier data, or else the least.
    long only =
        (long) axis.scale()
            * (listed || usual == null || usual.unit() != axis.unit() ? 1 : usual.amount());
    Cadence cadence = new Cadence(listed ? Arrays.copyOf(points, 1) : points, axis.scale(), only);
    String unevenness = unevenness(cadence, basis, points);
    IntToDoubleFunction readings = k -> entries.reading(basis[k]);
    if (axis.unit() == Step.Unit.MINUTES
        && points.length >= FEW
        && (unevenness != null || (source.resampled() && cadence.step() == 60))
        && OnChange.isShownBy(points, readings, cadence.step())) {
      return held(new OnChange(points), clock);
    }
    if (unevenness == null) {
      return even(cadence, clock);
    }
    if (axis.unit() == Step.Unit.DAYS
        && purpose == Timeline.Purpose.LOAD
        && Bills.areShownBy(points)) {
      return bills(
          new Bills(
              points,
              readings,
              k -> entries.times.statedLength(entries.rows[basis[k]]) / SeriesRows.DAY),
          points,
          clock);
    }
    Lengths lengths =
        (k, isEnd) -> k < points.length ? cadence.lengthAt(k, isEnd) : cadence.stepAt(k);
    return uneven(
        points, lengths, axis.isEnd(), shape(axis.step(cadence.step()), clock, unevenness), false);
  }

  /** How long the reading at one of some points lasts, or a row after the last of them. */
  private interface Lengths {
    long at(int point, boolean isEnd);
  }

  private Placement even(Cadence cadence, WallClock clock) {
    boolean lastMoments = source.times().labelIsOpen() && cadence.namesLastMoments();
    long[] from = new long[entries.size()];
    Arrays.fill(from, Instants.NEVER);
    for (int i : sorted) {
      long point = axis.points()[i];
      if (cadence.isOnGrid(point)) {
        from[i] =
            cadence.snapped(point) - (lastMoments || axis.isEnd().test(i) ? cadence.step() : 0);
      }
    }
    return grouped(
        from,
        i -> from[i] + cadence.step(),
        shape(axis.step(cadence.step()), clock, null),
        lastMoments || axis.isEnd().test(sorted[0]),
        false);
  }

  /** A row without a reading, such as "unavailable", ends the reading before it. */
  private Placement held(OnChange sensor, WallClock clock) {
    long[] points = points(distinct(sorted));
    Step step = sensor.step();
    String unevenness =
        entries.place(sorted[0])
            + ": the readings come at no fixed step, as from a sensor that logs on change. "
            + advice("Weigh each by the time that it held", step.toString());
    return uneven(
        points,
        (k, isEnd) -> sensor.length(spacing(points, k, isEnd)),
        axis.isEnd(),
        shape(step, clock, unevenness),
        true);
  }

  private Placement bills(Bills bills, long[] points, WallClock clock) {
    boolean open = source.times().labelIsOpen();
    boolean readDates = open && source.times().areReadDates();
    if (open) {
      source
          .notes()
          .add(
              "label",
              file()
                  + ": each uneven date is taken as the "
                  + (readDates
                      ? "end of its period. If it is the start, pass withLabel(start)."
                      : "start of its period. If it is the day on which the meter was read, pass withLabel(end)."));
    }
    String unevenness =
        entries.place(sorted[0])
            + ": the dates are unevenly spaced, as on bills. Spread each amount over its days with withResampling("
            + bills.resampledStep()
            + ":sum).";
    return uneven(
        points,
        (k, isEnd) -> bills.length(k, spacing(points, k, isEnd)),
        i -> readDates || axis.isEnd().test(i),
        shape(Step.days(bills.usualDays()), clock, unevenness),
        false);
  }

  /** To the next point, or from the one before for an end; 0 if there is none. */
  private static long spacing(long[] points, int k, boolean isEnd) {
    int from = isEnd ? k - 1 : k;
    return from < 0 || from + 1 >= points.length ? 0 : points[from + 1] - points[from];
  }

  private Placement uneven(
      long[] points, Lengths lengths, IntPredicate isEnd, Intervals shape, boolean held) {
    long[] from = new long[entries.size()];
    long[] to = new long[entries.size()];
    Arrays.fill(from, Instants.NEVER);
    for (int i : sorted) {
      long point = axis.points()[i];
      int k = Arrays.binarySearch(points, point);
      if (k >= 0 || -k > points.length) {
        long length = lengths.at(k >= 0 ? k : points.length, isEnd.test(i));
        from[i] = point - (isEnd.test(i) ? length : 0);
        to[i] = from[i] + length;
      }
    }
    return grouped(from, i -> to[i], shape, isEnd.test(sorted[0]), held);
  }

  /** What the intervals have in common, before there are any. */
  private Intervals shape(Step step, WallClock clock, @Nullable String unevenness) {
    return new Intervals(0, k -> 0, k -> 0, step, clock, unevenness, file());
  }

  /** Entries that start at the same point share an interval. */
  private Placement grouped(
      long[] from, IntToLongFunction to, Intervals shape, boolean endLabelled, boolean held) {
    int[] order = new TimeAxis(axis.unit(), from, 0, i -> false).order();
    int[] firsts =
        IntStream.rangeClosed(0, order.length)
            .filter(k -> k == 0 || k == order.length || from[order[k]] != from[order[k - 1]])
            .toArray();
    long[] starts = new long[firsts.length - 1];
    long[] ends = new long[starts.length];
    for (int k = 0; k < starts.length; k++) {
      starts[k] = axis.epochSecond(from[order[firsts[k]]], shape.clock());
      ends[k] = axis.epochSecond(to.applyAsLong(order[firsts[k]]), shape.clock());
    }
    Arrays.setAll(order, k -> entries.rows[order[k]]);
    return new Placement(
        shape.others(starts, ends),
        order,
        starts.length == order.length ? null : firsts,
        endLabelled,
        held);
  }

  /** One entry for each different time. */
  private int[] distinct(int[] chosen) {
    return IntStream.range(0, chosen.length)
        .filter(k -> k == 0 || axis.points()[chosen[k]] != axis.points()[chosen[k - 1]])
        .map(k -> chosen[k])
        .toArray();
  }

  private long[] points(int[] chosen) {
    return IntStream.of(chosen).mapToLong(i -> axis.points()[i]).toArray();
  }

  private WallClock clock(WallClock given) {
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
    return ClockChanges.observed(
        sorted.length,
        k -> axis.points()[sorted[k]],
        k -> entries.offset(sorted[k]),
        source.notes());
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
          + advice("Bring all to one step", stepText(coarser));
    }
    if (cadence.step() < axis.scale() || cadence.step() % axis.scale() != 0) {
      return entries.place(basis[0])
          + ": readings are "
          + cadence.step()
          + " seconds apart, and a step is whole minutes. "
          + advice("Gather them", "15min");
    }
    int stray = cadence.firstStray();
    if (stray < 0) {
      return null;
    }
    // Of two times at one point of the grid, the first may be the stray.
    int named = stray > 0 && cadence.snapped(points[stray]) == points[stray] ? stray - 1 : stray;
    return about(basis[named])
        + " is off the step of "
        + axis.step(cadence.step())
        + " that the other times keep. "
        + advice("Correct it, or gather the readings", stepText(cadence.step()));
  }

  private String stepText(long length) {
    return axis.unit() == Step.Unit.DAYS && length >= 28 && length <= 31
        ? "1mo"
        : axis.step(length).toString();
  }

  private static String advice(String action, String step) {
    return action + " with withResampling(" + step + ":mean) (or " + step + ":sum for energy).";
  }

  private String about(int i) {
    return entries.place(i)
        + ": "
        + SeriesRows.text(entries.walls[i], axis.unit() == Step.Unit.MINUTES);
  }

  private String file() {
    return entries.places.file(entries.rows[0]);
  }
}
