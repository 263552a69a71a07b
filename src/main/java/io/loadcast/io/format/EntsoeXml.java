package io.loadcast.io.format;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.table.ReadLimits;
import io.loadcast.io.table.RowSource;
import io.loadcast.io.table.RowSource.Row;
import io.loadcast.io.table.TidyRows;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A market document of ENTSO-E's Transparency Platform: periods of numbered points. */
final class EntsoeXml implements XmlDocument.Handler {
  private static final String TOTAL_LOAD = "A65";
  private static final String REALISED = "A16";

  /** The curve in which a point is left out when it repeats the one before. */
  private static final String VARIABLE_BLOCKS = "A03";

  /** A year of minutes. The platform gives no more than a year at once. */
  private static final int MOST_POINTS = 366 * 1440;

  /** Points that are left out could make a huge table of a small file. */
  private static final int MOST_ROWS = 5_000_000;

  private static final Pattern RESOLUTION =
      Pattern.compile("PT([1-9]\\d{0,3})([MH])|P([1-9]\\d?)([DMY])");

  private final XmlDocument xml;
  private final Map<String, String> fields = new HashMap<>();
  private final NavigableMap<Integer, Row> points = new TreeMap<>();
  private final List<Row> rows = new ArrayList<>();

  EntsoeXml(XmlDocument xml) {
    this.xml = xml;
  }

  @Override
  public void end(String element, String text) {
    switch (element) {
      case "Point" -> {
        int position = (int) xml.whole("position", taken("position"), 1, MOST_POINTS);
        points.put(
            position, new Row(xml.line(), new String[] {NumberText.typed(taken("quantity"))}));
      }
      case "Period" -> addPeriod();
      case "TimeSeries" -> fields.remove("curveType");
      case "type",
          "process.processType",
          "curveType",
          "start",
          "end",
          "resolution",
          "position",
          "quantity",
          "text" ->
          fields.put(element, text);
      case "outBiddingZone_Domain.mRID" -> fields.put("zone", text);
      default -> {}
    }
  }

  private String taken(String element) {
    return Objects.requireNonNullElse(fields.remove(element), "");
  }

  private OffsetDateTime time(String element) {
    String text = taken(element);
    try {
      OffsetDateTime time = OffsetDateTime.parse(text);
      if (time.getYear() < 1900 || time.getYear() > 2199) {
        throw xml.bad(element, text);
      }
      return time;
    } catch (DateTimeException e) {
      throw xml.bad(element, text);
    }
  }

  private void addPeriod() {
    OffsetDateTime start = time("start");
    OffsetDateTime end = time("end");
    String resolution = taken("resolution");
    Matcher parts = RESOLUTION.matcher(resolution);
    if (!parts.matches()) {
      throw xml.bad("resolution", resolution);
    }
    boolean repeats = VARIABLE_BLOCKS.equals(fields.get("curveType"));
    Integer position = points.isEmpty() ? null : points.firstKey();
    while (position != null) {
      boolean intraday = parts.group(1) != null;
      OffsetDateTime time =
          intraday
              ? start.plus(Duration.parse(resolution).multipliedBy(position - 1))
              // A day starts at a local midnight, which is within hours of that of UTC.
              : start.plusHours(12).plus(Period.parse(resolution).multipliedBy(position - 1));
      if (position > points.lastKey() && !time.isBefore(end)) {
        break;
      }
      if (rows.size() == MOST_ROWS || position > MOST_POINTS) {
        throw ReadLimits.passed(
            xml.place(),
            position > MOST_POINTS ? MOST_POINTS : MOST_ROWS,
            "points",
            "Fetch a shorter span.");
      }
      Row point = points.floorEntry(position).getValue();
      rows.add(
          new Row(
              point.line(),
              new String[] {
                fields.getOrDefault("zone", "zone"),
                (intraday ? time : time.toLocalDate()).toString(),
                point.cell(0)
              }));
      position = repeats ? (Integer) (position + 1) : points.higherKey(position);
    }
    points.clear();
  }

  @Override
  public RowSource rows() {
    if (rows.isEmpty() || !fields.getOrDefault("type", TOTAL_LOAD).equals(TOTAL_LOAD)) {
      String reason =
          fields.containsKey("text") ? " It says " + Cells.quoted(taken("text")) + "." : "";
      throw new InputException(
          xml.name()
              + " is a document of ENTSO-E's with no load."
              + reason
              + " Fetch the actual total load (type A65, process A16).");
    }
    boolean actual = fields.getOrDefault("process.processType", REALISED).equals(REALISED);
    return TidyRows.of(
        xml.name(),
        "ENTSO-E XML",
        List.of("zone", "start", actual ? "load" : "forecast"),
        rows.iterator());
  }
}
