package io.loadcast.io.holiday;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.TimeWords;
import io.loadcast.io.column.NumberColumn;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.format.Containers;
import io.loadcast.io.format.FileOptions;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.table.DataTable;
import io.loadcast.io.table.Kind;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.Places;
import io.loadcast.io.table.RowSource;
import io.loadcast.io.table.RowSource.Row;
import io.loadcast.io.time.DateOrder;
import io.loadcast.io.time.RowTimes;
import io.loadcast.io.time.StampColumn;
import io.loadcast.io.time.TimeColumns;
import io.loadcast.io.time.TimeOptions;
import io.loadcast.series.Driver;
import io.loadcast.series.HolidaySet;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.WorkCalendar;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The working calendar that the options ask for, and lists of holidays in files. */
@Internal
public final class Holidays {
  /** Holidays are worked out for so many years after the data, for forecasts to fall in. */
  private static final int YEARS_AHEAD = 5;

  private Holidays() {}

  public static WorkCalendar calendar(OptionValues options, List<LoadSeries> series, Notes notes) {
    Optional<Set<DayOfWeek>> weekend =
        Optional.of(Set.copyOf(options.weekend())).filter(days -> options.has(Option.WEEKEND));
    Optional<String> region = options.text(Option.HOLIDAY_REGION);
    if (region.isEmpty()) {
      return new WorkCalendar(weekend.orElse(WorkCalendar.DEFAULT.weekend()), options.dates());
    }
    LocalDate first =
        Collections.min(
            series.stream().map(each -> each.grid().localTime(0).toLocalDate()).toList());
    LocalDate last =
        Collections.max(
            series.stream().map(each -> each.grid().localTime(each.size()).toLocalDate()).toList());
    PublicHolidays holidays = new PublicHolidays(region.get());
    holidays.report(first, last, notes);
    return new WorkCalendar(
        weekend.orElseGet(() -> holidays.weekend(notes)),
        holidays.in(first.getYear() - 1, last.getYear() + YEARS_AHEAD));
  }

  /**
   * The dates in a file that has one a row, with or without a header and names beside them. A row
   * is left out if a column named as holidays says 0 or no.
   */
  public static HolidaySet read(Path file, OptionValues load) {
    Map<LocalDate, String> dates = new HashMap<>();
    DateOrder order = load.timeOptions().givenOrder();
    TimeOptions options = new TimeOptions(load.timeOptions().era(), null, null, order);
    new Containers(
            FileOptions.NONE,
            new Notes(Listener.SILENT),
            new Containers.Visitor() {
              @Override
              public void text(RowSource rows) {
                read(new DataTable(rows, options.isTime()), options, dates);
              }

              @Override
              public void sheets(List<RowSource> sheets) {
                sheets.stream().limit(1).forEach(this::text);
              }
            })
        .read(file);
    return new HolidaySet(dates, Set.of());
  }

  private static void read(DataTable table, TimeOptions options, Map<LocalDate, String> dates) {
    StampColumn stamps =
        new StampColumn(table, new TimeColumns(table, List.of(), options), options);
    int flag =
        IntStream.range(0, table.names().size())
            .filter(
                c ->
                    table.kind(c) != Kind.TIME
                        && new Vocabulary(table.names().get(c)).kind() == Driver.Kind.HOLIDAY)
            .findFirst()
            .orElse(-1);
    NumberColumn flags =
        new NumberColumn("holiday", Math.max(0, flag), NumberColumn.Words.HOLIDAYS);
    Places places = new Places();
    int named =
        IntStream.range(0, table.names().size())
            .filter(c -> table.kind(c) == Kind.WORDS && isNames(table, c))
            .findFirst()
            .orElse(-1);
    List<String> names = new ArrayList<>();
    for (Row row = table.next(); row != null; row = table.next()) {
      if (stamps.read(row)) {
        stamps.keep(row);
      } else if (row.cell(0).startsWith("#")) {
        continue;
      } else {
        stamps.keepFault(row);
      }
      flags.add(row);
      names.add(named < 0 ? "" : row.cell(named));
      places.add(table.source().name(), row.line());
    }
    RowTimes times = new RowTimes();
    stamps.settle(places, new Notes(Listener.SILENT), times);
    double[] marks = flags.settle(false).numbers();
    for (int row = 0; row < places.size(); row++) {
      if (times.fault(row) != null) {
        throw new InputException(places.of(row) + ": " + times.fault(row));
      }
      if (flag < 0 || marks[row] != 0) {
        dates.put(LocalDate.ofEpochDay(times.day(row)), names.get(row));
      }
    }
  }

  /** Not yes and no, and not the days of the week. */
  private static boolean isNames(DataTable table, int column) {
    return table.sample(column).stream()
        .anyMatch(cell -> cell.length() > "false".length() && !TimeWords.isIdle(Cells.plain(cell)));
  }
}
