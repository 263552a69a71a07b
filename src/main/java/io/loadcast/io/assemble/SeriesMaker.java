package io.loadcast.io.assemble;

import io.loadcast.core.InputException;
import io.loadcast.core.Warning;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.column.ColumnValues;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.option.Resampling;
import io.loadcast.io.option.Resampling.Statistic;
import io.loadcast.io.read.ColumnChoice.Use;
import io.loadcast.io.read.Readings;
import io.loadcast.io.table.Notes;
import io.loadcast.io.time.Intervals;
import io.loadcast.io.time.Timeline;
import io.loadcast.series.Archive;
import io.loadcast.series.Categories;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import io.loadcast.series.WallClock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a series of some rows: the load on its grid, then its own drivers, then the joined ones.
 */
final class SeriesMaker {
  /** The share of an interval that a driver's values must cover. The load's must cover it all. */
  private static final double DRIVER_COVERAGE = 0.75;

  private final Readings readings;
  private final List<Join> joins;
  private final WallClock clock;
  private final @Nullable Resampling resampling;

  private final OptionValues options;
  private final Notes notes;
  private String fileStep = "";
  private boolean anyRegister;
  private boolean anyExport;

  /** A series, with the other columns of numbers that stood beside it. */
  record Made(LoadSeries series, List<Driver> spare) {}

  SeriesMaker(Readings readings, List<Join> joins, OptionValues options, Notes notes) {
    this.readings = readings;
    this.joins = joins;
    this.notes = notes;
    this.options = options;
    clock = options.zone().map(WallClock::of).orElse(WallClock.UNZONED);
    resampling = options.resampling().orElse(null);
  }

  /**
   * Makes one series.
   *
   * @param key its name in the joined files
   * @param withSpare whether to place the unused columns too
   */
  Made make(String name, String key, int[] allRows, ColumnValues target, boolean withSpare) {
    List<ColumnValues> imports =
        Stream.concat(Stream.of(target), readings.tariffs.stream()).toList();
    Stream.concat(imports.stream(), readings.exports.stream())
        .forEach(column -> prepare(column, true, allRows, readings));
    if (imports.stream()
        .allMatch(
            column -> IntStream.of(allRows).allMatch(row -> Double.isNaN(column.numbers()[row])))) {
      throw new InputException(
          readings.places.file(allRows[0])
              + ": there are no readings in "
              + Cells.quoted(target.name())
              + (name.equals(target.name()) ? "" : " for this series")
              + ". Fill them in, or name another column with withTargets().");
    }
    Meter meter = new Meter(readings, options, clock, allRows, target, notes);
    LoadSeries series = meter.load().named(name);
    anyRegister |= meter.isRunningTotal();
    anyExport |= meter.hasExport();
    Timeline timeline = meter.timeline();
    int[] rows = meter.rows();
    checkSavedRule(timeline.intervals());
    checkSavedZone(timeline.intervals(), rows);
    Map<String, Driver> drivers = new LinkedHashMap<>();
    addDrivers(readings, rows, timeline, series, drivers);
    for (Join join : joins.stream().sorted(Comparator.comparing(Join::isArchive)).toList()) {
      List<Join.Placed> parts = join.placedFor(key, series.grid());
      if (join.isArchive() && !parts.isEmpty()) {
        addForecasts(join.readings, parts, series, drivers);
      } else {
        parts.forEach(
            one -> addDrivers(join.readings, one.rows(), one.timeline(), series, drivers));
      }
    }
    List<Driver> spare = new ArrayList<>();
    Resampler own = new Resampler(timeline.intervals(), series.grid(), series.size());
    for (ColumnValues column : withSpare ? readings.spare : List.<ColumnValues>of()) {
      double[] values =
          own.aggregated(
              timeline.values(column.name(), column.numbers(), false),
              Statistic.MEAN,
              DRIVER_COVERAGE);
      spare.add(Driver.past(column.name(), Driver.Kind.OTHER, values));
    }
    return new Made(series.withDrivers(Categories.completed(drivers.values())), spare);
  }

