package io.loadcast.io.layout;

import io.loadcast.io.table.RowSource;
import java.util.regex.Pattern;

/** The German weather service's station files, by ten minutes, hours or days, in UTC. */
final class Dwd implements WeatherLayout {
  private static final String TIME = "MESS_DATUM";
  private static final Pattern MISSING = Pattern.compile("-999([.,]0*)?");

  /** Joules on a square centimetre in ten minutes, as watts on a square metre. */
  private static final double TEN_MINUTES_JOULE = 10_000.0 / 600;

  @Override
  public int header(Preview rows) {
    return rows.find("STATIONS_ID", TIME);
  }

  @Override
  public RowSource table(Preview rows, int header, JoinRequest request) {
    WeatherTable table =
        new WeatherTable(
            rows, header, request, cell -> MISSING.matcher(cell).matches() ? "" : cell);
    int time = table.column(TIME);
    return table
        .with("temperature", "TT_TU", "TT_10", "TT_STD", "TT", "TMK", "TT_TER")
        .with("temperature_max", "TXK")
        .with("temperature_min", "TNK")
        .with("dew_point", "TD", "TD_10", "TD_STD")
        .with("humidity", "RF_TU", "RF_10", "RF_STD", "UPM", "RF_TER")
        .with("wind_speed", "F", "FF", "FF_10", "FM")
        .with("cloud_cover", eighths -> eighths < 0 ? Double.NaN : 12.5 * eighths, "V_N", "NM")
        .with("precipitation", "R1", "RWS_10", "RSK")
        .with("sunshine", "SDK", "SD_10")
        .with("sunshine", minutes -> minutes / 60, "SD_SO")
        .with("radiation", joules -> joules * TEN_MINUTES_JOULE, "GS_10")
        .build("DWD", "time (UTC)", row -> row.cell(time));
  }
}
