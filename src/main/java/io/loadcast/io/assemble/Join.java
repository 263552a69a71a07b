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
import io.loadcast.io.time.Timeline;
import io.loadcast.series.Driver;
import io.loadcast.series.TimeGrid;
import io.loadcast.series.WallClock;
import io.loadcast.text.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
  private @Nullable Placed last;

  /** Rows, and their intervals on a clock. */
  record Placed(int[] rows, WallClock clock, Timeline timeline) {}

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

  /** The rows for a series, on its clock if they have no offsets; empty if it has none. */
  Optional<Placed> placedFor(String series, TimeGrid grid) {
    Placed placed = last;
    int[] rows =
        groups != null
            ? groups.get(series)
            : placed == null ? readings.groups().allRows() : placed.rows();
    if (rows == null) {
      notes.add(
          "absent " + file,
          file
              + " has no rows for the series "
              + Cells.quoted(series)
              + (". " + Names.guess(series, groups == null ? Set.of() : groups.keySet())).strip());
      return Optional.empty();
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
        || placed == null
        || placed.clock().hasOffsets() != clock.hasOffsets()
        || !placed.clock().rules().equals(clock.rules())) {
      double[][] columns =
          readings.drivers.values().stream().map(ColumnValues::numbers).toArray(double[][]::new);
      Timeline timeline =
          new Timeline(
              readings.source(grid.step()),
              rows,
              row -> Meter.firstValue(columns, row),
              clock,
              readings.drivers.keySet().stream().allMatch(use -> use.kind() == Driver.Kind.HOLIDAY)
                  ? Timeline.Purpose.LISTED_DAYS
                  : Timeline.Purpose.DRIVERS);
      placed = new Placed(rows, clock, timeline);
      last = placed;
    }
    if (placed.timeline().intervals().clock().hasOffsets()
        && !clock.hasOffsets()
        && grid.step().isIntraday()) {
      throw new InputException(
          "withJoin("
              + file
              + "): its times have offsets from UTC and the load's have none. Pass withZone() to say where the load is.");
    }
    return Optional.of(placed);
  }
}
