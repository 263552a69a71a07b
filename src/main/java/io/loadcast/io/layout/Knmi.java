package io.loadcast.io.layout;

import io.loadcast.io.cell.Cells;
import io.loadcast.io.table.RowSource;
import io.loadcast.io.table.RowSource.Row;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/** The Dutch weather service's daily and hourly files, in tenths of a unit and in UTC. */
final class Knmi implements WeatherLayout {
  private static final String DATE = "YYYYMMDD";

  /** For a sky that could not be seen. */
  private static final int OBSCURED = 9;

  @Override
  public int header(Preview rows) {
    return rows.find("STN", DATE);
  }

  @Override
  public RowSource table(Preview rows, int header, JoinRequest request) {
    WeatherTable table = new WeatherTable(rows, header, request, cell -> cell);
    int date = table.column(DATE);
    int hour = table.column("HH", "H");
    DoubleUnaryOperator tenths = value -> value / 10;
    // Minus 1 stands for less than half a tenth.
    DoubleUnaryOperator amount = value -> Math.max(0, value) / 10;
    double seconds = hour < 0 ? 86_400 : 3600;
    return table
        .with("temperature", tenths, "TG", "T")
        .with("temperature_max", tenths, "TX")
        .with("temperature_min", tenths, "TN")
        .with("dew_point", tenths, "TD")
        .with("humidity", "UG", "U")
        .with("wind_speed", tenths, "FG", "FH")
        .with("cloud_cover", eighths -> eighths == OBSCURED ? 100 : 12.5 * eighths, "NG", "N")
        .with("precipitation", amount, "RH")
        .with("sunshine", amount, "SQ")
        .with("radiation", joules -> joules * 10_000 / seconds, "Q")
        .build(
            "KNMI",
            "time (UTC)",
            row ->
                row.cell(0).startsWith("#")
                    ? ""
                    : hour < 0 ? row.cell(date) : time(rows, row, date, hour));
  }

  /** Hours run from 1 to 24, and the air is measured at the end of each. */
  private static String time(Preview rows, Row row, int date, int hour) {
    try {
      LocalDate day = LocalDate.parse(row.cell(date), DateTimeFormatter.BASIC_ISO_DATE);
      return day.atStartOfDay()
          .plusHours(Objects.checkIndex(Integer.parseInt(row.cell(hour)), 25))
          .toString();
    } catch (DateTimeException | NumberFormatException | IndexOutOfBoundsException e) {
      throw rows.bad(
          row, Cells.quoted(row.cell(date) + " " + row.cell(hour)) + " is no date and hour");
    }
  }
}
