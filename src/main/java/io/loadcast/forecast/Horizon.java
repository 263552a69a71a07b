package io.loadcast.forecast;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.series.Step;
import org.jspecify.annotations.Nullable;

/** How far ahead to forecast: a number of steps, or a span of time. */
public final class Horizon {

  /** Nearly two years of minutes. */
  @Internal public static final int MOST_STEPS = 1_000_000;

  private final int steps;
  private final @Nullable Step span;

  private Horizon(int steps, @Nullable Step span) {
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

  /** The number of steps for a series with this step. A span is rounded to the nearest. */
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
    return text.isEmpty() ? usual() : parse(text);
  }

  /** What {@link #parse} reads, or nothing for the usual one. */
  @Override
  public String toString() {
    return span != null ? span.toString() : steps > 0 ? Integer.toString(steps) : "";
  }

  private static int checked(int count) {
    if (count < 1 || count > MOST_STEPS) {
      throw new InputException(
          "A horizon of " + count + " steps is not possible. Give 1 to " + MOST_STEPS + ".");
    }
    return count;
  }
}
