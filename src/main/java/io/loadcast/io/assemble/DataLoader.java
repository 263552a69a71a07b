package io.loadcast.io.assemble;

import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import io.loadcast.io.LoadData;
import io.loadcast.io.ReadSummary;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.column.ColumnValues;
import io.loadcast.io.column.Labels;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.holiday.Holidays;
import io.loadcast.io.layout.JoinRequest;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.read.Readings;
import io.loadcast.io.table.Notes;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.WorkCalendar;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One reading of some files, from their bytes to every series in them. */
@Internal
public final class DataLoader {
  private static final String UNNAMED = "(no name)";

  private final Notes notes;
  private final Readings readings;
  private final List<Join> joins = new ArrayList<>();
  private final @Nullable Labels seriesColumn;
  private final List<LoadSeries> series = new ArrayList<>();
  private final Map<String, String> failures = new LinkedHashMap<>();
  private final Map<String, Map<String, String>> attributes = new HashMap<>();
  private List<Driver> spare = List.of();
  private OptionValues options;

  public DataLoader(List<Path> files, OptionValues given, Listener listener) {
    notes = new Notes(listener);
    if (files.isEmpty()) {
      throw new InputException("There is no file to read. Name one, or - for standard input.");
    }
    if (Stream.concat(files.stream(), given.joins().stream()).filter(Path.of("-")::equals).count()
        > 1) {
      throw new InputException("Standard input can be read only once. Give - for one file alone.");
    }
    readings = new Readings(files, given, null, notes);
    options = readings.found();
    seriesColumn = readings.seriesColumn().orElse(null);
    if (seriesColumn != null && !given.has(Option.SERIES)) {
      notes.add("series", "The column " + Cells.quoted(seriesColumn.name()) + " names the series.");
      options = options.with(Option.SERIES, seriesColumn.name());
    }
    for (Path path : given.joins()) {
      joins.add(new Join(path, joinRequest(given)));
    }
    List<String> names = all().flatMap(each -> each.names.stream()).distinct().toList();
    String everyFile = joins.isEmpty() ? readings.places.file(0) : "The data, with what is joined,";
    options.wanted(Option.DRIVERS).require(names, everyFile);
    options.wanted(Option.PAST).require(names, everyFile);
    if (!given.has(Option.DRIVERS) || !given.wanted(Option.DRIVERS).isEmpty()) {
      joins.forEach(Join::requireDrivers);
    }
    joins.removeIf(join -> join.readings.drivers.isEmpty());
  }

