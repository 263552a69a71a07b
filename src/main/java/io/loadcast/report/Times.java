package io.loadcast.report;

import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.text.Digits;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Times in words, on the series's own clock. {@code clock.js} writes them in the same way. */
final class Times {
  static final List<String> WEEKDAYS =
      Arrays.stream(DayOfWeek.values())
          .map(day -> day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH))
          .toList();
  static final List<String> MONTHS =
      Arrays.stream(Month.values())
          .map(month -> month.getDisplayName(TextStyle.SHORT, Locale.ENGLISH))
          .toList();

  /** The finest part of a time that a step makes worth showing. */
  enum Grain {
    MINUTE("EEE d MMM uuuu, HH:mm"),
    DAY("EEE d MMM uuuu"),
    MONTH("MMM uuuu"),
    YEAR("uuuu");

    private final DateTimeFormatter format;

    Grain(String pattern) {
      this.format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    }

    static Grain of(Step step) {
      return switch (step.unit()) {
        case MINUTES -> MINUTE;
        case DAYS -> DAY;
        case MONTHS -> step.amount() % 12 == 0 ? YEAR : MONTH;
      };
    }
  }

  private Times() {}

  /** An interval's start. An hour that the clock showed twice has its offset. */
  static String text(TimeGrid grid, int index) {
    LocalDateTime time = grid.localTime(index);
    boolean twice =
        grid.step().isIntraday() && grid.clock().rules().getValidOffsets(time).size() > 1;
    return Grain.of(grid.step()).format.format(time)
        + (twice
            ? " " + ZoneId.ofOffset("UTC", grid.clock().offsetAt(grid.epochSecond(index)))
            : "");
  }

  /** The same without the year, where the time of day is what tells rows apart. */
  static String brief(TimeGrid grid, int index) {
    return text(grid, index).replaceFirst(" \\d+,", ",");
  }

  static String date(LocalDate date) {
    return Grain.DAY.format.format(date);
  }

  static String hour(TimeGrid grid, int index) {
    return grid.localTime(index).toLocalTime().toString();
  }

  /** A time as a sentence has it: "on Tue 16 Jul 2024 at 18:00" or "in Jul 2024". */
  static String when(TimeGrid grid, int index) {
    String lead = grid.step().unit() == Step.Unit.MONTHS ? "in " : "on ";
    return (grid.step().equals(Step.days(7)) ? "in the week from " : lead)
        + text(grid, index).replace(", ", " at ");
  }

  static String period(TimeGrid grid, int first, int last) {
    if (first == last) {
      return text(grid, first);
    }
    boolean oneDay = grid.localTime(first).toLocalDate().equals(grid.localTime(last).toLocalDate());
    return text(grid, first) + " to " + (oneDay ? hour(grid, last) : text(grid, last));
  }

  /** The length of so many steps, such as "36 hours" or "1 year". */
  static String span(Step step, int steps) {
    long amount = (long) step.amount() * steps;
    return switch (step.unit()) {
      case MINUTES ->
          amount % 1440 == 0 && amount > 1440
              ? Digits.count(amount / 1440, "day")
              : inUnits(amount, "minute", 60, "hour");
      case DAYS -> step.amount() == 7 ? Digits.count(steps, "week") : Digits.count(amount, "day");
      case MONTHS -> inUnits(amount, "month", 12, "year");
    };
  }

  private static String inUnits(long amount, String small, int ratio, String large) {
    return amount % ratio == 0 ? Digits.count(amount / ratio, large) : Digits.count(amount, small);
  }

  /** Whose clock the times are on. */
  static String zone(TimeGrid grid) {
    return grid.zone()
        .map(zone -> zone instanceof ZoneOffset offset ? ZoneId.ofOffset("UTC", offset) : zone)
        .map(ZoneId::getId)
        .orElse("local, as in the data");
  }

  /** An instant, to the minute, on a grid's clock. */
  static String instant(TimeGrid grid, long epochSecond) {
    return Grain.MINUTE.format.format(grid.clock().localTime(epochSecond));
  }
}
