package io.loadcast.io.option;

import io.loadcast.core.Internal;
import io.loadcast.io.ReadOptions;
import java.util.Locale;

/** The entries of {@link ReadOptions}. Their names in lower case are keys of the model format. */
@Internal
public enum Option {
  TIME("withTime"),
  TARGETS("withTargets"),
  SERIES("withSeries"),
  DRIVERS("withDrivers"),
  PAST("withPast"),
  BRANCH_COLUMNS("withBranch"),
  ATTRIBUTES("withAttributes"),
  ZONE("withZone"),
  LABEL("withLabel"),
  CALENDAR("withCalendar"),
  DATE_FORMAT("withDateFormat"),
  DECIMAL("withDecimal"),
  ENCODING("withEncoding"),
  SHEET("withSheet"),
  RESAMPLE("withResampling"),
  REGISTER("withRegister"),
  NET("withNet"),
  HOLIDAY_REGION("withHolidays"),
  HOLIDAY_DATES("withHolidays"),
  HOLIDAY_NAMES("withHolidays"),
  WEEKEND("withWeekend"),

  // What an earlier reading inferred. It settles only what later data leaves open.
  FOUND_TARGET(""),
  FOUND_TIME(""),
  /** The first time of a file in the tidy form. */
  FOUND_TIDY_START(""),
  FOUND_DATE_ORDER(""),
  FOUND_DECIMAL(""),
  FOUND_STEP(""),
  /** That the readings were a running total. */
  FOUND_REGISTER(""),
  /** The step of a file before it was resampled. */
  FOUND_FILE_STEP("");

  private final String method;

  Option(String method) {
    this.method = method;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The method that sets it, by which messages name it; empty for a finding. */
  public String method() {
    return method;
  }
}
