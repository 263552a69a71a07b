package io.loadcast.io.time;

import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.cell.TimeWords;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the cells that hold one part of a time: a count, a month or an offset. */
final class PartText {
  private static final Pattern NAMED_OFFSET =
      Pattern.compile("(?<![a-z])(?:utc|gmt)(?![a-z])(?: ?([+-])(\\d{1,2})(?::?([0-5]\\d))?)?");

  private PartText() {}

  /** The offset that a column's name such as "Time (UTC+1)" gives, or ABSENT. */
  static int offsetInName(String name) {
    return name.contains("BST")
        ? Stamp.ABSENT
        : offsetIn(Cells.plain(name.replaceAll("(?<=[a-z])(?=UTC|GMT)", " ")));
  }

  private static int offsetIn(String text) {
    Matcher zone = NAMED_OFFSET.matcher(text);
    if (!zone.find()) {
      return Stamp.ABSENT;
    }
    int minutes = zone.group(2) == null ? 0 : 60 * Integer.parseInt(zone.group(2));
    minutes += zone.group(3) == null ? 0 : Integer.parseInt(zone.group(3));
    return minutes > 14 * 60 ? Stamp.ABSENT : ("-".equals(zone.group(1)) ? -60 : 60) * minutes;
  }

  /** The offset in a column of zones: EDT, UTC+1 or +01:00. */
  static int offsetOf(String cell) {
    String text = Cells.plain(cell);
    int named = TimeWords.offset(text);
    return named != Stamp.ABSENT
        ? named
        : offsetIn(text.matches("[+-]\\d\\d:?\\d\\d") ? "utc" + text : text);
  }

  /** A month by name or number, or 0. */
  static int month(String cell) {
    int named = TimeWords.month(Cells.plain(cell).replace(".", ""));
    return named > 0 ? named : isCount(cell, 12) ? count(cell) : 0;
  }

  static boolean isCount(String cell, int most) {
    return count(cell) >= 0 && count(cell) <= most;
  }

  /** The first number in a cell such as 7, HE07, 2B or Q3; or -1. */
  static int count(String cell) {
    int value = -1;
    for (int i = 0; i < cell.length() && value < 100_000; i++) {
      int digit = Character.digit(cell.charAt(i), 10);
      if (digit >= 0) {
        value = 10 * Math.max(0, value) + digit;
      } else if (value >= 0 || cell.charAt(i) == '-' || i > "period ".length()) {
        break;
      }
    }
    return value;
  }
}
