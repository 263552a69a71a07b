package io.loadcast.io.cell;

/**
 * A short cut past {@link TimeText}'s tokens for the commonest time: 2024-01-31T18:30, with or
 * without seconds and an offset.
 */
final class IsoTime {
  private static final int MINUTES_END = "2024-01-31T18:30".length();
  private static final int OFFSET_LENGTH = "+01:00".length();

  private IsoTime() {}

  /**
   * Fills a cleared stamp, and says whether the cell is just such a time.
   *
   * @param westward whether a dash after the time starts an offset, and not the end of a range
   */
  static boolean read(String cell, boolean westward, Stamp stamp) {
    if (cell.length() < MINUTES_END
        || cell.charAt(4) != '-'
        || cell.charAt(7) != '-'
        || (cell.charAt(10) != 'T' && cell.charAt(10) != ' ')
        || cell.charAt(13) != ':') {
      return false;
    }
    boolean seconds = cell.length() >= MINUTES_END + 3 && cell.charAt(MINUTES_END) == ':';
    int end = MINUTES_END + (seconds ? 3 : 0);
    int century = pair(cell, 0);
    int year = pair(cell, 2);
    int hour = pair(cell, 11);
    int minute = pair(cell, 14);
    int second = seconds ? pair(cell, MINUTES_END + 1) : 0;
    return (century | year | hour | minute | second) >= 0
        && stamp.date(Stamp.Form.DAY, 100L * century + year, pair(cell, 5), pair(cell, 8))
        && stamp.time(hour, minute, second)
        && (cell.length() == end || offset(cell, end, westward, stamp));
  }

  private static boolean offset(String cell, int at, boolean westward, Stamp stamp) {
    char sign = cell.charAt(at);
    if (cell.length() != at + OFFSET_LENGTH || cell.charAt(at + 3) != ':') {
      stamp.offset = 0;
      return sign == 'Z' && cell.length() == at + 1;
    }
    int hours = pair(cell, at + 1);
    int minutes = pair(cell, at + 4);
    stamp.offset = (3600 * hours + 60 * minutes) * (sign == '-' ? -1 : 1);
    return (sign == '+' || (sign == '-' && westward))
        && (hours | minutes) >= 0
        && hours < 14
        && minutes < 60;
  }

  /** Two digits as a number; or -1. */
  private static int pair(String cell, int at) {
    int tens = cell.charAt(at) - '0';
    int ones = cell.charAt(at + 1) - '0';
    return tens < 0 || tens > 9 || ones < 0 || ones > 9 ? -1 : 10 * tens + ones;
  }
}
