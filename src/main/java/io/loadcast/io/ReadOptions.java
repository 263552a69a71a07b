package io.loadcast.io;

import io.loadcast.core.Internal;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.option.Resampling;
import io.loadcast.series.HolidaySet;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read what a file does not say about itself. Whatever is left out is inferred from the
 * file. Options are immutable: each {@code with} method returns a copy.
 *
 * <p>Column names are matched without regard to case or stray spaces.
 */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(OptionValues.NONE);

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

  private final OptionValues values;

  ReadOptions(OptionValues values) {
    this.values = values;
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

  /**
   * More columns that describe a series, and so have one value in all its rows, as a parent does.
   */
  public ReadOptions withAttributes(Collection<String> columns) {
    List<String> all =
        Stream.concat(values.list(Option.ATTRIBUTES).stream(), columns.stream())
            .distinct()
            .toList();
    return columns.isEmpty() ? this : with(Option.ATTRIBUTES, all);
  }

  /** One more file of drivers, matched by time. It may have another step or offset. */
  public ReadOptions withJoin(Path file) {
    return new ReadOptions(values.withJoin(file));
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

  /** Whether the readings are a meter's running total, whose differences are the load. */
  public ReadOptions withRegister(boolean runningTotal) {
    return with(Option.REGISTER, Boolean.toString(runningTotal));
  }

  /** The load as import less export, for a file that has both. Otherwise it is the import. */
  public ReadOptions withNet() {
    return with(Option.NET, "true");
  }

  /** The public holidays of a country or region, such as {@code FR} or {@code AU-VIC}. */
  public ReadOptions withHolidays(String region) {
    return withHolidays(List.of()).with(Option.HOLIDAY_REGION, region);
  }

  /** These holidays, past and future. */
  public ReadOptions withHolidays(Collection<LocalDate> dates) {
    HolidaySet holidays = HolidaySet.of(dates);
    OptionValues dated =
        values
            .with(Option.HOLIDAY_DATES, holidays.dateTexts())
            .with(Option.HOLIDAY_REGION, List.of());
    List<String> names = holidays.nameTexts();
    return new ReadOptions(
        names.isEmpty()
            ? dated.without(Option.HOLIDAY_NAMES)
            : dated.with(Option.HOLIDAY_NAMES, names));
  }

  /** The weekly days of rest, in place of Saturday and Sunday. */
  public ReadOptions withWeekend(Set<DayOfWeek> days) {
    return with(Option.WEEKEND, days.stream().sorted().map(OptionValues::word).toList());
  }

  /** These options, except where {@code given} says otherwise. */
  @Internal
  public ReadOptions overriddenBy(ReadOptions given) {
    return new ReadOptions(values.overriddenBy(given.values));
  }

  /** Everything but the joined files: a saved model never names a file to be opened. */
  @Internal
  public State state() {
    return values.state();
  }

  @Internal
  public static ReadOptions restore(State state) {
    return new ReadOptions(OptionValues.restore(state));
  }

  /** Each option and finding with its value, in the words of the model format. */
  @Internal
  public Table describe() {
    return values.describe();
  }

  /** The files of drivers. */
  @Internal
  public List<Path> joins() {
    return values.joins();
  }

  /** The options as the reader takes them. */
  @Internal
  public OptionValues values() {
    return values;
  }

  private ReadOptions with(Option option, List<String> value) {
    return new ReadOptions(values.with(option, value));
  }

  private ReadOptions with(Option option, String value) {
    return with(option, List.of(value));
  }

  private ReadOptions with(Option option, Enum<?> value) {
    return with(option, OptionValues.word(value));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ReadOptions options && values.equals(options.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
