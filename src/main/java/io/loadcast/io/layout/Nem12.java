package io.loadcast.io.layout;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.RowSource;
import io.loadcast.io.table.RowSource.Row;
import io.loadcast.io.table.TidyRows;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Australia's meter data file. A record 200 opens a channel of a meter, each 300 holds a day of it,
 * and a 400 gives the quality of some of that day's intervals.
 */
final class Nem12 {
  /** The market's clock, which has no summer time. */
  private static final ZoneOffset MARKET_TIME = ZoneOffset.ofHours(10);

  private static final Map<String, Double> KILO =
      Map.of("WH", 1e-3, "KWH", 1.0, "MWH", 1e3, "W", 1e-3, "KW", 1.0, "MW", 1e3);

  private record Channel(String meter, String flow, int minutes, double scale) {}

  private record Day(Channel channel, LocalDate date, int line, double[] values, double updated) {}

  private final Preview rows;
  private final NumberText number = new NumberText();

  /** By meter, channel and date, since a day may be sent again with better readings. */
  private final Map<String, Day> days = new LinkedHashMap<>();

  private @Nullable Channel channel;
  private double[] last = {};

  Nem12(Preview rows) {
    this.rows = rows;
  }

  static boolean isLayoutOf(Preview rows) {
    List<Row> head = rows.head();
    for (int i = 0; i < Math.min(5, head.size()); i++) {
      Row row = head.get(i);
      if (row.cell(0).equals("100") && row.cell(1).equalsIgnoreCase("NEM13")) {
        throw new InputException(
            rows.name()
                + " is NEM13, from a meter without intervals. Give its read dates and readings as two columns.");
      }
      if ((row.cell(0).equals("100") && row.cell(1).equalsIgnoreCase("NEM12"))
          || (row.cell(0).equals("200")
              && row.cell(4).matches("[A-Z]\\w")
              && i + 1 < head.size()
              && head.get(i + 1).cell(0).equals("300"))) {
        return true;
      }
    }
    return false;
  }

  RowSource table(OptionValues options, Notes notes) {
    rows.rest()
        .forEach(
            row -> {
              switch (row.cell(0)) {
                case "200" -> open(row);
                case "300" -> addDay(row);
                case "400" -> markQuality(row);
                default -> {}
              }
            });
    if (days.isEmpty()) {
      throw new InputException(
          rows.name()
              + " is NEM12 with no day of import or export (channels E and B). Fetch those channels.");
    }
    // Western Australia has a market of its own, on its own clock.
    ZoneOffset offset =
        options
            .zone()
            .map(zone -> zone.getRules().getStandardOffset(Instant.EPOCH))
            .filter(ZoneOffset.ofHours(8)::equals)
            .orElse(MARKET_TIME);
    notes.add(
        "nem12",
        rows.name()
            + " is NEM12, in market time ("
            + offset
            + ") and in kWh."
            + (options.zone().isEmpty()
                ? " For local days and summer time, pass withZone()."
                : ""));
    return TidyRows.of(
        rows.name(),
        "NEM12",
        List.of("meter", "flow", "start", "consumption kWh"),
        days.values().stream().flatMap(day -> intervals(day, offset)).iterator());
  }

  private void open(Row row) {
    String suffix = row.cell(4).toUpperCase(Locale.ROOT);
    String flow = suffix.startsWith("E") ? "import" : suffix.startsWith("B") ? "export" : "";
    int minutes = row.cell(8).matches("\\d{1,2}") ? Integer.parseInt(row.cell(8)) : 0;
    Double scale = KILO.get(row.cell(7).toUpperCase(Locale.ROOT));
    if (!flow.isEmpty() && (minutes == 0 || 60 % minutes != 0 || scale == null)) {
      throw rows.bad(
          row,
          "the channel needs a unit such as KWH and an interval such as 30, not "
              + Cells.quoted(row.cell(7) + "," + row.cell(8)));
    }
    // Channels in the same direction are told apart as rates, and so are summed.
    channel =
        new Channel(
            row.cell(1),
            flow.isEmpty()
                ? ""
                : flow + " rate " + Character.getNumericValue(suffix.charAt(suffix.length() - 1)),
            minutes,
            scale == null ? 1 : scale);
  }

  private void addDay(Row row) {
    last = new double[0];
    if (channel == null) {
      throw rows.bad(row, "a day (300) comes before any channel (200)");
    }
    if (channel.flow().isEmpty()) {
      return;
    }
    double[] values = new double[1440 / channel.minutes()];
    String quality = row.cell(2 + values.length);
    if (row.cells().length < 2 + values.length || number.read(quality).isNumber()) {
      throw rows.bad(
          row,
          "the day does not have the "
              + values.length
              + " readings that its channel's interval calls for");
    }
    for (int i = 0; i < values.length; i++) {
      if (number.read(row.cell(2 + i)) == NumberText.Form.WORDS) {
        throw rows.bad(
            row,
            Cells.quoted(row.cell(2 + i))
                + " stands where reading "
                + (i + 1)
                + " of "
                + values.length
                + " should");
      }
      double scaled = channel.scale() * number.value();
      values[i] =
          quality.startsWith("N")
              ? Double.NaN
              : channel.scale() == 1 ? scaled : NumberText.rounded(scaled, scaled);
    }
    number.read(row.cell(5 + values.length));
    Day day = new Day(channel, date(row), row.line(), values, number.value());
    days.merge(
        channel.meter() + " " + channel.flow() + " " + day.date(),
        day,
        (old, sent) -> old.updated() > sent.updated() ? old : sent);
    last = values;
  }

  private LocalDate date(Row row) {
    try {
      return LocalDate.parse(row.cell(1), DateTimeFormatter.BASIC_ISO_DATE);
    } catch (DateTimeException e) {
      throw rows.bad(row, Cells.quoted(row.cell(1)) + " is not a date like 20240131");
    }
  }

  /** The quality N says that the zeros written there are no readings. */
  private void markQuality(Row row) {
    if (row.cell(3).startsWith("N") && last.length > 0) {
      int from = row.cell(1).matches("\\d{1,4}") ? Integer.parseInt(row.cell(1)) : 0;
      int to = row.cell(2).matches("\\d{1,4}") ? Integer.parseInt(row.cell(2)) : 0;
      if (from < 1 || to < from || to > last.length) {
        throw rows.bad(row, "the intervals are not within the day's " + last.length);
      }
      Arrays.fill(last, from - 1, to, Double.NaN);
    }
  }

  private static Stream<Row> intervals(Day day, ZoneOffset offset) {
    Channel of = day.channel();
    return IntStream.range(0, day.values().length)
        .mapToObj(
            i ->
                new Row(
                    day.line(),
                    new String[] {
                      of.meter(),
                      of.flow(),
                      day.date().atStartOfDay().plusMinutes((long) i * of.minutes()).toString()
                          + offset,
                      NumberText.typed(day.values()[i])
                    }));
  }
}
