package io.loadcast.tuning;

import io.loadcast.core.Internal;
import java.util.Locale;

/**
 * A tuned constant that acts when a model forecasts. A zip saves each under its name in lower case,
 * so retuning one here changes no saved model. Those that act only in training stay with their
 * code.
 */
@Internal
public enum Constant {
  /** The last day's share of the excess over the baseline that is carried into a forecast. */
  EXCESS_DAY_SHARE(0.5),
  /** The last week's share. The last four weeks have the rest, so a new level is followed. */
  EXCESS_WEEK_SHARE(0.3),
  /** The days in which the last day's excess, and unusual weather, fade by a factor of e. */
  EXCESS_DAY_FADE(4),
  EXCESS_WEEK_FADE(14),
  /** Half of a month's excess is taken to pass if its square is so many weekly variances. */
  EXCESS_REVERSION(3),

  /** Unusual weather lasts longer than other excess, by this factor. */
  WEATHER_PERSISTENCE(1.4),
  /** Half-lives in days of a driver's moving averages: rooms, walls and the ground. */
  DRIVER_HALF_LIVES(0.25, 1, 4),
  /** Days read before the longest lag, so that those averages forget where they began. */
  RUN_IN_DAYS(60),

  /** The prior deviation of a baseline term that is left all but free. Most others have 1. */
  BASELINE_FREE(10),
  /** The latest stretch of the trend matters most, as the forecast carries on from it. */
  BASELINE_LATEST_TREND(3),
  /** The days between bends of the trend, on a history of under a year. */
  BASELINE_SHORT_TREND_DAYS(56),
  /** Weekdays, bridge days and lost working days have large effects. */
  BASELINE_DAY_TYPE(2),
  /** A ten-day part of the year is seen once a year, so its effect is held small. */
  BASELINE_PART_OF_YEAR(0.35),
  /** Days off follow the working year less: in its parts, and in its waves. */
  BASELINE_DAY_OFF(0.6, 0.5),
  /** Temperature's effect changes a little with the season and the day type. */
  BASELINE_INTERACTION(0.3),
  /** And less still from one year to the next. */
  BASELINE_WEATHER_TREND(0.1),
  /** Beside the temperature itself: its three averages, the day's high, and two hours earlier. */
  BASELINE_TEMPERATURE(0.7, 0.5, 0.3, 0.3, 0.5),

  /** A special day's effect is a few per cent of the load, so its weight is left all but free. */
  BASELINE_SPECIAL_DAY(40),

  /** The share of a special day's effect that is taken as sure. Lags foretell some of the rest. */
  SPECIAL_DAY_SHARE(0.5),

  /**
   * An effect is halved at so many times the variance of noise, and so many years of none join it.
   */
  SPECIAL_DAY_SHRINKAGE(4, 0.25),

  /**
   * What another year's day counts for if it is the next day of the festival, or of another type.
   */
  SPECIAL_DAY_LIKENESS(0.25, 0.3),

  /** Errors are noisy and drift is slow, so many days correct a forecast. */
  CORRECTION_DAYS(28),
  /** And only this share of their mean does. */
  CORRECTION_SHARE(0.5),
  /** No error counts there for more than so many mean errors. */
  CORRECTION_LIMIT(2.5),

  /** Each later day of the horizon keeps this share of the correction. */
  CORRECTION_FADE(0.6),

  /** The weights that training set count as so many independent recent errors. */
  ONLINE_PRIOR(4),

  /** A day of readings is worth up to so many of those, as the members differ by time of day. */
  ONLINE_ERRORS_IN_A_DAY(6),

  /**
   * The weights move half of the way where that would have saved this share of the recent error,
   * plus the second share times the root of the days beyond the first.
   */
  ONLINE_SAVING(0.03, 0.1),

  /** So few rounds of descent suffice, as each is cautious enough not to overshoot. */
  ONLINE_ROUNDS(10),
  ONLINE_DAMPING(0.35),

