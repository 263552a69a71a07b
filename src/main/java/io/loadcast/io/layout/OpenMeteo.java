package io.loadcast.io.layout;

import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.table.FixedClock;
import io.loadcast.io.table.RowSource;
import io.loadcast.io.table.RowSource.Row;
import java.time.ZoneOffset;
import java.util.List;

/** Open-Meteo: a row about the place, whose one offset from UTC holds for every time below it. */
final class OpenMeteo implements WeatherLayout {
  private static final String OFFSET = "utc_offset_seconds";

  /** The first section with several rows. That of the current weather has only one. */
  @Override
  public int header(Preview rows) {
    int about = rows.find(OFFSET);
    List<Row> head = rows.head();
    int first = -1;
    for (int i = about + 2; about >= 0 && i < head.size(); i++) {
      if (isHeader(head.get(i))) {
        first = first < 0 ? i : first;
        if (i + 2 < head.size() && !isHeader(head.get(i + 2))) {
          return i;
        }
      }
    }
    return first;
  }

  private static boolean isHeader(Row row) {
    return Preview.column(row, "time") >= 0;
  }

  @Override
  public RowSource table(Preview rows, int header, JoinRequest request) {
    Row names = rows.head().get(rows.find(OFFSET));
    Row place = rows.head().get(rows.find(OFFSET) + 1);
    NumberText offset = new NumberText();
    String cell = place.cell(Preview.column(names, OFFSET));
    offset.read(cell.replaceFirst("(?<=\\d)[.,' ](?=\\d{3}\\b)", ""));
    if (!(Math.abs(offset.value()) <= 14 * 3600)) {
      throw rows.bad(place, Cells.quoted(cell) + " is no offset from UTC");
    }
    Row columns = rows.head().get(header);
    int zone = Preview.column(names, "timezone");
    if (offset.value() == 0 && (zone < 0 || !place.cell(zone).contains("/"))) {
      columns.cells()[Preview.column(columns, "time")] = "time (UTC)";
    } else {
      rows.setClock(new FixedClock(ZoneOffset.ofTotalSeconds((int) offset.value())));
    }
    rows.skipTo(header);
    rows.endAt(row -> row.line() > columns.line() && isHeader(row));
    return rows;
  }
}
