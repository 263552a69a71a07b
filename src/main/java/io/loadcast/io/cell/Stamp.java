package io.loadcast.io.cell;

import io.loadcast.core.Internal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Year;
import java.time.temporal.IsoFields;

/**
 * A time as one cell wrote it, before the column has settled the order of its date, its calendar or
 * its clock. One instance is filled again for each cell.
 */
@Internal
public final class Stamp {
  /** In place of a clock or an offset that was not written. */
  public static final int ABSENT = Integer.MIN_VALUE;

  /** How much of a date there is, and how far its numbers' roles are known. */
  public enum Form {
    NONE,
    YEAR,
    QUARTER,
    MONTH,
    /** Like Jan-24, which could also be a day that lacks its year. */
    SHORT_MONTH,
    WEEK,
    DAY,
    /** Like 01/02/2024: {@code month} is the first number and {@code day} the second. */
    YEAR_LAST,
    /** Like 01/02/03: the same, with the third number as {@code year}. */
    SHORT
  }

  public Form form = Form.NONE;
  public int year;
  public int month;
  public int day;

  /** Seconds since midnight; 86,400 for 24:00. */
  public int clock = ABSENT;

  /** Seconds east of UTC. */
  public int offset = ABSENT;

  /** Whether it is the start of a range, whose end was written too. */
  public boolean ranged;

  /** Whether it says that it ends its interval, as HE 01 does. */
  public boolean ending;

  /** Whether it bears a mark that may tell a repeated hour from its twin, as 02:00 DST does. */
  public boolean marked;

  /** Whether the date's numbers have points between them, which is a day-first custom. */
  public boolean dotted;

  /** Whether it was a spreadsheet's count of days. */
  public boolean serial;

  public boolean hasDate() {
    return form != Form.NONE;
  }

  public boolean hasClock() {
    return clock != ABSENT;
  }

  /** Forgets the last cell. */
  public void clear() {
    form = Form.NONE;
    clock = ABSENT;
    offset = ABSENT;
    ranged = false;
    ending = false;
    marked = false;
    dotted = false;
    serial = false;
  }

  /** Sets the date, and says whether its numbers are small enough to be one in any calendar. */
  public boolean date(Form newForm, long newYear, long newMonth, long newDay) {
    form = newForm;
    year = (int) newYear;
    month = (int) newMonth;
    day = (int) newDay;
    int mostMonths = form == Form.SHORT ? 99 : form == Form.YEAR_LAST ? 31 : 12;
    return newYear >= 0
        && newYear <= 9999
        && newMonth >= (form == Form.SHORT ? 0 : 1)
        && newMonth <= mostMonths
        && newDay >= 1
        && newDay <= 31;
  }

  /** Sets the date to the Monday of an ISO week, and says whether the year has that week. */
  public boolean week(long weekYear, long week) {
    if (weekYear < 1000 || weekYear > 9998) {
      return false;
    }
    LocalDate inFirstWeek = LocalDate.of((int) weekYear, 1, 4);
    return inFirstWeek.range(IsoFields.WEEK_OF_WEEK_BASED_YEAR).isValidValue(week)
        && date(Form.WEEK, inFirstWeek.with(DayOfWeek.MONDAY).plusWeeks(week - 1));
  }

  /** Sets the date to a day of a year, from 1, and says whether the year has that day. */
  public boolean dayOfYear(long newYear, long dayOfYear) {
    return date(Form.DAY, newYear, 1, 1)
        && dayOfYear >= 1
        && dayOfYear <= Year.of(year).length()
        && date(Form.DAY, LocalDate.ofYearDay(year, (int) dayOfYear));
  }

  public boolean date(Form newForm, LocalDate date) {
    return date(newForm, date.getYear(), date.getMonthValue(), date.getDayOfMonth());
  }

  /** Sets the time of day. The day on which the clocks go back may be written up to 25:00. */
  boolean time(long hour, long minute, long second) {
    clock = (int) (3600 * hour + 60 * minute + second);
    return hour <= 25 && minute < 60 && second <= 60 && clock <= 25 * 3600;
  }

  /** The year that two digits mean, by the POSIX rule. */
  public static int fullYear(int twoDigits) {
    return twoDigits + (twoDigits < 69 ? 2000 : 1900);
  }
}
