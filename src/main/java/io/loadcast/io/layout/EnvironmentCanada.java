package io.loadcast.io.layout;

import io.loadcast.io.table.FixedClock;
import io.loadcast.io.table.RowSource;
import java.util.List;

/** Environment Canada: a plain table, whose hours are in local standard time all year. */
final class EnvironmentCanada implements WeatherLayout {
  private static final List<String[]> HEADERS =
      List.of(
          new String[] {"Date/Time (LST)"},
          new String[] {"Date/Heure (HNL)"},
          new String[] {"Date/Time", "Time", "Temp Flag"},
          new String[] {"LOCAL_DATE", "CLIMATE_IDENTIFIER"});

  @Override
  public int header(Preview rows) {
    return HEADERS.stream().mapToInt(rows::find).max().orElse(-1);
  }

  @Override
  public RowSource table(Preview rows, int header, JoinRequest request) {
    rows.skipTo(header);
    rows.setClock(FixedClock.STANDARD_TIME);
    return rows;
  }
}
