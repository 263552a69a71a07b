package io.loadcast.io.assemble;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.io.LoadData;
import io.loadcast.io.ReadOutcome;
import io.loadcast.io.ReadSummary;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.column.Labels;
import io.loadcast.io.layout.JoinRequest;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.read.FileParts;
import io.loadcast.io.read.Readings;
import io.loadcast.io.table.Notes;
import io.loadcast.series.LoadSeries;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One reading of some files, from their bytes to every series in them. */
@Internal
public final class DataLoader {
  private final List<Path> files;
  private final OptionValues given;
  private final Notes notes;
  private final Map<String, String> failures = new LinkedHashMap<>();
  private @Nullable List<Join> joins;
  private @Nullable OptionValues found;
  private boolean fleet;

  public DataLoader(List<Path> files, OptionValues given, Listener listener) {
    this.files = files;
    this.given = given;
    notes = new Notes(listener);
    if (files.isEmpty()) {
      throw new InputException("There is no file to read. Name one, or - for standard input.");
    }
    if (Stream.concat(files.stream(), given.joins().stream()).filter(Path.of("-")::equals).count()
        > 1) {
      throw new InputException("Standard input can be read only once. Give - for one file alone.");
    }
  }

  /** Reads every row before it makes any series. */
  public LoadData readAll() {
    List<LoadSeries> series = new ArrayList<>();
    ReadSummary summary = add(Readings.of(files, given, null, notes), series::add).summary();
    return new LoadData(series, failures, fleet, outcome(), summary);
  }

  /** Holds the rows of only a few series at a time, where the file allows it. */
  public ReadOutcome readEach(Consumer<LoadSeries> sink) {
    Path file = files.get(0);
    // What cannot be read twice is not read in parts.
    if (files.size() > 1
        || !Files.isRegularFile(file)
        || !FileParts.read(file, given, notes, part -> add(part, sink))) {
      failures.clear();
      add(Readings.of(files, given, null, notes), sink);
    }
    return new ReadOutcome(Collections.unmodifiableMap(failures), fleet, outcome());
  }

  private SeriesSet add(Readings readings, Consumer<LoadSeries> sink) {
    OptionValues options = readings.found();
    Labels seriesColumn = readings.groups().seriesColumn().orElse(null);
    if (seriesColumn != null && !given.has(Option.SERIES)) {
      notes.add("series", "The column " + Cells.quoted(seriesColumn.name()) + " names the series.");
      options = options.with(Option.SERIES, seriesColumn.name());
    }
    joins = joins == null ? joins(readings, options) : joins;
    SeriesSet set = new SeriesSet(readings, joins, seriesColumn, options, notes);
    failures.putAll(set.failures());
    fleet = set.isFleet();
    if (!set.series().isEmpty()) {
      found = found == null ? set.found() : found;
      set.series().forEach(sink);
    }
    return set;
  }

  private OptionValues outcome() {
    if (found == null) {
      Map.Entry<String, String> first =
          failures.entrySet().stream()
              .findFirst()
              .orElse(Map.entry(SeriesSet.UNNAMED, "There are no readings."));
      throw new InputException(
          "No series could be read. The first, " + first.getKey() + ": " + first.getValue());
    }
    return found.asSaved();
  }

  private List<Join> joins(Readings readings, OptionValues options) {
    List<Join> all = new ArrayList<>();
    for (Path path : given.joins()) {
      all.add(new Join(path, joinRequest(readings, options)));
    }
    List<String> names =
        Stream.concat(Stream.of(readings), all.stream().map(join -> join.readings))
            .flatMap(each -> each.names.stream())
            .distinct()
            .toList();
    String everyFile = all.isEmpty() ? readings.places.file(0) : "The data, with what is joined,";
    // A saved model can do without its weather, and says for itself what else it lacks.
    if (!given.isSaved(Option.DRIVERS)) {
      options.wanted(Option.DRIVERS).require(names, everyFile);
    }
    options.wanted(Option.PAST).require(names, everyFile);
    if (!given.has(Option.DRIVERS) || !given.wanted(Option.DRIVERS).isEmpty()) {
      all.forEach(Join::requireDrivers);
    }
    all.removeIf(join -> join.readings.drivers.isEmpty());
    return all;
  }

  /** A joined file may still be written as the training file was, whatever the load's is now. */
  private JoinRequest joinRequest(Readings readings, OptionValues options) {
    OptionValues all = options;
    for (Option dialect : List.of(Option.CALENDAR, Option.FOUND_DECIMAL)) {
      all = given.isSaved(dialect) ? all.with(dialect, given.list(dialect)) : all;
    }
    IntSummaryStatistics days =
        IntStream.range(0, readings.places.size())
            .filter(row -> readings.times.fault(row) == null)
            .map(readings.times::day)
            .summaryStatistics();
    return new JoinRequest(all, year(days.getMin()), year(days.getMax()), notes);
  }

  private static int year(int epochDay) {
    return LocalDate.ofEpochDay(epochDay).getYear();
  }
}