  /** Errors grow as this power of the lead: less than a random walk's half, as load is seasonal. */
  ERROR_GROWTH(0.3),
  /** Bands follow the errors of so many days, or steps if those are longer. */
  ADAPTIVE_SPAN(42),
  /**
   * A day's errors count half after so many: quick enough for a new regime, and not for a storm.
   */
  ADAPTIVE_HALF_LIFE(14),
  /** The calibration counts as so many recent errors: for the 80% band, and for the tails. */
  ADAPTIVE_PRIOR(10, 40),
  /** It counts half as much once the errors' number times their squared log ratio to it is this. */
  ADAPTIVE_DOUBT(4),
  /** A band reaches this share of the load's range beyond its records, soon after the origin. */
  BAND_REACH(0.4),

  /** With so many seasons of history, a pooled model errs the root of 2 times more than usual. */
  POOLED_SHORT_SEASONS(0.8),
  /** And this many times more on a type of day that the series has not yet shown. */
  POOLED_UNSEEN_DAY(2),

  /** Weather is held within the range of training, widened on each side by this share of it. */
  WEATHER_MARGIN(0.5),
  /**
   * The weather scenarios of a long horizon. Each costs one forecast, and sixty show one in ten.
   */
  SCENARIOS(60),
  /**
   * A past year is shifted by up to so many days, since a few years alone show too little weather.
   */
  SCENARIO_SHIFT_DAYS(30),
  /** The days in which the last known temperature gives way to a scenario's, by a factor of e. */
  SCENARIO_FADE_DAYS(3),
  /** Other drivers may grow, so they get more room. */
  OTHER_DRIVER_MARGIN(2),

  /** For each long-term smoother, the level's variance in a year over that of passing errors. */
  SMOOTHER_LEVEL_RATIOS(0.03, 0.15, 0.7, 3, 20),
  /** The variance of the fading growth in a year, over the level's. */
  SMOOTHER_SLOPE_RATIOS(0.1, 1),
  /** The share of their prior variance by which the yearly waves change in a year. */
  SMOOTHER_SEASON_CHANGES(0.004, 0.04),
  /** The share of the fading growth that is left after a year. */
  SMOOTHER_DAMPING(0.9),
  /** The prior variance of a growth that never fades, over the level's. */
  SMOOTHER_LASTING_GROWTH(0.1),
  /** The share of the passing errors that lingers, as a cold spell does. */
  SMOOTHER_SWING_SHARE(0.6),
  SMOOTHER_SWING_DAYS(25),
  /** The size of error, as a share of the load, that is assumed before any is seen. */
  SMOOTHER_LIKELY_ERROR(0.03),
  /** The years after which a smoother's record is forgotten by a factor of e. */
  SMOOTHER_MEMORY_YEARS(8),
  /** Likelihoods are raised to this power, since none of the smoothers is the truth. */
  SMOOTHER_TEMPER(0.7),
  /** The prior variance of the first yearly wave, and the power by which later ones fall. */
  SMOOTHER_WAVE_PRIOR(4, 3),
  /** Prior variances for days off, a month's length, temperature and other drivers. */
  SMOOTHER_INPUT_PRIORS(100, 1000, 10, 1),
  /** The usual weather is the mean of so many years. */
  CLIMATE_YEARS(10),
  /** Drift is the mean rise over so many years, shrunk as if by so many more with none. */
  DRIFT_YEARS(12, 1),
  /** The same for the growth of the yearly mean. */
  GROWTH_YEARS(5, 2),
  /** ARIMA reads so many years, and its growth is shrunk as if by so many more with none. */
  ARIMA_YEARS(6, 2),

  /** Its grid of coefficients, from a departure that soon passes to one that stays. */
  ARIMA_AR(0.3, 0.6, 0.85, 0.95, 1),

  ARIMA_MA(0, 0.3, 0.6),

  /** Most of what was unusual about a month does not come back the next year. */
  ARIMA_SEASONAL_MA(0.6, 0.85),

  /** Theta's growth is the median of so many years. */
  THETA_YEARS(10),

  /** It is halved where its square is so many times its variance. */
  THETA_DOUBT(0.5),

  /** A level that is smoothed over seasons lies so many years behind. */
  THETA_LAG_YEARS(0.35),

  /** Older years' shapes say little of the next one's. */
  PATTERN_YEARS(10);

  // Only copies leave this class.
  @SuppressWarnings("ImmutableEnumChecker")
  private final double[] values;

  Constant(double... values) {
    this.values = values;
  }

  double[] current() {
    return values.clone();
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
