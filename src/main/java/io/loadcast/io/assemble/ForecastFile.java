package io.loadcast.io.assemble;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.io.ReadOptions;
import io.loadcast.io.column.ColumnValues;
import io.loadcast.io.column.Labels;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.layout.JoinRequest;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.option.Resampling;
import io.loadcast.io.read.Readings;
import io.loadcast.io.read.RowGroups;
import io.loadcast.io.table.Notes;
import io.loadcast.io.time.Intervals;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import io.loadcast.text.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A file of forecasts that were issued, by Loadcast or another system, read onto the load's grid.
 */
@Internal
public final class ForecastFile {
  private static final Pattern BOUND =
      Pattern.compile("(?i)(lower|upper)[_ ]?(\\d\\d?(?:\\.\\d+)?)");
  private static final Pattern FORECAST = Pattern.compile("(?i).*(forecast|predict|yhat).*");

  /** The columns of Loadcast's own files that are not forecasts. */
  private static final Pattern OTHER =
      Pattern.compile("(?i)series|model|origin|lead|actual|q[\\d.]+|part_.*|.*(time|date).*");

  private final Path path;
  private final Join join;
  private final List<String> forecasts;
  private final String seriesColumn;
  private final boolean hasOrigins;

  /**
   * One forecast.
   *
   * @param model as a column names it, or the column of forecasts if there are several; or empty
   * @param issued when, in seconds from 1970; empty if the file does not say
   * @param columns the forecast under an empty name, and each bound under one like lower_80
   */
  public record Issued(
      String model, OptionalLong issued, TimeGrid grid, Map<String, double[]> columns) {}

  /**
   * {@code column} names the forecasts, or is empty. {@code load} is how the readings were read.
   */
  public ForecastFile(Path path, String column, ReadOptions load, Listener listener) {
    this.path = path;
    OptionValues options =
        load.values().only(Option.CALENDAR, Option.FOUND_DATE_ORDER, Option.FOUND_DECIMAL);
    Readings heading = open(options.with(Option.DRIVERS, List.of()), Listener.SILENT).readings;
    seriesColumn =
        load.values().text(Option.SERIES).filter(heading.names::contains).orElse("series");
    hasOrigins = heading.names.contains("origin");
    List<String> open =
        heading.names.stream()
            .filter(
                name ->
                    !heading.timeNames.contains(name)
                        && !name.equals(seriesColumn)
                        && !BOUND.matcher(name).matches())
            .toList();
    List<String> possible = open.stream().filter(OTHER.asMatchPredicate().negate()).toList();
    forecasts =
        !column.isEmpty() && open.contains(column)
            ? List.of(column)
            : possible.size() == 1
                ? possible
                : possible.stream()
                    .filter(
                        name ->
                            FORECAST.matcher(name).matches() || new Vocabulary(name).isForecast())
                    .toList();
    if (forecasts.isEmpty()) {
      throw new InputException(
          path
              + ": no column's name says that it is a forecast. Name it with ForecastFile(COLUMN), and give the readings last. "
              + Names.choices(column, open));
    }
    join =
        open(
            options.with(
                Option.DRIVERS,
                Stream.concat(
                        forecasts.stream(), heading.names.stream().filter(BOUND.asMatchPredicate()))
                    .toList()),
            listener);
  }

  private Join open(OptionValues options, Listener listener) {
    return new Join(path, new JoinRequest(options, 0, 0, new Notes(listener)));
  }

  /** Its forecasts of a series. One of a fleet has only the rows that name it. */
  public List<Issued> of(LoadSeries series, boolean fleet) {
    RowGroups groups = join.readings.groups();
    Map<String, int[]> named = groups.named(seriesColumn).map(groups::of).orElse(Map.of());
    if (fleet ? named.isEmpty() : named.size() > 1) {
      throw new InputException(
          path
              + (fleet
                  ? " names no series, and the readings hold several. Add a column named series."
                  : " holds several series, and the readings one. Name the readings' series with withSeries()."));
    }
    int[] rows = fleet ? named.getOrDefault(series.name(), new int[0]) : groups.allRows();
    Optional<Labels> models = groups.named("model");
    List<Issued> all = new ArrayList<>();
    IntStream.of(rows)
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> models.map(m -> m.texts().get(m.id(row))).orElse(""),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(
            (model, own) ->
                join.place(
                        own.stream().mapToInt(Integer::intValue).toArray(),
                        series.grid(),
                        series.grid().clock())
                    .forEach(
                        part ->
                            forecasts.forEach(
                                column -> all.add(issued(model, column, part, series.grid())))));
    return all;
  }

  private Issued issued(String model, String column, Join.Placed part, TimeGrid grid) {
    Intervals intervals = part.timeline().intervals();
    if (!intervals.step().equals(grid.step())) {
      throw new InputException(
          "%s has steps of %s, and the readings of %s. Bring the readings to that step with withResampling()."
              .formatted(path, intervals.step(), grid.step()));
    }
    TimeGrid own = part.on(grid);
    Map<String, double[]> columns = new TreeMap<>();
    for (ColumnValues values : join.readings.drivers.values()) {
      values
          .fault(part.rows(), join.readings.places)
          .ifPresent(
              fault -> {
                throw new InputException(fault + ". Correct it, or leave the cell empty.");
              });
      Matcher bound = BOUND.matcher(values.name());
      if (values.name().equals(column) || (bound.matches() && forecasts.size() == 1)) {
        columns.put(
            values.name().equals(column)
                ? ""
                : bound.group(1).toLowerCase(Locale.ROOT) + "_" + bound.group(2),
            new Resampler(intervals, own, 0)
                .aggregated(
                    part.timeline().values(values.name(), values.numbers(), true),
                    Resampling.Statistic.MEAN,
                    1));
      }
    }
    // An origin is the start of the last interval that had been read.
    long issued =
        hasOrigins && join.isArchive()
            ? grid.epochSecond(grid.floor(part.issued()) + 1)
            : part.issued();
    return new Issued(
        forecasts.size() > 1 ? (model + " " + column).strip() : model,
        join.isArchive() ? OptionalLong.of(issued) : OptionalLong.empty(),
        own,
        columns);
  }
}
