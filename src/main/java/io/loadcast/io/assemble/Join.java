package io.loadcast.io.assemble;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.column.ColumnValues;
import io.loadcast.io.column.Labels;
import io.loadcast.io.layout.JoinRequest;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.read.Readings;
import io.loadcast.io.table.FixedClock;
import io.loadcast.io.table.Notes;
import io.loadcast.io.time.Intervals;
import io.loadcast.io.time.Timeline;
import io.loadcast.series.Driver;
import io.loadcast.series.TimeGrid;
import io.loadcast.series.WallClock;
import io.loadcast.text.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A file of drivers: for all series alike or, if it has a column of their names, for each its own.
 */
final class Join {
  final Readings readings;

  private final String file;
  private final @Nullable Map<String, int[]> groups;
  private final Notes notes;
  private final Optional<FixedClock> fixed;
  private List<Placed> last = List.of();

  /** Rows, their intervals on a clock, and when they were issued if the file says. */
  record Placed(int[] rows, WallClock clock, Timeline timeline, long issued) {
    /** A load's grid from the interval in which these rows start. */
    TimeGrid on(TimeGrid grid) {
      Intervals own = timeline.intervals();
      long start =
          grid.clock().hasOffsets()
              ? own.start(0)
              : grid.clock().epochSecond(own.clock().localTime(own.start(0)));
      return grid.startingAt(grid.floor(start));
    }
  }

  /** Reads it with those of the load's options that are not about the load's own file. */
  Join(Path path, JoinRequest request) {
    OptionValues load = request.options();
    notes = request.notes();
    file = path.toString();
    OptionValues options =
        load.only(
            Option.SERIES,
            Option.DRIVERS,
            Option.PAST,
            Option.BRANCH_COLUMNS,
            Option.CALENDAR,
            Option.FOUND_DATE_ORDER,
            Option.FOUND_DECIMAL);
    options =
        load.decimal().isPresent()
            ? options.with(Option.FOUND_DECIMAL, load.decimal().get())
            : options;
    readings = Readings.of(List.of(path), options, request, notes);
    fixed = readings.fixedClock();
    Labels names = load.has(Option.SERIES) ? readings.groups().seriesColumn().orElse(null) : null;
    groups = names == null ? null : names.groups();
  }

  /** Refuses a file that would add nothing, since the user expects it to. */
  void requireDrivers() {
    if (readings.drivers.isEmpty()) {
      throw new InputException(
          "withJoin("
              + file
              + "): none of its columns is known as weather or holidays, or named in withDrivers() or withPast(). "
              + Names.choices(
                  "",
                  readings.names.stream()
                      .filter(name -> !readings.timeNames.contains(name))
                      .toList()));
    }
  }

  /** Whether it holds forecasts with their issue times. */
  boolean isArchive() {
    return readings.issueTimes.size() > 0;
  }

  /**
   * A series's rows, on its clock if they have no offsets: all together, or those of each issue.
   */
  List<Placed> placedFor(String series, TimeGrid grid) {
    if (groups != null && !groups.containsKey(series)) {
      notes.add(
          "absent " + file,
          file
              + " has no rows for the series "
              + Cells.quoted(series)
              + (". " + Names.guess(series, groups == null ? Set.of() : groups.keySet())).strip());
      return List.of();
    }
    WallClock clock = grid.clock();
    if (fixed.isPresent() && clock.hasOffsets()) {
      clock = fixed.get().beside(clock, grid.epochSecond(0));
    } else if (fixed.isPresent() && grid.step().isIntraday()) {
      notes.add(
          "fixed clock " + file,
          file
              + " keeps one local time all year, and is joined as it stands. If the load's clock has summer time, pass withZone(), or the weather will be an hour off for part of the year.");
    }
    if (groups != null
        || last.isEmpty()
        || last.get(0).clock().hasOffsets() != clock.hasOffsets()
        || !last.get(0).clock().rules().equals(clock.rules())) {
      last =
          place(
              groups == null
                  ? readings.groups().allRows()
                  : Objects.requireNonNull(groups.get(series)),
              grid,
              clock);
    }
    return last;
  }

  /** Places some rows, issue by issue, earliest first. */
  List<Placed> place(int[] rows, TimeGrid grid, WallClock clock) {
    double[][] columns =
        readings.drivers.values().stream().map(ColumnValues::numbers).toArray(double[][]::new);
    boolean listed =
        readings.drivers.keySet().stream().allMatch(use -> use.kind() == Driver.Kind.HOLIDAY);
    List<Placed> all = new ArrayList<>();
    byIssue(rows, clock)
        .forEach(
            (issued, some) -> {
              Timeline timeline =
                  new Timeline(
                      readings.source(grid.step()),
                      some,
                      row -> Meter.firstValue(columns, row),
                      clock,
                      listed ? Timeline.Purpose.LISTED_DAYS : Timeline.Purpose.DRIVERS);
              if (timeline.intervals().clock().hasOffsets()
                  && !clock.hasOffsets()
                  && grid.step().isIntraday()) {
                throw new InputException(
                    file
                        + ": its times have offsets from UTC and the load's have none. Pass withZone() to say where the load is.");
              }
              all.add(new Placed(some, clock, timeline, issued));
            });
    return all;
  }

  private Map<Long, int[]> byIssue(int[] rows, WallClock clock) {
    if (!isArchive()) {
      return Map.of(Long.MIN_VALUE, rows);
    }
    Map<Long, IntStream.Builder> issues = new TreeMap<>();
    for (int row : rows) {
      if (row >= readings.issueTimes.size() || readings.issueTimes.fault(row) != null) {
        throw new InputException(
            readings.places.of(row)
                + ": the row has no issue time that can be read. Give it one, or move observations to a file of their own.");
      }
      issues
          .computeIfAbsent(readings.issueTimes.instant(row, clock), unused -> IntStream.builder())
          .add(row);
    }
    Map<Long, int[]> grouped = new TreeMap<>();
    issues.forEach((issued, some) -> grouped.put(issued, some.build().toArray()));
    return grouped;
  }
}
