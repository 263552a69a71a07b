package io.loadcast.io.read;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.column.NumberColumn;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.column.Wanted;
import io.loadcast.io.layout.Layouts;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.output.CsvText;
import io.loadcast.io.table.DataTable;
import io.loadcast.io.table.Kind;
import io.loadcast.io.time.TimeColumns;
import io.loadcast.io.time.TimeOptions;
import io.loadcast.series.Driver;
import io.loadcast.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each column of a table is for, from the options, the names and the first values. */
@Internal
public final class ColumnChoice {
  private static final int MOST_LABEL_COLUMNS = 6;
  private static final int MOST_LISTED = 6;

  /**
   * A column that is read as a driver.
   *
   * @param asked whether the user named it
   */
  public record Use(String name, Driver.Kind kind, boolean knownAhead, boolean asked) {}

  final List<String> names;
  final TimeColumns time;

  /** When each row of a joined file was issued, if it says. */
  final @Nullable TimeColumns issue;

  final List<Integer> targets;
  final Map<Integer, Use> drivers = new LinkedHashMap<>();

  /** Columns that may name series, the likeliest first. */
  final List<Integer> labels;

  final MeterColumns meter;

  /** Columns that describe a series, in the order asked. */
  final List<Integer> attributes;

  /** Other columns of numbers, which are read only to be shown by {@code inspect}. */
  final List<Integer> spare;

  private final DataTable table;
  private final String file;
  private final List<Vocabulary> meanings;
  private String doubt = "";

  /**
   * Chooses the columns.
   *
   * @param hasLoad false for a file of drivers alone
   */
  ColumnChoice(DataTable table, OptionValues options, TimeOptions times, boolean hasLoad) {
    this.table = table;
    file = table.source().name();
    names = table.names().stream().map(CsvText::original).toList();
    meanings = names.stream().map(Vocabulary::new).toList();
    time = new TimeColumns(table, options.wanted(Option.TIME).require(names, file), times);
    issue = hasLoad ? null : time.issueTimes().orElse(null);
    Wanted series = options.wanted(Option.SERIES);
    List<Integer> named = hasLoad ? series.require(names, file) : series.among(names);
    if (named.size() > 1) {
      throw new InputException("withSeries() names one column. Join the others into it first.");
    }
    List<Integer> open = new ArrayList<>(IntStream.range(0, names.size()).boxed().toList());
    open.removeAll(named);
    Wanted described = options.wanted(Option.ATTRIBUTES);
    attributes =
        !hasLoad
            ? List.of()
            : options.isSaved(Option.ATTRIBUTES)
                ? described.among(names)
                : described.require(names, file);
    open.removeAll(attributes);
    List<Integer> asked =
        Stream.of(Option.DRIVERS, Option.PAST)
            .flatMap(o -> options.wanted(o).among(names).stream())
            .toList();
    targets =
        hasLoad
            ? targets(options, open.stream().filter(c -> !asked.contains(c)).toList())
            : List.of();
    for (int target : targets) {
      if (time.names().contains(names.get(target)) || named.contains(target)) {
        throw new InputException(
            file
                + ": "
                + Cells.quoted(names.get(target))
                + " cannot be the load, since it holds the times or the series' names. Name another column with withTargets().");
      }
      if (asked.contains(target) && options.wanted(Option.DRIVERS).among(names).contains(target)) {
        throw new InputException(
            file
                + ": "
                + Cells.quoted(names.get(target))
                + " is the load, which is not known ahead. Take it out of withDrivers().");
      }
    }
    open.removeAll(Set.copyOf(targets));
    chooseDrivers(options, open);
    open.removeIf(column -> drivers.containsKey(column) || time.isAboutTime(column));
    meter =
        targets.size() != 1 || table.intervalColumns() > 0
            ? MeterColumns.NONE
            : MeterColumns.of(
                table,
                meanings,
                targets.get(0),
                open,
                !options.has(Option.TARGETS) && !options.isOfFirstRelease());
    open.removeAll(meter.tariffs());
    if (options.isNet()) {
      open.removeAll(meter.exports());
    }
    doubt = meter.tariffs().isEmpty() && meter.exports().isEmpty() ? doubt : "";
    labels =
        named.isEmpty()
            ? labels(open)
            : Stream.concat(named.stream(), open.stream().filter(this::holdsFlows).limit(1))
                .toList();
    spare =
        open.stream()
            .filter(c -> hasLoad && table.kind(c) == Kind.NUMBER && !meanings.get(c).isLabel())
            .toList();
  }

