package io.loadcast.io.time;

import io.loadcast.io.cell.Stamp;
import io.loadcast.io.cell.Stamp.Form;
import org.jspecify.annotations.Nullable;

/** The numbers of a date as a {@link Stamp} holds them. */
record WrittenDate(Form form, int year, int month, int day) {
  /** Whether the order of the numbers is still to be settled. */
  boolean isOpen() {
    return form == Form.YEAR_LAST || form == Form.SHORT;
  }

  /** Whether it names a whole week, month, quarter or year, and so neither end of one. */
  boolean isPeriod() {
    return !isOpen() && form != Form.DAY;
  }

  boolean matches(Stamp stamp) {
    return form == stamp.form && year == stamp.year && month == stamp.month && day == stamp.day;
  }

  // Written out: the methods that a record is given take tens of milliseconds to link in a cold
  // JVM.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WrittenDate date
        && form == date.form
        && year == date.year
        && month == date.month
        && day == date.day;
  }

  @Override
  public int hashCode() {
    return (year * 100 + month) * 100 + day;
  }
}
