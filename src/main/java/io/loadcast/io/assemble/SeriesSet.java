package io.loadcast.io.assemble;

import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.core.Warning;
import io.loadcast.io.ReadSummary;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.column.ColumnValues;
import io.loadcast.io.column.Labels;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.holiday.Holidays;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.read.Readings;
import io.loadcast.io.table.Notes;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.WorkCalendar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The series in some rows, each made or failed on its own. */
final class SeriesSet {
  static final String UNNAMED = "(no name)";

  private final Readings readings;
  private final List<Join> joins;
  private final @Nullable Labels seriesColumn;
  private final OptionValues options;
  private final Notes notes;
  private final SeriesMaker maker;
  private final List<LoadSeries> series = new ArrayList<>();
  private final Map<String, String> failures = new LinkedHashMap<>();
  private List<Driver> spare = List.of();

  SeriesSet(
      Readings readings,
      List<Join> joins,
      @Nullable Labels seriesColumn,
      OptionValues options,
      Notes notes) {
    this.readings = readings;
    this.joins = joins;
    this.seriesColumn = seriesColumn;
    this.options = options;
    this.notes = notes;
    maker = new SeriesMaker(readings, joins, options, notes);
    Map<String, int[]> groups =
        seriesColumn == null
            ? Map.of("", readings.groups().allRows())
            : readings.groups().of(seriesColumn);
    groups.forEach((key, rows) -> readings.targets.forEach(target -> add(key, rows, target)));
    reportLookalikes(groups.keySet());
    if (!series.isEmpty()) {
      if (options.isNet() && !maker.hasExport()) {
        reportNoExport();
      }
      WorkCalendar calendar = Holidays.calendar(options, series, notes);
      series.replaceAll(each -> each.with(calendar));
    }
  }

  List<LoadSeries> series() {
    return series;
  }

  Map<String, String> failures() {
    return failures;
  }

  boolean isFleet() {
    return seriesColumn != null || readings.targets.size() > 1;
  }

  /** The options, with what making the series found. There must be at least one. */
  OptionValues found() {
    OptionValues found =
        maker.hasRegister() ? options.with(Option.FOUND_REGISTER, "true") : options;
    return options.resampling().isEmpty()
        ? found.with(Option.FOUND_STEP, series.get(0).step().toString())
        : found.with(Option.FOUND_FILE_STEP, maker.fileStep());
  }

  ReadSummary summary() {
    return new ReadSummary(
        all().flatMap(each -> each.files.stream()).toList(),
        roles(),
        spare,
        readings.times.hasEnds());
  }

  private Stream<Readings> all() {
    return Stream.concat(Stream.of(readings), joins.stream().map(join -> join.readings));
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

  private void add(String key, int[] rows, ColumnValues target) {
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
    try {
      SeriesMaker.Made made =
          maker.make(name, seriesColumn == null ? name : key, rows, target, !isFleet());
      series.add(made.series().withAttributes(described));
      spare = made.spare();
    } catch (InputException e) {
      if (!isFleet()) {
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
    readings
        .groups()
        .flows()
        .ifPresent(column -> roles.replace(column.labels().name(), "import or export"));
    if (seriesColumn != null) {
      roles.put(seriesColumn.name(), "series");
    }
    return roles;
  }
}