  /** A joined file may still be written as the training file was, whatever the load's is now. */
  private JoinRequest joinRequest(OptionValues given) {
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

  private Stream<Readings> all() {
    return Stream.concat(Stream.of(readings), joins.stream().map(join -> join.readings));
  }

  public LoadData data() {
    boolean fleet = seriesColumn != null || readings.targets.size() > 1;
    SeriesMaker maker = new SeriesMaker(readings, joins, options, notes);
    Map<String, int[]> groups =
        seriesColumn == null ? Map.of("", readings.allRows()) : readings.groups(seriesColumn);
    groups.forEach(
        (key, rows) -> readings.targets.forEach(target -> add(maker, key, rows, target, fleet)));
    reportLookalikes(groups.keySet());
    if (series.isEmpty()) {
      Map.Entry<String, String> first =
          failures.entrySet().stream()
              .findFirst()
              .orElse(Map.entry(UNNAMED, "There are no readings."));
      throw new InputException(
          "No series could be read. The first, " + first.getKey() + ": " + first.getValue());
    }
    if (options.isNet() && !maker.hasExport()) {
      reportNoExport();
    }
    options = maker.hasRegister() ? options.with(Option.FOUND_REGISTER, "true") : options;
    WorkCalendar calendar = Holidays.calendar(options, series, notes);
    series.replaceAll(each -> each.with(calendar));
    if (options.resampling().isEmpty()) {
      options = options.with(Option.FOUND_STEP, series.get(0).step().toString());
    } else {
      options = options.with(Option.FOUND_FILE_STEP, maker.fileStep());
    }
    List<List<Object>> files = all().flatMap(each -> each.files.stream()).toList();
    return new LoadData(
        series,
        failures,
        attributes,
        fleet,
        options.asSaved(),
        new ReadSummary(files, roles(), spare, readings.times.hasEnds()));
  }

  private void reportNoExport() {
    String lack = readings.places.file(0) + " has no column or rows of export for ";
    if (!options.isSaved(Option.NET)) {
      throw new InputException(
          lack
              + "withNet() to subtract. Leave the option out, or give the column a name such as export.");
    }
    notes.warn(
        Warning.Code.SAVED_OPTIONS,
        "saved net",
        lack + "the model's saved withNet(). Give the export too, unless the load is net already.");
  }

  private void reportLookalikes(Set<String> names) {
    Map<String, String> seen = new HashMap<>();
    for (String name : names) {
      String other = seen.putIfAbsent(Cells.key(name), name);
      if (other != null) {
        notes.add(
            "lookalikes",
            Cells.quoted(other)
                + " and "
                + Cells.quoted(name)
                + " are taken as two series. If they are one, spell them alike.");
      }
    }
  }

  private void add(SeriesMaker maker, String key, int[] rows, ColumnValues target, boolean fleet) {
    Cancellation.check();
    String name =
        seriesColumn == null
            ? target.name()
            : readings.targets.size() == 1 ? key : key + "/" + target.name();
    if (seriesColumn != null && key.isEmpty()) {
      IntStream.of(rows)
          .filter(row -> !Double.isNaN(target.numbers()[row]))
          .findFirst()
          .ifPresent(
              row ->
                  failures.put(
                      UNNAMED,
                      readings.places.of(row)
                          + ": the row has a reading but no name in "
                          + Cells.quoted(seriesColumn.name())
                          + ". Give it one."));
      return;
    }
    Map<String, String> described = new LinkedHashMap<>();
    readings
        .attributes
        .values()
        .forEach(column -> described.put(column.name(), column.only(rows, readings.places)));
    attributes.put(name, Collections.unmodifiableMap(described));
    try {
      SeriesMaker.Made made =
          maker.make(name, seriesColumn == null ? name : key, rows, target, !fleet);
      series.add(made.series().withAttributes(described));
      spare = made.spare();
    } catch (InputException e) {
      if (!fleet) {
        throw e;
      }
      failures.put(name, String.valueOf(e.getMessage()));
    }
  }

  /** What was made of each column, in the files' order. */
  private Map<String, String> roles() {
    Map<String, String> roles = new LinkedHashMap<>();
    all()
        .flatMap(each -> each.names.stream())
        .forEach(
            name ->
                roles.put(
                    name,
                    new Vocabulary(name).isForecast() ? "not used (a forecast)" : "not used"));
    all().flatMap(each -> each.timeNames.stream()).forEach(name -> roles.put(name, "time"));
    all()
        .flatMap(each -> each.drivers.keySet().stream())
        .forEach(
            use ->
                roles.put(
                    use.name(),
                    (use.kind() == Driver.Kind.OTHER
                            ? "driver"
                            : use.kind().name().toLowerCase(Locale.ROOT))
                        + (use.knownAhead() ? ", known ahead" : ", past only")));
    readings.targets.forEach(target -> roles.put(target.name(), "load"));
    readings
        .attributes
        .values()
        .forEach(column -> roles.put(column.name(), "describes the series"));
    readings.tariffs.forEach(column -> roles.put(column.name(), "load"));
    readings.exports.forEach(column -> roles.put(column.name(), "export"));
    readings.flows().ifPresent(column -> roles.replace(column.labels().name(), "import or export"));
    if (seriesColumn != null) {
      roles.put(seriesColumn.name(), "series");
    }
    return roles;
  }
}
