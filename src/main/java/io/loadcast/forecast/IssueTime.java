package io.loadcast.forecast;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.series.WallClock;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;

/** When a forecast is issued: at a time of day, or at one date and time. */
@Internal
public record IssueTime(String text) {
  /** Readings may run so long past a time of day, in seconds, before it means the next day's. */
  private static final long OVERRUN = 6 * 3600;

  /** Reads {@code 09:00}, {@code 2024-07-16T09:00} with or without an offset, or {@code now}. */
  public static IssueTime parse(String given) {
    String text = given.strip().replace(' ', 'T').replaceFirst("^\\d:", "0$0");
    if (text.equalsIgnoreCase("now")) {
      return new IssueTime(
          OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.MINUTES).toString());
    }
    IssueTime time = new IssueTime(text);
    try {
      time.near(0, WallClock.UNZONED);
    } catch (DateTimeParseException e) {
      throw new InputException(
          "withIssueTime("
              + given
              + "): give a time of day such as 09:00, a date and time such as 2024-07-16T09:00, or now.",
          e);
    }
    return time;
  }

  /** Whether it comes every day. */
  public boolean isDaily() {
    return !text.contains("T");
  }

  /** The instant that it means for readings that end at another, both in seconds from 1970. */
  long near(long readingsEnd, WallClock clock) {
    if (isDaily()) {
      return atOrAfter(readingsEnd - OVERRUN, clock);
    }
    if (!text.matches(".*T.*[Z+-].*")) {
      return clock.epochSecond(LocalDateTime.parse(text));
    }
    OffsetDateTime time = OffsetDateTime.parse(text);
    return clock.hasOffsets() ? time.toEpochSecond() : clock.epochSecond(time.toLocalDateTime());
  }

  /** The first showing of a daily time from an instant on. */
  public long atOrAfter(long instant, WallClock clock) {
    LocalDate day = clock.localTime(instant).toLocalDate();
    return on(day, clock) >= instant ? on(day, clock) : on(day.plusDays(1), clock);
  }

  /** A daily time on one day. */
  public long on(LocalDate day, WallClock clock) {
    return clock.epochSecond(day.atTime(LocalTime.parse(text)));
  }
}