  /** Whether any series so far was a running total. */
  boolean hasRegister() {
    return anyRegister;
  }

  /** Whether any series so far had export to subtract. */
  boolean hasExport() {
    return anyExport;
  }

  /** The step of the first series before it was resampled; empty if it was uneven. */
  String fileStep() {
    return fileStep;
  }

  /** A sum of power, or a peak, changes with the step of the readings that it is taken over. */
  private void checkSavedRule(Intervals timeline) {
    String step = timeline.isEven() ? timeline.step().toString() : "";
    fileStep = fileStep.isEmpty() ? step : fileStep;
    String before = options.text(Option.FOUND_FILE_STEP).orElse("");
    if (resampling != null
        && options.isSaved(Option.RESAMPLE)
        && resampling.statistic() != Statistic.MEAN
        && !step.isEmpty()
        && !before.isEmpty()
        && !List.of(before, resampling.step().toString()).contains(fileStep)) {
      notes.warn(
          Warning.Code.SAVED_OPTIONS,
          "saved step",
          timeline.file()
              + " has a step of "
              + step
              + " where the training file had "
              + before
              + ", so the model's saved "
              + options.call(Option.RESAMPLE)
              + " may give another quantity. Give readings at the old step, or pass withResampling() to confirm it.");
    }
  }

  /** Times stamped in UTC fit any zone, but other offsets say where the load is. */
  private void checkSavedZone(Intervals timeline, int[] rows) {
    if (options.isSaved(Option.ZONE)
        && timeline.step().isIntraday()
        && !clock.rules().isFixedOffset()) {
      int row = rows[rows.length - 1];
      int offset = readings.times.offset(row);
      Instant time = Instant.ofEpochSecond(86_400L * readings.times.day(row));
      int standard = clock.rules().getStandardOffset(time).getTotalSeconds();
      if (offset != Stamp.ABSENT
          && offset != 0
          && (offset < standard || offset > standard + 3600)) {
        notes.warn(
            Warning.Code.SAVED_OPTIONS,
            "saved zone",
            readings.places.of(row)
                + ": the offset "
                + ZoneOffset.ofTotalSeconds(offset)
                + " is not one of the model's saved "
                + options.call(Option.ZONE)
                + ". Check that this is the same load, and pass its zone with withZone().");
      }
    }
  }

  /** A cell that cannot be read is an error in a column that was asked for, and otherwise a gap. */
  private void prepare(ColumnValues column, boolean asked, int[] rows, Readings from) {
    Optional<String> fault = column.fault(rows, from.places);
    if (fault.isPresent() && asked) {
      throw new InputException(fault.get() + ". Correct it, or leave the cell empty.");
    }
    fault.ifPresent(
        text -> notes.add("words " + column.name(), text + ". Such cells are taken as missing."));
    column.clearCodes(rows, from.places, notes);
  }

