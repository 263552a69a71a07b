package io.loadcast.io.read;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.ReadOptions.Decimal;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.column.ColumnValues;
import io.loadcast.io.column.Labels;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.format.Containers;
import io.loadcast.io.layout.JoinRequest;
import io.loadcast.io.layout.Layouts;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.read.ColumnChoice.Use;
import io.loadcast.io.table.DataTable;
import io.loadcast.io.table.FixedClock;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.Places;
import io.loadcast.io.table.RowSource;
import io.loadcast.io.time.DateOrder;
import io.loadcast.io.time.RowTimes;
import io.loadcast.io.time.Timeline;
import io.loadcast.series.Step;
import io.loadcast.text.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every row of some files as columns: its time, its numbers, its names and its place. */
@Internal
public final class Readings implements Containers.Visitor {
  public final RowTimes times = new RowTimes();

  /** When each row was issued; empty unless the file is one of forecasts that says. */
  public final RowTimes issueTimes = new RowTimes();

  public final Places places = new Places();
  public final List<ColumnValues> targets = new ArrayList<>();

  /** A single target's import under other tariffs. */
  public final List<ColumnValues> tariffs = new ArrayList<>();

  /** A single target's export, which is read only if it is to be subtracted. */
  public final List<ColumnValues> exports = new ArrayList<>();

  public final Map<Use, ColumnValues> drivers = new LinkedHashMap<>();
  public final List<ColumnValues> spare = new ArrayList<>();

  /** The columns that describe a series, by the keys of their names. */
  public final Map<String, Labels> attributes = new LinkedHashMap<>();

  /** Every column's name, read or not. */
  public final Set<String> names = new LinkedHashSet<>();

  public final Set<String> timeNames = new LinkedHashSet<>();

  /** For each table: its name, its format and its number of rows. */
  public final List<List<Object>> files = new ArrayList<>();

  private final Map<String, Batch> batches = new LinkedHashMap<>();
  private final Map<String, Labels> labels = new LinkedHashMap<>();
  private final WordColumns words = new WordColumns();
  private final OptionValues given;
  private final boolean hasLoad;
  private final Notes notes;
  private final @Nullable JoinRequest joined;
  private @Nullable RowGroups groups;
  private @Nullable FixedClock fixedClock;
  private OptionValues options;
  private @Nullable Decimal decimal;

  Readings(OptionValues options, @Nullable JoinRequest joined, Notes notes) {
    this.options = options;
    this.joined = joined;
    hasLoad = joined == null;
    this.notes = notes;
    given = options;
  }

  /**
   * Reads the files.
   *
   * @param joined null for files of load
   */
  public static Readings of(
      List<Path> paths, OptionValues options, @Nullable JoinRequest joined, Notes notes) {
    Readings readings = new Readings(options, joined, notes);
    paths.forEach(new Containers(options.fileOptions(), notes, readings)::read);
    return readings.settle(paths.get(0));
  }

  /** Turns the rows that have been read into columns. */
  Readings settle(Path file) {
    batches.values().stream().filter(batch -> batch.places.size() > 0).forEach(this::gather);
    batches.clear();
    if (places.size() == 0) {
      throw new InputException(
          file + " has no row with a time. Check withTime() and withDateFormat().");
    }
    words.addTo(drivers, places);
    Stream.of(targets, tariffs, exports, drivers.values(), spare)
        .flatMap(Collection::stream)
        .forEach(values -> values.extend(places.size()));
    labels.values().forEach(column -> column.extend(places.size()));
    attributes.values().forEach(column -> column.extend(places.size()));
    groups = new RowGroups(labels.values(), times, hasLoad ? targets.get(0) : null, options);
    groups
        .firstTotal()
        .ifPresent(
            row ->
                notes.add(
                    "totals",
                    places.of(row)
                        + " is a total of other rows, and is passed over, as are any others like it."));
    return this;
  }

  /** Takes a column as that of the series' names, though these rows may all have one name. */
  void nameSeriesBy(String column) {
    options = options.has(Option.SERIES) ? options : options.with(Option.SERIES, column);
  }

  public RowGroups groups() {
    return Objects.requireNonNull(groups);
  }

  /** The clock of times without an offset, if it is not the load's own. */
  public Optional<FixedClock> fixedClock() {
    return Optional.ofNullable(fixedClock).filter(clock -> times.hasTimesOfDay());
  }

  @Override
  public void text(RowSource rows) {
    DataTable table = table(rows);
    read(table, batchFor(table));
  }

  /** Takes the first sheet that holds load, and those after it that have the same columns. */
  @Override
  public void sheets(List<RowSource> sheets) {
    List<String> taken = null;
    InputException refusal = null;
    List<String> read = new ArrayList<>();
    List<String> left = new ArrayList<>();
    for (RowSource sheet : sheets) {
      DataTable table = null;
      Batch batch = null;
      try {
        table = table(sheet);
        batch = taken == null || taken.equals(table.names()) ? batchFor(table) : null;
      } catch (InputException e) {
        if (taken != null && e.getCause() != null) {
          throw e;
        }
        // What is wrong with a sheet of data says more than what is wrong with a sheet of notes.
        refusal = refusal == null || (table != null && table.sample(0).size() > 20) ? e : refusal;
      }
      if (table != null && batch != null) {
        taken = table.names();
        read(table, batch);
      }
      (batch == null ? left : read).add(sheet.name());
    }
    if (read.isEmpty()) {
      throw refusal == null
          ? new InputException("The workbook has no visible sheet. Name one with withSheet().")
          : refusal;
    }
    if (sheets.size() > 1) {
      notes.add(
          "sheets",
          "Read "
              + String.join(", ", read)
              + (left.isEmpty() ? "" : ", and not " + String.join(", ", left))
              + ". To choose a sheet, pass withSheet().");
    }
  }

