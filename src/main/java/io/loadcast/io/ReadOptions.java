package io.loadcast.io;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.column.Wanted;
import io.loadcast.io.table.FileOptions;
import io.loadcast.io.time.DateOrder;
import io.loadcast.io.time.Era;
import io.loadcast.io.time.TimeOptions;
import io.loadcast.series.Step;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read what a file does not say about itself. Whatever is left out is inferred from the
 * file. Options are immutable: each {@code with} method returns a copy.
 *
 * <p>Column names are matched without regard to case or stray spaces.
 */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(Map.of(), List.of(), Set.of());

  /** Which end of its interval a time names. */
  public enum Label {
    /** 00:00 is the first interval of a day. */
    START,
    /** 00:00 is the last interval of the day before. */
    END
  }

  /** The calendar in which dates are written. */
  public enum Calendar {
    /** The international calendar. */
    GREGORIAN,
    /** Taiwan's, whose year 1 is 1912. */
    ROC,
    /** Iran's Solar Hijri calendar. */
    PERSIAN
  }

  /** What stands between the whole part of a number and its fraction. */
  public enum Decimal {
    /** As in 1,234.5. */
    POINT,
    /** As in 1.234,5. */
    COMMA
  }

  private final Map<Option, List<String>> values;
  private final List<Path> joins;

  /** Those that came from an earlier reading, and give way to a file that they do not fit. */
  private final Set<Option> inherited;

  private ReadOptions(Map<Option, List<String>> values, List<Path> joins, Set<Option> inherited) {
    this.inherited = inherited;
    this.values = values;
    this.joins = joins;
  }

  /** Infers everything. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** The column of times, or the columns that make one up, such as a date and an hour. */
  public ReadOptions withTime(String... columns) {
    return with(Option.TIME, List.of(columns));
  }

  /** The column of load. Several columns make a series each. */
  public ReadOptions withTargets(String... columns) {
    return with(Option.TARGETS, List.of(columns));
  }

  /** The column that says which series a row belongs to; empty if all rows are of one. */
  public ReadOptions withSeries(String column) {
    return with(Option.SERIES, column);
  }

  /** The columns known ahead, in place of the recognised weather and holiday columns. */
  public ReadOptions withDrivers(String... columns) {
    return with(Option.DRIVERS, List.of(columns));
  }

  /** Columns that are known only up to a forecast's origin. */
  public ReadOptions withPast(String... columns) {
    return with(Option.PAST, List.of(columns));
  }

  /** Columns that must be read: as known ahead if they would be anyway, and as past if not. */
  @Internal
  public ReadOptions withBranchColumns(Collection<String> columns) {
    return columns.isEmpty() ? this : with(Option.BRANCH_COLUMNS, List.copyOf(columns));
  }

  /** One more file of drivers, matched by time. It may have another step or offset. */
  public ReadOptions withJoin(Path file) {
    return new ReadOptions(
        values, Stream.concat(joins.stream(), Stream.of(file)).toList(), inherited);
  }

  /** The zone of the load: that of times without an offset, and of holidays and days. */
  public ReadOptions withZone(ZoneId zone) {
    return with(Option.ZONE, zone.getId());
  }

  /** Whether times name the start or the end of their intervals. */
  public ReadOptions withLabel(Label label) {
    return with(Option.LABEL, label);
  }

  /** The calendar of the file's dates. */
  public ReadOptions withCalendar(Calendar calendar) {
    return with(Option.CALENDAR, calendar);
  }

  /** {@code dmy}, {@code mdy}, {@code ymd}, or a pattern such as {@code dd/MM/yyyy HH:mm}. */
  public ReadOptions withDateFormat(String format) {
    return with(Option.DATE_FORMAT, format);
  }

  /** The decimal mark, for a file in which 1,234 could mean either. */
  public ReadOptions withDecimal(Decimal mark) {
    return with(Option.DECIMAL, mark);
  }

  /** The encoding of text that has no byte-order mark. */
  public ReadOptions withEncoding(Charset encoding) {
    return with(Option.ENCODING, encoding.name());
  }

  /** A workbook's sheet, by name or by number from 1; or one file within a zip. */
  public ReadOptions withSheet(String sheet) {
    return with(Option.SHEET, sheet);
  }

  /** A coarser step and a statistic: {@code 1h:mean}, {@code 1mo:sum} or {@code 1d:max}. */
  public ReadOptions withResampling(String rule) {
    return with(Option.RESAMPLE, Resampling.parse(rule).toString());
  }

  /** The public holidays of a country or region, such as {@code FR} or {@code AU-VIC}. */
  public ReadOptions withHolidays(String region) {
    return with(Option.HOLIDAY_REGION, region).with(Option.HOLIDAY_DATES, List.of());
  }

  /** These holidays, past and future. */
  public ReadOptions withHolidays(Collection<LocalDate> dates) {
    return with(
            Option.HOLIDAY_DATES,
            dates.stream().distinct().sorted().map(LocalDate::toString).toList())
        .with(Option.HOLIDAY_REGION, List.of());
  }

  /** The weekly days of rest, in place of Saturday and Sunday. */
  public ReadOptions withWeekend(Set<DayOfWeek> days) {
    return with(Option.WEEKEND, days.stream().sorted().map(ReadOptions::word).toList());
  }

  /** These options, except where {@code given} says otherwise. */
  @Internal
  public ReadOptions overriddenBy(ReadOptions given) {
    Map<Option, List<String>> merged = new EnumMap<>(Option.class);
    merged.putAll(values);
    merged.putAll(given.values);
    Set<Option> kept = new HashSet<>(values.keySet());
    kept.removeAll(given.values.keySet());
    return new ReadOptions(merged, given.joins.isEmpty() ? joins : given.joins, kept);
  }

  /** Everything but the joined files: a saved model never names a file to be opened. */
  @Internal
  public State state() {
    State.Builder state = State.builder();
    new TreeMap<>(values).forEach((option, value) -> state.putTexts(option.key(), value));
    return state.build();
  }

  /** Each option and finding with its value, in the words of the model format. */
  @Internal
  public Table describe() {
    List<List<Object>> rows = new ArrayList<>();
    for (Option option : Option.values()) {
      List<String> value = list(option);
      String text =
          option == Option.HOLIDAY_DATES && value.size() > 2
              ? value.size() + " dates, " + value.get(0) + " to " + value.get(value.size() - 1)
              : String.join(", ", value);
      boolean meansNone = List.of(Option.SERIES, Option.DRIVERS, Option.WEEKEND).contains(option);
      if (!text.isEmpty() || (has(option) && meansNone)) {
        rows.add(
            Table.row(
                option.key().replace("found_", ""),
                text.isEmpty() ? "none" : text,
                option.method().isEmpty() ? "found" : "given"));
      }
    }
    return new Table("reading", "How the data is read", List.of("option", "value", "source"), rows);
  }

  @Internal
  public static ReadOptions restore(State state) {
    ReadOptions options = DEFAULTS;
    for (Option option : Option.values()) {
      if (state.has(option.key())) {
        options = options.with(option, state.texts(option.key()));
      }
    }
    try {
      options.parsed();
    } catch (IllegalArgumentException | DateTimeException | InputException e) {
      throw State.damaged("reading");
    }
    return options;
  }

  /** The values that are not free text, each of which throws if it makes no sense. */
  private List<Object> parsed() {
    return List.of(
        zone(),
        timeOptions(),
        foundStep(),
        choice(Option.FOUND_DECIMAL, Decimal.class),
        decimal(),
        encoding(),
        resampling(),
        weekend(),
        dates());
  }

  ReadOptions with(Option option, List<String> value) {
    Map<Option, List<String>> copy = new EnumMap<>(Option.class);
    copy.putAll(values);
    copy.put(option, value);
    Set<Option> rest = new HashSet<>(inherited);
    rest.remove(option);
    return new ReadOptions(copy, joins, rest);
  }

  ReadOptions without(Option option) {
    Map<Option, List<String>> copy = new HashMap<>(values);
    copy.remove(option);
    return new ReadOptions(copy, joins, inherited);
  }

  /** The same options, as a record of how an earlier file was read. */
  ReadOptions asSaved() {
    return new ReadOptions(values, joins, Set.copyOf(values.keySet()));
  }

  boolean hasSaved() {
    return !inherited.isEmpty();
  }

  boolean isSaved(Option option) {
    return has(option) && inherited.contains(option);
  }

  /** An option with its value, as a message names it. */
  String call(Option option) {
    return option.method() + "(" + String.join(",", list(option)) + ")";
  }

  ReadOptions with(Option option, String value) {
    return with(option, List.of(value));
  }

  ReadOptions with(Option option, Enum<?> value) {
    return with(option, word(value));
  }

  /** Only the named options, for a second file to which the rest do not apply. */
  ReadOptions only(Option... kept) {
    Map<Option, List<String>> copy = new EnumMap<>(Option.class);
    copy.putAll(values);
    copy.keySet().retainAll(List.of(kept));
    return new ReadOptions(copy, List.of(), inherited);
  }

  boolean has(Option option) {
    return values.containsKey(option);
  }

  List<String> list(Option option) {
    return values.getOrDefault(option, List.of());
  }

  Optional<String> text(Option option) {
    return list(option).stream().findFirst();
  }

  <E extends Enum<E>> Optional<E> choice(Option option, Class<E> type) {
    return text(option).map(word -> Enum.valueOf(type, word.toUpperCase(Locale.ROOT)));
  }

  /** The files of drivers. */
  @Internal
  public List<Path> joins() {
    return joins;
  }

  Optional<ZoneId> zone() {
    return text(Option.ZONE).map(ZoneId::of);
  }

  Wanted wanted(Option option) {
    return new Wanted(
        (isSaved(option) ? "the model's saved " : "") + option.method() + "()", list(option));
  }

  TimeOptions timeOptions() {
    return new TimeOptions(
        choice(Option.CALENDAR, Era.class).orElse(Era.GREGORIAN),
        choice(Option.LABEL, Label.class).map(Label.END::equals).orElse(null),
        text(Option.DATE_FORMAT).orElse(null),
        choice(Option.FOUND_DATE_ORDER, DateOrder.class).orElse(null));
  }

  FileOptions fileOptions() {
    return new FileOptions(
        encoding().orElse(null),
        isSaved(Option.ENCODING),
        text(Option.SHEET).orElse(null),
        isSaved(Option.SHEET));
  }

  Optional<Step> foundStep() {
    return text(Option.FOUND_STEP).map(Step::parse);
  }

  Optional<Decimal> decimal() {
    return choice(Option.DECIMAL, Decimal.class);
  }

  Optional<Charset> encoding() {
    return text(Option.ENCODING).map(Charset::forName);
  }

  Optional<Resampling> resampling() {
    return text(Option.RESAMPLE).map(Resampling::parse);
  }

  List<DayOfWeek> weekend() {
    return list(Option.WEEKEND).stream()
        .map(day -> DayOfWeek.valueOf(day.toUpperCase(Locale.ROOT)))
        .toList();
  }

  List<LocalDate> dates() {
    return list(Option.HOLIDAY_DATES).stream().map(LocalDate::parse).toList();
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ReadOptions options
        && values.equals(options.values)
        && joins.equals(options.joins);
  }

  @Override
  public int hashCode() {
    return Objects.hash(values, joins);
  }

  @Override
  public String toString() {
    return "ReadOptions" + values + (joins.isEmpty() ? "" : " joining " + joins);
  }
}
