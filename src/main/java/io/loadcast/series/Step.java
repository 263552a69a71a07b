package io.loadcast.series;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The time between readings, from a minute to a year: so many minutes, days or months. */
public final class Step {
  private static final int MINUTES_PER_DAY = 1440;
  private static final double DAYS_PER_YEAR = 365.2425;
  private static final Pattern TEXT = Pattern.compile("(\\d{1,6}) ?(min|h|d|w|mo|q|y)");

  /** Minutes are elapsed time. Days and months follow the calendar, whatever their length. */
  @Internal
  public enum Unit {
    MINUTES,
    DAYS,
    MONTHS
  }

  private final int amount;
  private final Unit unit;

  private Step(int amount, Unit unit) {
    if (amount < 1) {
      throw new InputException("A step must be a minute or longer.");
    }
    this.amount = amount;
    this.unit = unit;
  }

  /** A step of so many minutes. Whole days become calendar days. */
  public static Step minutes(int count) {
    return count % MINUTES_PER_DAY == 0
        ? days(count / MINUTES_PER_DAY)
        : new Step(count, Unit.MINUTES);
  }

  /** A step of so many hours. */
  public static Step hours(int count) {
    return minutes(Math.multiplyExact(60, count));
  }

  /** A step of so many calendar days; 7 for weekly data. */
  public static Step days(int count) {
    return new Step(count, Unit.DAYS);
  }

  /** A step of so many months; 3 for quarters and 12 for years. */
  public static Step months(int count) {
    return new Step(count, Unit.MONTHS);
  }

  /**
   * Reads {@code 15min}, {@code 1h}, {@code 1d}, {@code 1w}, {@code 1mo}, {@code 1q} or {@code 1y}.
   */
  public static Step parse(String text) {
    Matcher parts = TEXT.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches() || Integer.parseInt(parts.group(1)) == 0) {
      throw new InputException(
          "\"" + text + "\" is not a span of time. Write one like 15min, 1h, 7d, 1w, 1mo or 1y.");
    }
    int count = Integer.parseInt(parts.group(1));
    return switch (parts.group(2)) {
      case "min" -> minutes(count);
      case "h" -> hours(count);
      case "d" -> days(count);
      case "w" -> days(7 * count);
      case "mo" -> months(count);
      case "q" -> months(3 * count);
      default -> months(12 * count);
    };
  }

  @Internal
  public int amount() {
    return amount;
  }

  @Internal
  public Unit unit() {
    return unit;
  }

  /** Whether the step is counted in minutes, so that the time of day matters. */
  @Internal
  public boolean isIntraday() {
    return unit == Unit.MINUTES;
  }

  /** The step's usual length in days. */
  @Internal
  public double inDays() {
    return switch (unit) {
      case MINUTES -> (double) amount / MINUTES_PER_DAY;
      case DAYS -> amount;
      case MONTHS -> amount * DAYS_PER_YEAR / 12;
    };
  }

  /** So many of these steps as one. */
  @Internal
  public Step times(int count) {
    int all = Math.multiplyExact(amount, count);
    return unit == Unit.MINUTES ? minutes(all) : new Step(all, unit);
  }

  /** The whole number of steps nearest to so many days, and at least 1. */
  @Internal
  public int stepsIn(double days) {
    return (int) Math.max(1, Math.round(days / inDays()));
  }

  /** Steps in the season that load repeats best: a week up to daily data, and a year beyond. */
  @Internal
  public int season() {
    return stepsIn(inDays() <= 1 ? 7 : DAYS_PER_YEAR);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Step step && amount == step.amount && unit == step.unit;
  }

  @Override
  public int hashCode() {
    return 31 * amount + unit.name().hashCode();
  }

  /** The form that {@link #parse} reads. */
  @Override
  public String toString() {
    return switch (unit) {
      case MINUTES -> amount % 60 == 0 ? amount / 60 + "h" : amount + "min";
      case DAYS -> amount % 7 == 0 ? amount / 7 + "w" : amount + "d";
      case MONTHS -> amount % 12 == 0 ? amount / 12 + "y" : amount + "mo";
    };
  }
}
