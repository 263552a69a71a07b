package io.loadcast.io.cell;

import io.loadcast.core.Internal;
import io.loadcast.io.cell.Stamp.Form;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** A time written as one number: 20240131, 11301, Unix time or a spreadsheet's count of days. */
@Internal
public final class CompactTime {
  private static final int DAY = 86_400;

  /** Day 0 of spreadsheets, for every date since March 1900. */
  private static final long SERIAL_EPOCH_DAY = LocalDate.of(1899, 12, 30).toEpochDay();

  /** 1954 and 2119. */
  private static final int FIRST_SERIAL = 20_000;

  private static final int LAST_SERIAL = 80_000;

  private CompactTime() {}

  static boolean read(long value, int digits, double fraction, boolean roc, Stamp stamp) {
    if (digits == 5 && value >= FIRST_SERIAL && value <= LAST_SERIAL) {
      LocalDateTime time = ofSerial(value + fraction);
      stamp.serial = true;
      stamp.clock = fraction > 0 ? time.toLocalTime().toSecondOfDay() : Stamp.ABSENT;
      return stamp.date(Form.DAY, time.toLocalDate());
    }
    if (digits > 8) {
      return dateAndTime(value, digits, stamp) || unix(value, digits, stamp);
    }
    if (fraction > 0) {
      return false;
    }
    return switch (digits) {
      case 1, 2, 3 -> roc && stamp.date(Form.YEAR, value, 1, 1);
      case 4 ->
          (roc && !isYear(value))
              ? month(value, stamp)
              : isYear(value) && stamp.date(Form.YEAR, value, 1, 1);
      case 5 -> value < FIRST_SERIAL && month(value, stamp);
      case 6 -> isYear(value / 100) ? month(value, stamp) : roc && day(value, stamp);
      case 7 -> value < 2_000_000 && day(value, stamp);
      default -> isYear(value / 10_000) && day(value, stamp);
    };
  }

  /** The time that a spreadsheet's number stands for, to the nearest second. */
  public static LocalDateTime ofSerial(double days) {
    return LocalDateTime.ofEpochSecond(
        SERIAL_EPOCH_DAY * DAY + Math.round(days * DAY), 0, ZoneOffset.UTC);
  }

  /** In the Persian or the Gregorian calendar. */
  private static boolean isYear(long value) {
    return (value >= 1300 && value < 1500) || (value >= 1800 && value < 2200);
  }

  private static boolean month(long value, Stamp stamp) {
    return stamp.date(Form.MONTH, value / 100, value % 100, 1);
  }

  private static boolean day(long value, Stamp stamp) {
    return stamp.date(Form.DAY, value / 10_000, value / 100 % 100, value % 100);
  }

  /** 2024013118, with or without minutes and seconds. As Unix time it would be after 2030. */
  private static boolean dateAndTime(long value, int digits, Stamp stamp) {
    if (digits != 10 && digits != 12 && digits != 14) {
      return false;
    }
    long full = value * (long) Math.pow(10, 14 - digits);
    long year = full / 10_000_000_000L;
    return year >= 1900
        && year < 2200
        && day(full / 1_000_000, stamp)
        && stamp.time(full / 10_000 % 100, full / 100 % 100, full % 100);
  }

  /** Seconds, or thousandths, millionths or billionths of them. */
  private static boolean unix(long value, int digits, Stamp stamp) {
    int thousands = (digits - 9) / 3;
    long seconds = value / (long) Math.pow(1000, thousands);
    stamp.clock = (int) (seconds % DAY);
    stamp.offset = 0;
    return seconds < 5_000_000_000L && stamp.date(Form.DAY, LocalDate.ofEpochDay(seconds / DAY));
  }
}
