package io.loadcast.io;

import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.series.WallClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a tidy CSV file: a header, ISO times in the first column or after the series's name. */
final class TidyReader {
  private TidyReader() {}

  static LoadData read(Path file, ReadOptions options, Listener listener) {
    List<CSVRecord> rows;
    try (CSVParser parser = CSVFormat.DEFAULT.parse(Files.newBufferedReader(file))) {
      rows = parser.getRecords();
    } catch (IOException e) {
      throw new InputException(file + " cannot be read. Check its name.", e);
    }
    List<String> header = rows.get(0).toList();
    int key = header.indexOf(options.text(Option.SERIES).orElse("series"));
    int time = key == 0 ? 1 : 0;
    List<String> targets =
        options.has(Option.TARGETS) ? options.list(Option.TARGETS) : List.of(header.get(time + 1));
    listener.notice("The load is " + String.join(", ", targets) + ".");
    Map<String, List<CSVRecord>> groups = new TreeMap<>();
    for (CSVRecord row : rows.subList(1, rows.size())) {
      groups.computeIfAbsent(key < 0 ? "" : row.get(key), k -> new ArrayList<>()).add(row);
    }
    List<LoadSeries> all = new ArrayList<>();
    Map<String, String> failures = new TreeMap<>();
    groups.forEach(
        (name, group) -> {
          TimeGrid grid = grid(group, time);
          for (String target : targets) {
            double[] load = column(group, time, header.indexOf(target), grid);
            int size = load.length;
            while (size > 0 && Double.isNaN(load[size - 1])) {
              size--;
            }
            if (size == 0) {
              failures.put(name, "it has no readings.");
              continue;
            }
            LoadSeries series =
                LoadSeries.of(grid, Arrays.copyOf(load, size)).named(key < 0 ? target : name);
            for (String other : header) {
              Driver.Kind kind =
                  other.contains("temp")
                      ? Driver.Kind.TEMPERATURE
                      : other.equals("holiday") ? Driver.Kind.HOLIDAY : Driver.Kind.OTHER;
              boolean past = options.list(Option.PAST).contains(other);
              boolean ahead =
                  options.has(Option.DRIVERS)
                      ? options.list(Option.DRIVERS).contains(other)
                      : kind != Driver.Kind.OTHER;
              if (!targets.contains(other)
                  && (ahead || past || options.list(Option.BRANCH_COLUMNS).contains(other))) {
                Driver driver =
                    Driver.past(other, kind, column(group, time, header.indexOf(other), grid));
                series = series.with(ahead && !past ? driver.asKnownAhead() : driver);
              }
            }
            all.add(series);
          }
        });
    return new LoadData(all, failures, key >= 0 || targets.size() > 1, options, List.of());
  }

  private static double[] column(List<CSVRecord> rows, int time, int column, TimeGrid grid) {
    double[] values = new double[grid.ceiling(rows.get(rows.size() - 1).get(time)) + 1];
    Arrays.fill(values, Double.NaN);
    for (CSVRecord row : rows) {
      if (!row.get(column).isEmpty()) {
        values[grid.ceiling(row.get(time))] = Double.parseDouble(row.get(column));
      }
    }
    return values;
  }

  private static LocalDateTime local(String text) {
    return LocalDateTime.parse(
        (text + "0000-01-01T00:00".substring(Math.min(16, text.length()))).substring(0, 16));
  }

  private static TimeGrid grid(List<CSVRecord> rows, int time) {
    String first = rows.get(0).get(time);
    long minutes = Integer.MAX_VALUE;
    for (int i = 1; i < Math.min(rows.size(), 20); i++) {
      minutes =
          Math.min(
              minutes,
              Duration.between(local(rows.get(i - 1).get(time)), local(rows.get(i).get(time)))
                  .toMinutes());
    }
    Step step =
        minutes >= 28 * 1440
            ? Step.months((int) Math.round(minutes / 43830.0))
            : Step.minutes((int) minutes);
    if (!first.matches(".*T.*[Z+-].*")) {
      return TimeGrid.of(local(first), step);
    }
    ZoneOffset offset = OffsetDateTime.parse(first).getOffset();
    List<ZoneOffsetTransition> changes = new ArrayList<>();
    for (CSVRecord row : rows) {
      OffsetDateTime now = OffsetDateTime.parse(row.get(time));
      if (!now.getOffset().equals(offset)) {
        changes.add(
            ZoneOffsetTransition.of(
                now.withOffsetSameInstant(offset).toLocalDateTime(), offset, now.getOffset()));
        offset = now.getOffset();
      }
    }
    return TimeGrid.of(
        local(first), step, WallClock.observed(OffsetDateTime.parse(first).getOffset(), changes));
  }
}
