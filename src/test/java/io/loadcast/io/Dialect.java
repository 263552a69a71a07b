package io.loadcast.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/** One way, chosen at random, in which a person or a program might write a series. */
final class Dialect {
  private static final List<String> DATES =
      List.of(
          "yyyy-MM-dd",
          "yyyy/M/d",
          "dd.MM.yyyy",
          "d/M/yyyy",
          "M/d/yyyy",
          "dd/MM/yy",
          "dd-MMM-yy",
          "MMMM d, yyyy",
          "yyyyMMdd",
          "yyyy年M月d日");
  private static final List<String> CLOCKS = List.of("HH:mm", "H:mm:ss", "h:mm a");

  /** How the time of an interval is laid out. */
  private enum Layout {
    ONE_CELL,
    TWO_CELLS,
    ENDS_AT_24,
    ENDS_IN_UTC,
    RANGE,
    PERIODS,
    OFFSET,
    UNIX
  }

  private final Random random;
  private final Layout layout;
  private final String separator;
  private final String lineEnd;
  private final DateTimeFormatter date;
  private final DateTimeFormatter clock;
  private final DecimalFormat number;
  private final String missing;
  private final boolean quotesAll;

  Dialect(Random random) {
    this.random = random;
    layout = any(List.of(Layout.values()));
    separator = any(List.of(",", ";", "\t", "|"));
    lineEnd = any(List.of("\n", "\r\n", "\r"));
    date = DateTimeFormatter.ofPattern(any(DATES), Locale.ENGLISH);
    clock = DateTimeFormatter.ofPattern(any(CLOCKS), Locale.ENGLISH);
    Locale locale =
        any(
            List.of(
                Locale.US,
                Locale.GERMANY,
                Locale.FRANCE,
                Locale.forLanguageTag("de-CH"),
                Locale.forLanguageTag("fa-IR")));
    number =
        new DecimalFormat(
            any(List.of("0.##", "#,##0.00")), DecimalFormatSymbols.getInstance(locale));
    missing = any(List.of("", "NA", "-", "null", "#N/A"));
    quotesAll = random.nextInt(4) == 0;
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** The bytes of a file of these readings. */
  byte[] write(ZonedDateTime start, int minutes, double[] load) throws IOException {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < load.length; i++) {
      List<String> cells = new ArrayList<>(time(start.plusMinutes((long) i * minutes), minutes));
      cells.add(Double.isNaN(load[i]) ? missing : number.format(load[i]));
      lines.add(line(cells));
    }
    // Only times that say their own offset survive a shuffle across a repeated hour.
    if (layout.compareTo(Layout.PERIODS) >= 0 && random.nextBoolean()) {
      Collections.shuffle(lines, random);
    } else if (random.nextBoolean()) {
      Collections.reverse(lines);
    }
    List<String> header = new ArrayList<>(header());
    header.add(any(List.of("load", " Demand (MW) ", "CONSUMO", "負載")));
    lines.add(0, line(header));
    lines.addAll(
        0,
        any(
            List.of(
                List.of(),
                List.of("Report for 2024", ""),
                List.of(line(List.of("Meter", "4711"))))));
    lines.addAll(any(List.of(List.of(), List.of("", "Provisional figures"))));
    Charset charset = Charset.forName(any(List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE")));
    String mark = charset.name().equals("UTF-16") ? "" : any(List.of("", "\uFEFF"));
    byte[] bytes =
        (mark + String.join(lineEnd, lines) + any(List.of("", lineEnd))).getBytes(charset);
    return random.nextInt(5) == 0 ? Packed.gzip(bytes) : bytes;
  }

  private List<String> header() {
    return switch (layout) {
      case TWO_CELLS, ENDS_AT_24 -> List.of("Date", "Time");
      case PERIODS -> List.of("Date", "Settlement Period");
      case ENDS_IN_UTC -> List.of("IntervalEndUTC");
      default -> List.of("Timestamp");
    };
  }

  private List<String> time(ZonedDateTime start, int minutes) {
    LocalTime end = start.toLocalTime().plusMinutes(minutes);
    long sinceMidnight = Duration.between(start.truncatedTo(ChronoUnit.DAYS), start).toMinutes();
    return switch (layout) {
      case ONE_CELL -> List.of(both(start));
      case TWO_CELLS -> List.of(date.format(start), clock.format(start));
      case ENDS_AT_24 ->
          List.of(date.format(start), end.equals(LocalTime.MIDNIGHT) ? "24:00" : end.toString());
      case ENDS_IN_UTC ->
          List.of(both(start.plusMinutes(minutes).withZoneSameInstant(ZoneOffset.UTC)));
      case RANGE -> List.of(both(start) + " - " + both(start.plusMinutes(minutes)));
      case PERIODS -> List.of(date.format(start), Long.toString(1 + sinceMidnight / minutes));
      case OFFSET -> List.of(start.toOffsetDateTime().toString());
      case UNIX -> List.of(Long.toString(start.toEpochSecond()));
    };
  }

  private String both(ZonedDateTime time) {
    return date.format(time) + " " + clock.format(time);
  }

  private String line(List<String> cells) {
    return cells.stream()
        .map(cell -> quotesAll || cell.contains(separator) ? '"' + cell + '"' : cell)
        .collect(Collectors.joining(separator));
  }
}
