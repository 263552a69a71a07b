package io.loadcast.methods.ensemble;

import io.loadcast.core.Internal;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;

/**
 * The size of network that a history can support.
 *
 * @param units in each branch
 * @param rows the most that a network draws
 * @param steps of Levenberg-Marquardt
 * @param refinements of each step
 * @param overlap about how many of those rows share a day, or one window of a longer horizon
 */
@Internal
public record NetworkSizes(int units, int rows, int steps, int refinements, double overlap) {
  private static final int ROWS = 24_000;
  private static final int STEPS = 8;

  /** A history that supports every refinement gains about 1% from so many steps instead. */
  private static final int AMPLE_STEPS = 10;

  /** With a row a day, J'J is from nearly every row, and each step goes further. */
  private static final int DAILY_STEPS = 6;

  /**
   * Each refinement takes so many days of history, since a closer fit to fewer learns their noise.
   * Without the weather, more of the load is noise.
   */
  private static final double DAYS_TO_A_REFINEMENT = 60;

  private static final double DAYS_WITHOUT_WEATHER = 120;
  private static final int FEWEST_REFINEMENTS = 2;
  private static final int MOST_REFINEMENTS = 8;

  private static final int MOST_UNITS = 10;

  /** Errors further apart than this have little in common, however long the horizon. */
  private static final double MOST_DAYS = 30;

  public static NetworkSizes of(LoadSeries history, int horizon) {
    // Readings closer than an hour add little that their neighbours do not say.
    double hourly = history.readings() / (double) history.step().stepsIn(1 / 24.0);
    int units = (int) Math.max(3, Math.min(MOST_UNITS, Math.round(Math.pow(hourly, 0.23))));
    int day = history.step().stepsIn(1);
    double perDay = Math.max(1, day * Math.min(1, ROWS / (double) history.readings()));
    double days = Math.max(1, Math.min(MOST_DAYS, horizon / (double) day));
    boolean weather =
        history.drivers().stream()
            .anyMatch(d -> d.isKnownAhead() && d.kind() != Driver.Kind.HOLIDAY);
    double supported =
        history.readings()
            * history.step().inDays()
            / (weather ? DAYS_TO_A_REFINEMENT : DAYS_WITHOUT_WEATHER);
    int refinements = (int) Math.max(FEWEST_REFINEMENTS, Math.min(MOST_REFINEMENTS, supported));
    int steps =
        !history.step().isIntraday()
            ? DAILY_STEPS
            : refinements == MOST_REFINEMENTS ? AMPLE_STEPS : STEPS;
    return new NetworkSizes(units, ROWS, steps, refinements, perDay * days);
  }

  /** Whether the history is long enough for the closest fit. */
  public boolean isAmple() {
    return refinements == MOST_REFINEMENTS;
  }
}
