package io.loadcast.features;

import io.loadcast.series.Step;

/**
 * The lengths, in steps, over which load repeats.
 *
 * @param fine whether the step is a day or less, so that weekdays and holidays matter
 * @param hour 1 for steps of an hour or more
 * @param day 1 for steps of a day or more
 * @param season a week for fine steps and a year for coarse ones; 1 if the history is too short
 */
record SeasonalPeriods(boolean fine, int hour, int day, int season) {
  static SeasonalPeriods of(Step step, boolean seasonal) {
    return new SeasonalPeriods(
        step.inDays() <= 1,
        step.stepsIn(1 / 24.0),
        step.stepsIn(1),
        seasonal ? step.season() : step.stepsIn(1));
  }

  boolean seasonal() {
    return season > day;
  }

  /** The steps that the inputs of one row cannot do without. */
  int reach() {
    return fine ? season + day : Math.max(3, season + 1);
  }

  /** The steps that the inputs of one row read when they are there. */
  int memory() {
    return fine ? 5 * season + 7 * day : 3 * reach();
  }
}
