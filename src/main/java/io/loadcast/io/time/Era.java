package io.loadcast.io.time;

import io.loadcast.core.Internal;
import java.time.LocalDate;
import java.time.YearMonth;

/** The calendars in which dates are written. */
@Internal
public enum Era {
  GREGORIAN,
  ROC,
  PERSIAN;

  /** In place of a day, for a date that does not exist or cannot be meant. */
  static final int NO_DAY = Integer.MIN_VALUE;

  static final int FIRST_YEAR = 1800;
  static final int LAST_YEAR = 2199;

  /** The day before 1 Farvardin of the year 1, in days from 1970. */
  private static final int PERSIAN_EPOCH = -492_269;

  /** Days from 1970. A Gregorian year is taken as it stands, so that a joined file may use them. */
  int day(int year, int month, int day) {
    if (month < 1 || month > 12 || day < 1) {
      return NO_DAY;
    }
    if (this == PERSIAN && year < FIRST_YEAR) {
      return persian(year < 100 ? year + (year < 50 ? 1400 : 1300) : year, month, day);
    }
    int full = this == ROC && year < FIRST_YEAR ? year + 1911 : year;
    boolean exists =
        full >= FIRST_YEAR && full <= LAST_YEAR && YearMonth.of(full, month).isValidDay(day);
    return exists ? (int) LocalDate.of(full, month, day).toEpochDay() : NO_DAY;
  }

  /** By the cycle of 33 years, which follows the astronomical calendar throughout these years. */
  private static int persian(int year, int month, int day) {
    int before = month <= 7 ? 31 * (month - 1) : 30 * (month - 1) + 6;
    int length = month <= 6 ? 31 : month < 12 ? 30 : newYear(year + 1) - newYear(year) - before;
    return year < 1300 || year >= 1500 || day > length
        ? NO_DAY
        : PERSIAN_EPOCH + newYear(year) + before + day;
  }

  private static int newYear(int year) {
    return 365 * (year - 1) + (8 * year + 21) / 33;
  }
}
