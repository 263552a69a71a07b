package io.loadcast.core;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A reason why a forecast may be wrong. Programs should go by its {@link #code}, which never
 * changes its meaning, since the wording of its message may.
 */
public final class Warning {

  /** The kinds of warning. A later release may add more. */
  public enum Code {
    /** The load fell away abruptly, and came back or has not yet. */
    OUTAGE,
    /** Readings far from those around them. */
    SPIKE,
    /** One value repeated for far longer than is usual. */
    STUCK_METER,
    /** Readings at or near zero for a day or more. */
    DEAD_METER,
    /** Zeros before the meter began. */
    LEADING_ZEROS,
    /** Zeros at the end, which may not have been published yet. */
    TRAILING_ZEROS,
    /** The readings changed by a power of ten. */
    UNIT_CHANGE,
    /** The load moved abruptly to a level at which it has stayed. */
    LEVEL_SHIFT,
    /** Some of the times forecast have never had a reading. */
    UNOBSERVED_HOURS,
    /** The last reading is long before the origin. */
    STALE_READINGS,
    /** Every reading is the same. */
    CONSTANT_LOAD,
    /** A driver has a missing-value code, or a value that it cannot have. */
    IMPOSSIBLE_DRIVER,
    /** Some temperatures are on another scale than the rest, or than those of training. */
    TEMPERATURE_SCALE,
    /** A driver lacks the past values that the model reads. */
    MISSING_PAST_DRIVER,
    /** One driver's future values end before those of the others. */
    DRIVER_ENDS_EARLY,
    /** A driver is far outside the range seen in training. */
    EXTRAPOLATION,
    /** The holidays given end before the times forecast. */
    HOLIDAYS_END,
    /** The holidays known for a place are only some of those that it keeps. */
    HOLIDAYS_INCOMPLETE,
    /** The load is on another scale than the model's training data. */
    LOAD_SCALE,
    /** The data ends within the model's training period. */
    INSIDE_TRAINING,
    /** There is too little history for the model, its bands or the horizon. */
    SHORT_HISTORY,
    /** A model's saved reading options do not fit the file. */
    SAVED_OPTIONS,
    /** The model's forecast was not plausible, and a robust profile stands in for it. */
    IMPLAUSIBLE_FORECAST,
    /** The readings do not meet the conditions of a published formula. */
    FORMULA_CONDITIONS,
    /** A total lacks some of its series. */
    PARTIAL_TOTAL,
    /** The data has none of the weather that the model was trained with. */
    NO_WEATHER,
    /** A driver of words has a value that training did not. */
    UNSEEN_CATEGORY,
    /** The latest forecasts' errors are larger than those before. */
    ERROR_DRIFT,
    /** The latest forecasts' bands hold too few outcomes. */
    COVERAGE_DRIFT;

    /** The code as the command line prints it, such as {@code dead-meter}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final Code code;
  private final String message;

  @Internal
  public Warning(Code code, String message) {
    this.code = code;
    this.message = message;
  }

  /** What kind of warning it is. */
  public Code code() {
    return code;
  }

  /** Sentences that name the times, the cause and the way out. */
  public String message() {
    return message;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Warning warning
        && code == warning.code
        && message.equals(warning.message);
  }

  @Override
  public int hashCode() {
    return Objects.hash(code.name(), message);
  }

  /** The code in brackets, and then the message. */
  @Override
  public String toString() {
    return "[" + code + "] " + message;
  }
}
