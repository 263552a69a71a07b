package io.loadcast.io.assemble;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.column.ColumnValues;
import io.loadcast.io.column.Trend;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.option.Resampling;
import io.loadcast.io.read.FlowColumn;
import io.loadcast.io.read.Readings;
import io.loadcast.io.table.Notes;
import io.loadcast.io.time.Intervals;
import io.loadcast.io.time.Timeline;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.WallClock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The channels of one series: its import under each tariff and its export, as load in intervals.
 */
final class Meter {
  /** So many rises with no fall are worth a word, even where they are taken as load. */
  private static final int RISING_READINGS = 100;

  /** A column's values in some of the rows. */
  private record Part(int[] rows, Timeline timeline, String name, double[] values) {
    Trend trend() {
      return Trend.of(values.length, k -> values[k]);
    }
  }

  private final Readings readings;
  private final OptionValues options;
  private final WallClock clock;
  private final Notes notes;
  private final List<Part> imports = new ArrayList<>();
  private final List<Part> exports = new ArrayList<>();
  private final boolean register;

  /** The channels of a target in some rows, of which at least one has a reading. */
  Meter(
      Readings readings,
      OptionValues options,
      WallClock clock,
      int[] rows,
      ColumnValues target,
      Notes notes) {
    this.readings = readings;
    this.options = options;
    this.clock = clock;
    this.notes = notes;
    List<ColumnValues> columns =
        Stream.concat(Stream.of(target), readings.tariffs.stream()).toList();
    Optional<FlowColumn> flows = readings.groups().flows();
    List<int[]> outward = flows.map(column -> column.split(rows, true)).orElse(List.of());
    add(flows.map(column -> column.split(rows, false)).orElse(List.of(rows)), columns, imports);
    String file = readings.places.file(rows[0]);
    if (imports.isEmpty()) {
      throw new InputException(
          file
              + ": there is export but no import. To read the export, name its labels' column with withSeries().");
    }
    if (options.isNet()) {
      add(outward, columns, exports);
      add(readings.exports.isEmpty() ? List.of() : List.of(rows), readings.exports, exports);
    } else if (!outward.isEmpty()) {
      notes.add(
          "export",
          file + ": the load is the import. To subtract the rows of export, pass withNet().");
    }
    register = isRegister();
  }

  private void add(List<int[]> groups, List<ColumnValues> columns, List<Part> parts) {
    for (int[] rows : merged(groups, columns)) {
      double[][] numbers = columns.stream().map(ColumnValues::numbers).toArray(double[][]::new);
      IntToDoubleFunction reading = row -> firstValue(numbers, row);
      if (IntStream.of(rows).anyMatch(row -> !Double.isNaN(reading.applyAsDouble(row)))) {
        Step usual =
            imports.isEmpty() ? options.foundStep().orElse(null) : timeline().intervals().step();
        Timeline timeline =
            new Timeline(readings.source(usual), rows, reading, clock, Timeline.Purpose.LOAD);
        columns.forEach(
            column ->
                parts.add(
                    new Part(
                        rows,
                        timeline,
                        column.name(),
                        timeline.values(column.name(), column.numbers(), true))));
      }
    }
  }

  /** A row's value in the first of some columns that has one. */
  static double firstValue(double[][] columns, int row) {
    for (double[] column : columns) {
      if (!Double.isNaN(column[row])) {
        return column[row];
      }
    }
    return Double.NaN;
  }

  /**
   * Tariffs that take turns are one channel, unless each has a running total. The longest leads.
   */
  private List<int[]> merged(List<int[]> groups, List<ColumnValues> columns) {
    if (groups.size() < 2) {
      return groups;
    }
    double[] numbers = columns.get(0).numbers();
    int[] all = groups.stream().flatMapToInt(IntStream::of).sorted().toArray();
    boolean takeTurns =
        readings.times.repeats(all) == groups.stream().mapToInt(readings.times::repeats).sum()
            && !groups.stream()
                .allMatch(
                    rows ->
                        rows.length > 2 && Trend.of(rows.length, k -> numbers[rows[k]]).isOneWay());
    return takeTurns
        ? List.of(all)
        : groups.stream().sorted(Comparator.comparingInt(rows -> -rows.length)).toList();
  }

  private boolean isRegister() {
    boolean asked = options.list(Option.REGISTER).contains("true");
    // A saved "true" gives way, since the file may be what clean made of the register.
    if (options.has(Option.REGISTER) && !(asked && options.isSaved(Option.REGISTER))) {
      return asked;
    }
    boolean expected = asked || options.has(Option.FOUND_REGISTER);
    for (Part part : imports) {
      Trend trend = part.trend();
      if (trend.rises() > 0 && 2L * trend.falls() <= trend.rises()) {
        if (!options.isOfFirstRelease()
            && new Register(part.timeline(), part.values())
                .isEvident(new Vocabulary(part.name()), expected)) {
          return true;
        }
        if (trend.falls() == 0
            && trend.rises() >= RISING_READINGS
            && part.timeline().intervals().step().inDays() <= 1) {
          notes.add(
              "rising",
              part.timeline().intervals().file()
                  + ": "
                  + Cells.quoted(part.name())
                  + " never falls, and is taken as load. If it is a meter's running total, pass withRegister(true).");
        }
      }
    }
    return false;
  }

  /** The load from its first reading to its last, with no drivers. */
  LoadSeries load() {
    Resampling resampling = options.resampling().orElse(null);
    Intervals own = timeline().intervals();
    if (register && resampling == null && !own.isEven() && own.step().isIntraday()) {
      Step step =
          own.step().amount() <= 15
              ? Step.minutes(15)
              : own.step().amount() <= 60 ? Step.hours(1) : Step.days(1);
      throw new InputException(
          own.file()
              + " is a meter's running total, read at uneven times. Share its energy among even intervals with withResampling("
              + step
              + ":sum).");
    }
    return new LoadGrid(resampling, notes)
        .of(channels(imports, resampling), channels(exports, resampling));
  }

  private List<Channel> channels(List<Part> parts, @Nullable Resampling resampling) {
    List<Channel> channels = new ArrayList<>();
    for (Part part : parts) {
      Channel raw = new Channel(part.timeline().intervals(), part.values());
      if (!register || raw.isEmpty()) {
        channels.add(raw);
        continue;
      }
      Register totals = new Register(part.timeline(), part.values());
      notes.add(
          "register" + (totals.repairs().isEmpty() ? "" : " mended"),
          raw.intervals().file()
              + ": "
              + Cells.quoted(part.name())
              + " is a meter's running total, so the load is the difference from each reading to the next"
              + totals.repairs()
              + ". To take it as it stands, pass withRegister(false).");
      channels.add(totals.differences(resampling));
    }
    return channels;
  }

  boolean isRunningTotal() {
    return register;
  }

  boolean hasExport() {
    return !exports.isEmpty();
  }

  /** The rows of the main import, in which the series's own drivers are read. */
  int[] rows() {
    return imports.get(0).rows();
  }

  /** The intervals of those rows. */
  Timeline timeline() {
    return imports.get(0).timeline();
  }
}