  /** Adds each driver, or fills the gaps and the future of one that has the same name. */
  private void addDrivers(
      Readings from,
      int[] rows,
      Timeline timeline,
      LoadSeries series,
      Map<String, Driver> drivers) {
    Intervals intervals = timeline.intervals();
    Resampler resampler = new Resampler(intervals, series.grid(), series.size());
    from.drivers.forEach(
        (use, column) -> {
          prepare(column, use.asked(), rows, from);
          double[] values =
              placed(
                  use, timeline.values(use.name(), column.numbers(), true), resampler, intervals);
          int length = Channel.span(values)[1];
          if (length == 0 && !use.asked()) {
            notes.add(
                "empty " + use.name(),
                intervals.file()
                    + ": "
                    + Cells.quoted(use.name())
                    + " has no values from "
                    + series.grid().format(0)
                    + " on, and is left out.");
            return;
          }
          Driver known = drivers.get(Cells.key(use.name()));
          if (known == null
              && !from.equals(readings)
              && !use.asked()
              && !options.isOfFirstRelease()) {
            known = WeatherNames.continued(use.name(), values, drivers.values()).orElse(null);
            if (known != null) {
              WeatherNames.convert(values, use.name(), known.name());
              notes.add(
                  "continues " + use.name(),
                  intervals.file()
                      + ": "
                      + Cells.quoted(use.name())
                      + " fills the gaps and the future of "
                      + Cells.quoted(known.name())
                      + ", in that one's unit.");
            }
          }
          // A joined list of holidays names only the days that are.
          boolean listed = use.kind() == Driver.Kind.HOLIDAY && !from.equals(readings);
          double[] all =
              new double
                  [Math.max(
                      Math.max(length, listed ? series.size() : 0),
                      known == null ? 0 : known.size())];
          for (int i = 0; i < all.length; i++) {
            all[i] = known == null ? Double.NaN : known.value(i);
            all[i] = Double.isNaN(all[i]) && i < length ? values[i] : all[i];
            all[i] = Double.isNaN(all[i]) && listed ? 0 : all[i];
          }
          Driver driver = Driver.past(known == null ? use.name() : known.name(), use.kind(), all);
          drivers.put(Cells.key(driver.name()), use.knownAhead() ? driver.asKnownAhead() : driver);
        });
  }

  /** Adds each driver's forecasts by issue time, beside what one of the same name already has. */
  private void addForecasts(
      Readings from, List<Join.Placed> parts, LoadSeries series, Map<String, Driver> drivers) {
    TimeGrid grid = series.grid();
    int[] rows = parts.stream().flatMapToInt(part -> IntStream.of(part.rows())).toArray();
    from.drivers.forEach(
        (use, column) -> {
          prepare(column, use.asked(), rows, from);
          List<Archive.Issue> issues = new ArrayList<>();
          for (Join.Placed part : parts) {
            Intervals intervals = part.timeline().intervals();
            TimeGrid own = part.on(grid);
            double[] values = part.timeline().values(use.name(), column.numbers(), true);
            issues.add(
                new Archive.Issue(
                    part.issued(),
                    own.epochSecond(0),
                    placed(use, values, new Resampler(intervals, own, 0), intervals)));
          }
          Archive alone = Archive.observing(grid, new double[0]).and(issues);
          Driver known =
              Optional.ofNullable(drivers.get(Cells.key(use.name())))
                  .or(
                      () ->
                          WeatherNames.continued(use.name(), alone.latest(grid), drivers.values())
                              .filter(d -> !use.asked()))
                  .orElseGet(() -> Driver.past(use.name(), use.kind(), new double[0]));
          issues.forEach(issue -> WeatherNames.convert(issue.values(), use.name(), known.name()));
          Driver driver =
              known.with(
                  known
                      .archive()
                      .orElseGet(() -> Archive.observing(grid, known.values()))
                      .and(issues),
                  grid);
          drivers.put(Cells.key(driver.name()), use.knownAhead() ? driver.asKnownAhead() : driver);
        });
  }

  private double[] placed(Use use, double[] values, Resampler resampler, Intervals timeline) {
    if (resampler.isCoarser() && !use.knownAhead()) {
      return resampler.delayed(values);
    }
    if (use.kind() == Driver.Kind.HOLIDAY) {
      return resampler.aggregated(values, Statistic.MEAN, 0);
    }
    if (resampler.isCoarser() && timeline.step().isIntraday() && use.kind() != Driver.Kind.OTHER) {
      return resampler.interpolated(values);
    }
    // A day's peak follows its highest temperature more closely than its mean.
    boolean peaks =
        resampling != null
            && resampling.statistic() == Statistic.MAX
            && use.kind() == Driver.Kind.TEMPERATURE;
    return resampler.aggregated(values, peaks ? Statistic.MAX : Statistic.MEAN, DRIVER_COVERAGE);
  }
}
