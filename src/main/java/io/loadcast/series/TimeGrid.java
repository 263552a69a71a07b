package io.loadcast.series;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/**
 * The start of every interval of a series, by index. Indices run on past the data in both
 * directions. Steps under a day are even in elapsed time, so a local day may hold 23 or 25 hours.
 */
public final class TimeGrid {
  private final Step step;
  private final WallClock clock;

  /** Index 0 on the wall. It places steps of a day or more. */
  private final LocalDateTime start;

  /** Index 0 as an instant. It places steps under a day. */
  private final long startSecond;

  private TimeGrid(Step step, WallClock clock, LocalDateTime start, long startSecond) {
    this.step = step;
    this.clock = clock;
    this.start = start;
    this.startSecond = startSecond;
  }

  /** A grid of local times in no known zone. */
  public static TimeGrid of(LocalDateTime start, Step step) {
    return of(start, step, WallClock.UNZONED);
  }

  /** A grid that starts at the beginning of a day. */
  public static TimeGrid of(LocalDate start, Step step) {
    return of(start.atStartOfDay(), step);
  }

  /** A grid in a zone, with that zone's clock changes. */
  public static TimeGrid of(ZonedDateTime start, Step step) {
    return ofEpochSecond(start.toEpochSecond(), step, WallClock.of(start.getZone()));
  }

  /** A grid from a time on the given clock. */
  @Internal
  public static TimeGrid of(LocalDateTime start, Step step, WallClock clock) {
    return new TimeGrid(step, clock, start, clock.epochSecond(start));
  }

  /** A grid from an instant, which settles an hour that the clock showed twice. */
  @Internal
  public static TimeGrid ofEpochSecond(long start, Step step, WallClock clock) {
    return new TimeGrid(step, clock, clock.localTime(start), start);
  }

  /** The time between intervals. */
  public Step step() {
    return step;
  }

  /** The zone, where one is known by name or as a fixed offset. */
  public Optional<ZoneId> zone() {
    return clock.zone();
  }

  @Internal
  public WallClock clock() {
    return clock;
  }

  /** The start of an interval on the wall clock. */
  public LocalDateTime localTime(int index) {
    long units = (long) index * step.amount();
    return switch (step.unit()) {
      case MINUTES -> clock.localTime(epochSecond(index));
      case DAYS -> start.plusDays(units);
      case MONTHS -> start.plusMonths(units);
    };
  }

  /** The start of an interval as an instant; empty where the place is unknown. */
  public Optional<Instant> instant(int index) {
    return clock.hasOffsets()
        ? Optional.of(Instant.ofEpochSecond(epochSecond(index)))
        : Optional.empty();
  }

  /** The start of an interval in seconds from 1970, counting unzoned times as UTC. */
  @Internal
  public long epochSecond(int index) {
    return step.isIntraday()
        ? startSecond + 60L * step.amount() * index
        : clock.epochSecond(localTime(index));
  }

  /** An interval's start in ISO 8601, as coarse as the step, with an offset where one is known. */
  public String format(int index) {
    LocalDateTime time = localTime(index);
    if (step.isIntraday()) {
      return clock.hasOffsets() ? time + offsetText(index) : time.toString();
    }
    String date = time.toLocalDate().toString();
    if (step.unit() == Step.Unit.DAYS || start.getDayOfMonth() != 1) {
      return date;
    }
    boolean years = step.amount() % 12 == 0 && start.getMonthValue() == 1;
    return date.substring(0, date.length() - (years ? 6 : 3));
  }

  private String offsetText(int index) {
    ZoneOffset offset = clock.offsetAt(epochSecond(index));
    return offset.getTotalSeconds() == 0 ? "+00:00" : offset.getId();
  }

  /** The same grid, counted from another interval. */
  @Internal
  public TimeGrid startingAt(int index) {
    return new TimeGrid(step, clock, localTime(index), epochSecond(index));
  }

  /** The first interval that starts at or after a time on the wall clock. */
  @Internal
  public int ceiling(LocalDateTime time) {
    if (step.isIntraday()) {
      return ceiling(clock.epochSecond(time));
    }
    ChronoUnit unit = step.unit() == Step.Unit.DAYS ? ChronoUnit.DAYS : ChronoUnit.MONTHS;
    int index = clamped(Math.floorDiv(unit.between(start, time), step.amount()) - 1);
    while (index < Integer.MAX_VALUE / 2 && localTime(index).isBefore(time)) {
      index++;
    }
    return index;
  }

  /** The first interval that starts at or after an instant. */
  @Internal
  public int ceiling(long epochSecond) {
    return step.isIntraday()
        ? clamped(-Math.floorDiv(startSecond - epochSecond, 60L * step.amount()))
        : ceiling(clock.localTime(epochSecond));
  }

  /** The first interval at or after a time in ISO 8601, from {@code 2002} to a full offset time. */
  @Internal
  public int ceiling(String isoTime) {
    String text = isoTime.strip().replace(' ', 'T');
    String shortest = "0000-01-01T00:00";
    String full =
        text.length() < shortest.length() ? text + shortest.substring(text.length()) : text;
    try {
      if (!full.matches(".*T.*[Z+-].*")) {
        return ceiling(LocalDateTime.parse(full));
      }
      OffsetDateTime time = OffsetDateTime.parse(full);
      return clock.hasOffsets() ? ceiling(time.toEpochSecond()) : ceiling(time.toLocalDateTime());
    } catch (DateTimeParseException e) {
      throw new InputException(
          "\""
              + isoTime
              + "\" is not a time. Write one like 2024, 2024-03, 2024-03-31 or 2024-03-31T18:30.",
          e);
    }
  }

  /** The interval at the same time on the wall clock, so many days earlier. */
  @Internal
  public int daysBefore(int index, int days) {
    return step.isIntraday() && !clock.rules().isFixedOffset()
        ? ceiling(localTime(index).minusDays(days))
        : index - (int) Math.round(days / step.inDays());
  }

  private static int clamped(long index) {
    return (int) Math.max(Integer.MIN_VALUE / 2, Math.min(Integer.MAX_VALUE / 2, index));
  }

  /** The grid at a step whose first interval holds an instant, on round local times. */
  @Internal
  public static TimeGrid holding(long first, Step step, WallClock clock) {
    LocalDateTime time = clock.localTime(first);
    LocalDate day = time.toLocalDate();
    return switch (step.unit()) {
      case MINUTES ->
          ofEpochSecond(
              first - time.toLocalTime().toSecondOfDay() % (60L * step.amount()), step, clock);
      case DAYS ->
          of(
              (step.amount() % 7 == 0 ? day.with(DayOfWeek.MONDAY) : day).atStartOfDay(),
              step,
              clock);
      case MONTHS ->
          of(
              day.withDayOfMonth(1)
                  .minusMonths((day.getMonthValue() - 1) % Math.min(12, step.amount()))
                  .atStartOfDay(),
              step,
              clock);
    };
  }

  /** The interval that holds an instant. */
  @Internal
  public int floor(long epochSecond) {
    int index = ceiling(epochSecond);
    return epochSecond(index) > epochSecond ? index - 1 : index;
  }
}
