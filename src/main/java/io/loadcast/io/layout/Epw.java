package io.loadcast.io.layout;

import io.loadcast.io.cell.NumberText;
import io.loadcast.io.table.FixedClock;
import io.loadcast.io.table.RowSource;
import io.loadcast.io.table.RowSource.Row;
import io.loadcast.io.table.TidyRows;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.Year;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * EnergyPlus's weather file: unnamed columns in local standard time, with hours from 1 to 24. A
 * typical year, whose months come from different years, is laid over each year of the load.
 */
final class Epw implements WeatherLayout {
  /** A column, and the value from which on it means that there is none. */
  private record Field(String name, int column, double missing, double scale) {}

  private record Observation(LocalDateTime start, Row row) {}

  private static final List<Field> FIELDS =
      List.of(
          new Field("temperature", 6, 99.9, 1),
          new Field("dew_point", 7, 99.9, 1),
          new Field("humidity", 8, 999, 1),
          new Field("radiation", 13, 9999, 1),
          new Field("wind_speed", 21, 999, 1),
          new Field("cloud_cover", 22, 99, 10));

  /** A typical year is laid over no more than the load's last so many. */
  private static final int MOST_YEARS = 50;

  @Override
  public int header(Preview rows) {
    boolean located =
        !rows.head().isEmpty()
            && rows.head().stream().limit(5).anyMatch(row -> row.cell(0).equals("LOCATION"));
    return located ? rows.find("DATA PERIODS") : -1;
  }

  @Override
  public boolean wasPlainTable() {
    return false;
  }

  @Override
  public RowSource table(Preview rows, int header, JoinRequest request) {
    Row periods = rows.head().get(header);
    int perHour = periods.cell(2).matches("[1-9]\\d?") ? Integer.parseInt(periods.cell(2)) : 1;
    rows.skipTo(header + 1);
    List<Observation> all =
        rows.rest().map(row -> new Observation(start(rows, row, perHour), row)).toList();
    List<Row> tidy = new ArrayList<>();
    if (isTypical(all)) {
      request
          .notes()
          .add(
              "typical " + rows.name(),
              rows.name()
                  + " is a typical year, not the weather that happened, and is repeated for each year of the load.");
      for (int year = Math.max(request.firstYear(), request.lastYear() - MOST_YEARS);
          year <= request.lastYear() + 1;
          year++) {
        addYear(all, year, tidy);
      }
    } else {
      all.forEach(each -> tidy.add(tidy(each.start(), each.row())));
    }
    List<String> names =
        Stream.concat(Stream.of("start"), FIELDS.stream().map(Field::name)).toList();
    return TidyRows.of(rows.name(), "EPW", names, tidy.iterator()).on(FixedClock.STANDARD_TIME);
  }

  private static LocalDateTime start(Preview rows, Row row, int perHour) {
    try {
      int[] parts = IntStream.range(0, 5).map(c -> Integer.parseInt(row.cell(c))).toArray();
      int minute = perHour == 1 ? 0 : parts[4] - 60 / perHour;
      return LocalDateTime.of(parts[0], parts[1], parts[2], parts[3] - 1, minute);
    } catch (DateTimeException | NumberFormatException e) {
      throw rows.bad(
          row, "the row does not start with a year, a month, a day, an hour and a minute");
    }
  }

  /** Whether the year changes anywhere but from December to January, in a year's worth of rows. */
  private static boolean isTypical(List<Observation> all) {
    return all.stream().map(each -> each.start().withYear(2000)).distinct().count() == all.size()
        && IntStream.range(1, all.size())
            .anyMatch(
                i ->
                    all.get(i).start().getYear() != all.get(i - 1).start().getYear()
                        && all.get(i).start().getMonth() != Month.JANUARY);
  }

  /** A leap day repeats the day before it. */
  private static void addYear(List<Observation> all, int year, List<Row> tidy) {
    for (Observation each : all) {
      MonthDay day = MonthDay.from(each.start());
      if (!day.equals(MonthDay.of(2, 29))) {
        tidy.add(tidy(each.start().withYear(year), each.row()));
      }
      if (day.equals(MonthDay.of(2, 28)) && Year.isLeap(year)) {
        tidy.add(tidy(each.start().withYear(year).plusDays(1), each.row()));
      }
    }
  }

  private static Row tidy(LocalDateTime start, Row row) {
    NumberText number = new NumberText();
    Stream<String> values =
        FIELDS.stream()
            .map(
                field ->
                    !number.read(row.cell(field.column())).isNumber()
                        ? row.cell(field.column())
                        : number.value() >= field.missing()
                            ? ""
                            : NumberText.typed(field.scale() * number.value()));
    return new Row(
        row.line(), Stream.concat(Stream.of(start.toString()), values).toArray(String[]::new));
  }
}