  private List<Integer> targets(OptionValues options, List<Integer> open) {
    if (!options.wanted(Option.TARGETS).isEmpty()) {
      return options.wanted(Option.TARGETS).require(names, file);
    }
    if (table.intervalColumns() > 0) {
      return List.of(names.size() - 1);
    }
    List<Integer> earlier = options.wanted(Option.FOUND_TARGET).among(names);
    if (!earlier.isEmpty()) {
      return earlier;
    }
    int target =
        likeliest(
            open.stream().filter(c -> !time.isAboutTime(c) && !meanings.get(c).isLabel()).toList());
    String before = options.text(Option.FOUND_TARGET).orElse("load");
    // What clean writes is named "load", whatever it was named before.
    if (table.hasHeader()
        && Stream.of(before, names.get(target))
            .noneMatch(n -> Cells.key(n).matches("load|column \\d+"))) {
      throw new InputException(
          file
              + " has no column "
              + Cells.quoted(before)
              + ", which was the load before. Give the column that name, or name it with withTargets(). "
              + Names.choices(before, names));
    }
    return List.of(target);
  }

  private int likeliest(List<Integer> open) {
    List<Integer> numeric =
        open.stream().filter(c -> table.kind(c) == Kind.NUMBER && !countsRows(c)).toList();
    List<Integer> ranked =
        open.stream()
            .filter(
                c ->
                    rank(c) > 0
                        && (table.kind(c) != Kind.WORDS || Cells.key(names.get(c)).equals("load")))
            .sorted(
                Comparator.comparing((Integer c) -> -rank(c))
                    .thenComparing(c -> table.kind(c) != Kind.NUMBER))
            .toList();
    if (!ranked.isEmpty()) {
      if (ranked.size() > 1 && rank(ranked.get(0)) < 2 * rank(ranked.get(1))) {
        doubt =
            " For "
                + listed(ranked.subList(1, ranked.size()))
                + " as the load, pass withTargets().";
      }
      return ranked.get(0);
    }
    List<Integer> possible =
        numeric.stream().filter(c -> !meanings.get(c).isOtherThanLoad()).toList();
    boolean weather = numeric.stream().anyMatch(c -> kind(c).isWeather());
    possible =
        possible.stream().filter(c -> !weather || !meanings.get(c).namesMinorWeather()).toList();
    if (possible.size() == 1) {
      return possible.get(0);
    }
    if (weather
        && possible.isEmpty()
        && numeric.stream().noneMatch(c -> meanings.get(c).isForecast())) {
      throw Layouts.weatherAsLoad(file);
    }
    if (numeric.isEmpty()) {
      throw new InputException(
          file
              + " needs a column of times and another of load. If it has both, name them with withTime() and withTargets(). "
              + Names.choices("load", names));
    }
    throw new InputException(
        file
            + ": no column's name says that it is the load"
            + (numeric.stream().anyMatch(c -> meanings.get(c).isForecast())
                ? ", and a forecast is never taken for it"
                : "")
            + ". Name it with withTargets(). "
            + Names.choices("", numeric.stream().map(names::get).toList()));
  }

  private int rank(int column) {
    return meanings.get(column).loadRank();
  }

  /** The unnamed first column that pandas and R write. */
  private boolean countsRows(int column) {
    List<String> cells = table.sample(column);
    return column == 0
        && cells.size() > 1
        && IntStream.range(1, cells.size()).allMatch(i -> cells.get(i).matches("\\d+"))
        && names.get(0).matches("column 1|X");
  }

