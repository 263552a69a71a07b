package io.loadcast.screen;

import io.loadcast.series.DayTypes;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Quantiles;
import java.time.LocalDateTime;

/** Says whether a reading starts an {@link Excursion}, by limits far beyond the series's usual. */
final class Onsets {
  /** An abrupt change is this many times the series's noise, and this share of its load. */
  private static final double NOISE_MULTIPLE = 7;

  private static final double LEAST_CHANGE = 0.15;

  /** From one day to the next, holidays and weather move the load more than within a day. */
  private static final double DAILY_NOISE_MULTIPLE = 4;

  private static final double LEAST_DAILY_CHANGE = 0.35;
  private static final double LEAST_COARSE_CHANGE = 0.5;

  /** It also exceeds by this factor nearly all changes ever accepted at that time of day. */
  private static final double PRECEDENT_MULTIPLE = 1.5;

  private static final int ENVELOPE_DAYS = 28;

  /** A reading this many times the highest so far is suspect however it came about. */
  static final double EXTREME = 3;

  /** So is one that is this share of the base load, and far more than the noise, below it. */
  private static final double COLLAPSE = 0.4;

  /** Or under this share of the base load, however noisy the series. */
  private static final double VANISHED = 0.03;

  private final LoadSeries series;
  private final SoundPast past;

  Onsets(LoadSeries series, SoundPast past) {
    this.series = series;
    this.past = past;
  }

  /**
   * 1 for a rise, -1 for a fall, and 0 for a reading that is sound.
   *
   * @param high the greatest size accepted so far
   */
  int at(int index, double value, Tolerances usual, double high) {
    if (high > 0 && Math.abs(value) > EXTREME * (high + usual.noise())) {
      return value > 0 ? 1 : -1;
    }
    if (usual.low() > usual.level() / 50 && Math.abs(value) < VANISHED * usual.low()) {
      return -1;
    }
    if (past.fine
        && usual.low() > 0
        && value < usual.low() - Math.max(COLLAPSE * usual.low(), 4 * usual.noise())
        && isBelowAllOfTheYear(index, value)) {
      return isReal(index, value) ? 0 : -1;
    }
    int before = past.previous(index);
    double surprise = past.surprise(value, index, before);
    double size = Math.max(Math.abs(past.at(before)), usual.level() / 2);
    if (!(Math.abs(surprise) > LEAST_CHANGE * size)) {
      return 0;
    }
    boolean daily = past.day == 1 || index - before > 3 * past.hour;
    double share = daily || startsDay(index) ? LEAST_DAILY_CHANGE : LEAST_CHANGE;
    double limit =
        Math.max(
            (past.fine ? share : LEAST_COARSE_CHANGE) * size,
            (past.fine && past.day == 1 ? DAILY_NOISE_MULTIPLE : NOISE_MULTIPLE) * usual.noise());
    int sign = value > past.at(before) ? 1 : -1;
    return Math.abs(surprise) > limit
            && isUnprecedented(index, value, surprise, sign)
            && (sign > 0 || !isReal(index, value))
        ? sign
        : 0;
  }

  private boolean isUnprecedented(int index, double value, double surprise, int sign) {
    Quantiles envelope = past.around(index, past.fine ? ENVELOPE_DAYS : Math.max(3, past.season));
    Quantiles surprises = past.surprisesAround(index, past.year / past.day);
    // After a long gap the weather may have changed, so the load must be well outside.
    boolean afterGap = index - past.previous(index) > 3 * past.hour;
    double edge = envelope.at(sign > 0 ? 1 : 0);
    double margin = (afterGap ? LEAST_DAILY_CHANGE : LEAST_CHANGE / 3) * Math.abs(edge);
    double usual = past.usual(index, index);
    boolean smooth = surprises.highest(1) < Math.abs(surprise) / NOISE_MULTIPLE;
    // On a smooth load, a fall into the range of the weekends is still a fall.
    boolean outside =
        sign * (value - edge) > margin
            || (smooth && !afterGap && sign * (value - usual) > Math.abs(surprise) / 2);
    return envelope.count() >= 3
        && outside
        && Math.abs(surprise) > PRECEDENT_MULTIPLE * surprises.highest(1);
  }

  private boolean isBelowAllOfTheYear(int index, double value) {
    return !(value >= (1 - COLLAPSE / 2) * past.around(index, past.year / past.day).at(0));
  }

  /** A site may close on a holiday, and solar panels may turn its load into export by day. */
  boolean isReal(int index, double value) {
    if (!past.fine) {
      return false;
    }
    LocalDateTime time = series.grid().localTime(index);
    return (DayTypes.of(series).isHoliday(time.toLocalDate()) && value > 0)
        || (past.day > 1 && value < 0 && time.getHour() >= 8 && time.getHour() < 18);
  }

  private boolean startsDay(int index) {
    return series.grid().localTime(index).getHour() == 0;
  }
}