  DataTable table(RowSource rows) {
    Predicate<String> isTime = given.timeOptions().isTime();
    RowSource tidy =
        joined == null ? Layouts.ofLoad(rows, given, notes) : Layouts.ofDrivers(rows, joined);
    fixedClock = tidy.fixedClock().orElse(fixedClock);
    DataTable table = new DataTable(tidy, isTime);
    List<Integer> named = given.wanted(Option.TARGETS).among(table.names());
    if (hasLoad && named.isEmpty()) {
      table.unpivot(isTime);
    }
    return table;
  }

  Batch batchFor(DataTable table) {
    String shape = table.source().separator() + String.join("\n", table.names());
    Batch batch = batches.get(shape);
    if (batch == null) {
      OptionValues fitted = hasLoad ? SavedOptions.fit(given, table, notes) : given;
      if (!batches.isEmpty() && options.has(Option.FOUND_TARGET)) {
        fitted = fitted.with(Option.FOUND_TARGET, options.list(Option.FOUND_TARGET));
      }
      ColumnChoice choice = new ColumnChoice(table, fitted, fitted.timeOptions(), hasLoad);
      notes.add(
          hasLoad
              ? "columns " + choice.targets.stream().map(choice.names::get).toList()
              : table.source().name(),
          choice.describe());
      if (batches.isEmpty()) {
        options = SavedOptions.withLayout(fitted, table, choice.time.names());
        if (choice.targets.size() == 1) {
          options = options.with(Option.FOUND_TARGET, choice.names.get(choice.targets.get(0)));
        }
      }
      reportExport(table, choice, fitted);
      batch = new Batch(table, choice, fitted, notes);
      batches.put(shape, batch);
    }
    return batch;
  }

  private void reportExport(DataTable table, ColumnChoice choice, OptionValues fitted) {
    choice.meter.exports().stream()
        .limit(1)
        .map(choice.names::get)
        .filter(name -> !fitted.isNet() && new Vocabulary(name).flow() == Vocabulary.Flow.EXPORT)
        .forEach(
            name ->
                notes.add(
                    "export",
                    table.source().name()
                        + ": the load is the import. To subtract the export in "
                        + Cells.quoted(name)
                        + ", pass withNet()."));
  }

  void read(DataTable table, Batch batch) {
    RowSource source = table.source();
    int before = batch.places.size();
    batch.read(table);
    files.add(Table.row(source.name(), source.format(), batch.places.size() - before));
    source
        .guessedEncoding()
        .ifPresent(
            guess ->
                notes.add(
                    "encoding " + guess,
                    source.name()
                        + " is read as "
                        + guess
                        + ". If names look wrong, pass withEncoding()."));
  }

  private void gather(Batch batch) {
    int from = places.size();
    ColumnChoice choice = batch.choice;
    Map<Integer, ColumnValues> settled = batch.settle(times, issueTimes);
    batch.words.forEach(
        (column, texts) ->
            words.put(Objects.requireNonNull(choice.drivers.get(column)), from, texts));
    places.addAll(batch.places);
    names.addAll(choice.names);
    timeNames.addAll(choice.time.names());
    decimal = batch.decimal().orElse(decimal);
    settled.forEach(
        (column, values) -> {
          Use use = choice.drivers.get(column);
          if (choice.targets.contains(column)) {
            put(targets, choice.targets.indexOf(column), from, values);
          } else if (choice.meter.tariffs().contains(column)) {
            put(tariffs, choice.meter.tariffs().indexOf(column), from, values);
          } else if (given.isNet() && choice.meter.exports().contains(column)) {
            put(exports, choice.meter.exports().indexOf(column), from, values);
          } else if (use != null) {
            Use known =
                drivers.keySet().stream()
                    .filter(other -> Cells.key(other.name()).equals(Cells.key(use.name())))
                    .findAny()
                    .orElse(use);
            drivers.computeIfAbsent(known, key -> ColumnValues.empty(key.name())).put(from, values);
          } else if (from == 0) {
            spare.add(values);
          }
        });
    for (Labels column : batch.attributes.values()) {
      attributes
          .computeIfAbsent(Cells.key(column.name()), key -> new Labels(column.name(), true))
          .put(from, column);
    }
    for (Labels column : batch.labelColumns()) {
      Labels all =
          labels.putIfAbsent(
              Cells.key(column.name()),
              from == 0 ? column : new Labels(column.name(), options.has(Option.SERIES)));
      if (all != null || from > 0) {
        Objects.requireNonNull(labels.get(Cells.key(column.name()))).put(from, column);
      }
    }
  }

  private static void put(List<ColumnValues> columns, int index, int from, ColumnValues values) {
    if (index == columns.size()) {
      columns.add(ColumnValues.empty(values.name()));
    }
    columns.get(index).put(from, values);
  }

  public Timeline.Source source(@Nullable Step usualStep) {
    return new Timeline.Source(
        times, places, usualStep, options.has(Option.RESAMPLE), options.isOfFirstRelease(), notes);
  }

  /** The options, with what was found that a shorter file might leave open. */
  public OptionValues found() {
    DateOrder order = times.order();
    OptionValues found = order == null ? options : options.with(Option.FOUND_DATE_ORDER, order);
    return decimal == null ? found : found.with(Option.FOUND_DECIMAL, decimal);
  }
}