  private void chooseDrivers(OptionValues options, List<Integer> open) {
    List<Integer> named = options.wanted(Option.DRIVERS).among(names);
    List<Integer> past = options.wanted(Option.PAST).among(names);
    List<Integer> branches = options.wanted(Option.BRANCH_COLUMNS).among(names);
    List<Integer> ahead =
        options.has(Option.DRIVERS)
            ? named
            : open.stream()
                .filter(c -> kind(c) != Driver.Kind.OTHER && table.kind(c) != Kind.TIME)
                // What clean writes: the names add nothing to the column of 1 and 0.
                .filter(c -> !(names.get(c).equals("holiday_name") && names.contains("holiday")))
                .filter(
                    c ->
                        kind(c) == Driver.Kind.HOLIDAY
                            || (table.kind(c) != Kind.WORDS
                                && !names
                                    .get(c)
                                    .matches("(?i).*(flag|quality|status|code|unit).*")))
                // The order of the columns must not change a forecast, and the plainest name leads.
                .sorted(
                    Comparator.comparing(this::kind)
                        .thenComparing(c -> names.get(c).length())
                        .thenComparing(c -> Cells.key(names.get(c))))
                .toList();
    for (List<Integer> columns : List.of(ahead, past, branches)) {
      for (int column : columns) {
        if (open.contains(column)) {
          boolean asked =
              named.contains(column) || past.contains(column) || branches.contains(column);
          drivers.put(
              column,
              new Use(
                  names.get(column),
                  kind(column),
                  ahead.contains(column) && !past.contains(column),
                  asked));
        }
      }
    }
  }

  private Driver.Kind kind(int column) {
    return meanings.get(column).kind();
  }

  private List<Integer> labels(List<Integer> open) {
    return open.stream()
        .filter(
            c ->
                table.kind(c) == Kind.WORDS
                    || meanings.get(c).isLabel()
                    || (meanings.get(c).namesSeries() && isWhole(c)))
        .sorted(
            Comparator.comparing((Integer c) -> !Cells.key(names.get(c)).equals("series"))
                .thenComparing(c -> !holdsFlows(c))
                .thenComparing(c -> !meanings.get(c).namesSeries()))
        .limit(MOST_LABEL_COLUMNS)
        .toList();
  }

  private boolean holdsFlows(int column) {
    return table.kind(column) == Kind.WORDS
        && table.sample(column).stream()
            .limit(1)
            .anyMatch(cell -> new Vocabulary(cell).flow() != Vocabulary.Flow.UNKNOWN);
  }

  private boolean isWhole(int column) {
    return table.sample(column).stream()
        .allMatch(cell -> cell.chars().allMatch(Character::isDigit));
  }

  /** How words in a driver's column are taken. */
  NumberColumn.Words words(int column) {
    boolean named = kind(column) == Driver.Kind.HOLIDAY && table.kind(column) != Kind.NUMBER;
    return named ? NumberColumn.Words.HOLIDAYS : NumberColumn.Words.YES_OR_NO;
  }

  /** The choice, as a sentence for the user. */
  String describe() {
    StringBuilder text = new StringBuilder(file).append(": times from ");
    text.append(time.names().stream().map(Cells::quoted).collect(Collectors.joining(" and ")));
    if (issue != null) {
      text.append(", issue times from ").append(Cells.quoted(issue.names().get(0)));
    }
    if (table.intervalColumns() > 0) {
      text.append(", load from ").append(table.intervalColumns()).append(" columns of intervals");
    } else if (!meter.tariffs().isEmpty()) {
      text.append(", load from the sum of ")
          .append(listed(Stream.concat(targets.stream(), meter.tariffs().stream()).toList()));
    } else if (!targets.isEmpty()) {
      text.append(", load from ").append(listed(targets));
    }
    if (!drivers.isEmpty()) {
      text.append(", drivers from ").append(listed(List.copyOf(drivers.keySet())));
    }
    return text.append('.').append(doubt).toString();
  }

  private String listed(List<Integer> columns) {
    return columns.stream()
            .limit(MOST_LISTED)
            .map(c -> Cells.quoted(names.get(c)))
            .collect(Collectors.joining(", "))
        + (columns.size() > MOST_LISTED ? " and " + (columns.size() - MOST_LISTED) + " more" : "");
  }
}
