package io.loadcast.io.layout;

import io.loadcast.io.table.FixedClock;
import io.loadcast.io.table.RowSource;
import io.loadcast.io.table.RowSource.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * NOAA's Local Climatological Data: reports of several types in local standard time, with summaries
 * of days and months among them. Version 1 is in Fahrenheit and miles, and version 2 is metric.
 */
final class NoaaLcd implements WeatherLayout {
  private static final String TEMPERATURE = "HourlyDryBulbTemperature";
  private static final String ROUTINE_REPORT = "FM-15";
  private static final double MILE_AN_HOUR = 0.44704;

  /** Version 2 names stations as in USW00094846, and version 1 by digits. */
  private static final Pattern METRIC_STATION = Pattern.compile("[A-Z]{2}[A-Z0-9]{9}");

  /** An s marks a suspect value and a V a variable one. */
  private static final Pattern MARKS = Pattern.compile("(?<=\\d)[sV]+$|^[M*]$");

  @Override
  public int header(Preview rows) {
    return rows.find("DATE", TEMPERATURE);
  }

  @Override
  public RowSource table(Preview rows, int header, JoinRequest request) {
    WeatherTable table =
        new WeatherTable(
            rows,
            header,
            request,
            cell -> cell.matches("Ts?") ? "0" : MARKS.matcher(cell).replaceFirst(""));
    int date = table.column("DATE");
    int type = table.column("REPORT_TYPE");
    int temperature = table.column(TEMPERATURE);
    List<Row> first = rows.head().subList(header + 1, rows.head().size());
    boolean metric =
        first.stream().anyMatch(row -> METRIC_STATION.matcher(table.station(row)).matches());
    Predicate<Row> routine = row -> type >= 0 && row.cell(type).equals(ROUTINE_REPORT);
    Predicate<Row> observed = row -> !row.cell(temperature).isEmpty();
    // Special and synoptic reports repeat the routine ones, where a station makes those.
    boolean mostlyRoutine =
        4 * first.stream().filter(routine).count() > first.stream().filter(observed).count();
    Predicate<Row> kept = mostlyRoutine ? routine : observed;
    DoubleUnaryOperator celsius = degrees -> metric ? degrees : (degrees - 32) / 1.8;
    Set<String> seen = new HashSet<>();
    return table
        .with("temperature", celsius, TEMPERATURE)
        .with("dew_point", celsius, "HourlyDewPointTemperature")
        .with("humidity", "HourlyRelativeHumidity")
        .with("wind_speed", speed -> metric ? speed : speed * MILE_AN_HOUR, "HourlyWindSpeed")
        .build(
            "NOAA's LCD",
            "time",
            row ->
                kept.test(row) && seen.add(table.station(row) + row.cell(date))
                    ? row.cell(date)
                    : "")
        .on(FixedClock.STANDARD_TIME);
  }
}
