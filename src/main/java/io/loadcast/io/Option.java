package io.loadcast.io;

import java.util.Locale;

/** The entries of {@link ReadOptions}. Their names in lower case are keys of the model format. */
enum Option {
  TIME,
  TARGETS,
  SERIES,
  DRIVERS,
  PAST,
  BRANCH_COLUMNS,
  ZONE,
  LABEL,
  CALENDAR,
  DATE_FORMAT,
  DECIMAL,
  ENCODING,
  SHEET,
  RESAMPLE,
  HOLIDAY_REGION,
  HOLIDAY_DATES,
  WEEKEND,

  // What an earlier reading inferred. It settles only what later data leaves open.
  FOUND_TARGET,
  FOUND_DATE_ORDER,
  FOUND_DECIMAL,
  FOUND_STEP;

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
