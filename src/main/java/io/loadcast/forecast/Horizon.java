package io.loadcast.forecast;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Period;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What to forecast: a number of steps, a span of time, or a named period.
 *
 * <pre>{@code
 * Horizon bid = Horizon.covering("tomorrow").withIssueTime("09:00");
 * }</pre>
 */
public final class Horizon {

  /** Nearly two years of minutes. */
  @Internal public static final int MOST_STEPS = 1_000_000;

  private static final String TOMORROW = "tomorrow";
  private static final String FOR = "for ";
  private static final String AT = " at ";

  private final int steps;
  private final @Nullable Step span;

  private final String period;
  private final @Nullable IssueTime issueTime;

  private Horizon(int steps, @Nullable Step span) {
    this(steps, span, "", null);
  }

  private Horizon(int steps, @Nullable Step span, String period, @Nullable IssueTime issueTime) {
    this.period = period;
    this.issueTime = issueTime;
    this.steps = steps;
    this.span = span;
  }

  /** So many steps of the series, whatever their length. */
  public static Horizon steps(int count) {
    return new Horizon(checked(count), null);
  }

  /** A day for steps under a day; otherwise 7 days, 13 weeks, 12 months, 4 quarters or 5 years. */
  public static Horizon usual() {
    return new Horizon(0, null);
  }

  /** Reads a number of steps, such as {@code 24}, or a span, such as {@code 36h} or {@code 7d}. */
  public static Horizon parse(String text) {
    return text.strip().matches("-?\\d{1,9}")
        ? steps(Integer.parseInt(text.strip()))
        : new Horizon(0, Step.parse(text));
  }

  /**
   * A period on the local clock, however late the readings are: {@code tomorrow}, a date, a month,
   * or {@code A..B} with both ends. Tomorrow is the day after the issue time or, with none, after
   * the last reading.
   */
  public static Horizon covering(String period) {
    String text = period.strip();
    if (text.equalsIgnoreCase(TOMORROW)) {
      return new Horizon(0, null, TOMORROW, null);
    }
    if (!text.matches("\\d{4}.*")) {
      throw new InputException(
          "Horizon.covering("
              + period
              + "): give tomorrow, a date such as 2024-07-17, or a range such as 2024-07-17..2024-07-23.");
    }
    InputException.at("Horizon.covering(" + period + ")", () -> Period.parse(text));
    return new Horizon(0, null, text, null);
  }

  /**
   * Sets when the forecast is issued: {@code 2024-07-16T09:00}, {@code now}, or a time of day such
   * as {@code 09:00}. That is the first such time after the readings end, or up to six hours
   * before. Later readings and weather forecasts are not used, and steps are counted from it.
   */
  public Horizon withIssueTime(String time) {
    return new Horizon(steps, span, period, IssueTime.parse(time));
  }

  /** The period as it was named, or nothing. */
  @Internal
  public String period() {
    return period;
  }

  @Internal
  public boolean isTomorrow() {
    return period.equals(TOMORROW);
  }

  @Internal
  public Optional<IssueTime> issueTime() {
    return Optional.ofNullable(issueTime);
  }

  /** Whether it goes by the clock, rather than from the last reading. */
  @Internal
  public boolean isScheduled() {
    return !period.isEmpty() || issueTime != null;
  }

  /** Whether no length and no period was given. */
  @Internal
  public boolean isUsual() {
    return steps == 0 && span == null && period.isEmpty();
  }

  /** This horizon, with what it leaves open taken from a model's own. */
  @Internal
  public Horizon over(Horizon own) {
    Horizon length = isUsual() ? own : this;
    boolean keepsTime = issueTime == null && (isUsual() || !period.isEmpty());
    return new Horizon(
        length.steps, length.span, length.period, keepsTime ? own.issueTime : issueTime);
  }

  /** The same without an issue time that comes only once, as a saved model keeps it. */
  @Internal
  public Horizon lasting() {
    return new Horizon(steps, span, period, issueTime().filter(IssueTime::isDaily).orElse(null));
  }

  /** Places it on a series. {@code fleetEnd} is when the latest series of its fleet ends. */
  @Internal
  public Delivery on(LoadSeries series, long fleetEnd) {
    return Deliveries.of(this, series, fleetEnd);
  }

  /** The index after the last step. From midnight, days are whole, whatever their hours. */
  int endFrom(TimeGrid grid, int first) {
    int count = stepsOf(grid.step());
    boolean inDays = steps == 0 && (span == null || span.unit() == Step.Unit.DAYS);
    LocalDateTime start = grid.localTime(first);
    return inDays && grid.step().isIntraday() && start.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? grid.ceiling(start.plusDays(span == null ? 1 : span.amount()))
        : first + count;
  }

  /**
   * The number of steps for a series with this step. A span is rounded to the nearest. A named
   * period counts as the usual horizon, since its steps depend on where the readings end.
   */
  public int stepsOf(Step step) {
    if (span != null) {
      // Thirty days are near enough to a month.
      if (span.inDays() < 0.9 * step.inDays()) {
        throw new InputException(
            "A span of "
                + span
                + " is shorter than the data's step of "
                + step
                + ". Give "
                + step
                + " or more.");
      }
      return checked(step.stepsIn(span.inDays()));
    }
    if (steps > 0) {
      return steps;
    }
    return switch (step.unit()) {
      case MINUTES -> step.stepsIn(1);
      case DAYS -> step.stepsIn(step.amount() < 7 ? 7 : 91);
      case MONTHS -> step.amount() < 12 ? 12 / step.amount() : 5;
    };
  }

  /** The horizon whose {@link #toString} this is. */
  @Internal
  public static Horizon restore(String text) {
    String[] parts = text.split(AT, 2);
    Horizon length =
        parts[0].startsWith(FOR)
            ? covering(parts[0].substring(FOR.length()))
            : parts[0].isEmpty() ? usual() : parse(parts[0]);
    return parts.length == 1 ? length : length.withIssueTime(parts[1]);
  }

  /** What {@link #parse} reads, or nothing for the usual one; or as in "for tomorrow at 09:00". */
  @Override
  public String toString() {
    String length = span != null ? span.toString() : steps > 0 ? Integer.toString(steps) : "";
    return (period.isEmpty() ? length : FOR + period)
        + (issueTime == null ? "" : AT + issueTime.text());
  }

  private static int checked(int count) {
    if (count < 1 || count > MOST_STEPS) {
      throw new InputException(
          "A horizon of " + count + " steps is not possible. Give 1 to " + MOST_STEPS + ".");
    }
    return count;
  }

  /** A series as it stood at the issue time. A named date may be past by now. */
  @Internal
  public LoadSeries known(LoadSeries series, long fleetEnd) {
    Horizon timeless =
        period.isEmpty() || isTomorrow() ? this : new Horizon(0, null, "", issueTime);
    return timeless.on(series, fleetEnd).known(series);
  }

  /** The interval that holds the time this long before an instant. */
  @Internal
  public int before(long instant, TimeGrid grid) {
    return span == null
        ? grid.floor(instant) - steps
        : grid.floor(TimeGrid.ofEpochSecond(instant, span, grid.clock()).epochSecond(-1));
  }
}
