package io.loadcast.cli.terminal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Text as a terminal lays it out, in cells. */
final class Text {
  /** First and last of each block that Unicode's East Asian Width makes two cells wide. */
  private static final int[] WIDE = {
    0x1100, 0x115F, 0x2E80, 0x303E, 0x3041, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F,
    0xFF01, 0xFF60, 0xFFE0, 0xFFE6, 0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F900, 0x1FAFF, 0x20000,
    0x3FFFD
  };

  private Text() {}

  /**
   * Text that may come from a user's file, with whatever would command the terminal or reorder the
   * line written out as its code. Line ends are kept.
   */
  static String harmless(String text) {
    StringBuilder safe = new StringBuilder();
    for (char c : text.replace("\r\n", "\n").replace('\t', ' ').toCharArray()) {
      boolean reorders = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
      if (reorders || (Character.isISOControl(c) && c != '\n')) {
        safe.append(String.format("\\u%04x", (int) c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  static String oneLine(String text) {
    return harmless(text).replace('\n', ' ');
  }

  static int width(String text) {
    return text.codePoints().map(Text::width).sum();
  }

  private static int width(int codePoint) {
    int type = Character.getType(codePoint);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT) {
      return 0;
    }
    for (int i = 0; i < WIDE.length && codePoint >= WIDE[i]; i += 2) {
      if (codePoint <= WIDE[i + 1]) {
        return 2;
      }
    }
    return 1;
  }

  static int widestWord(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToInt(Text::width).max().orElse(0);
  }

  static String padded(String text, int cells, boolean toTheRight) {
    String gap = " ".repeat(Math.max(0, cells - width(text)));
    return toTheRight ? gap + text : text + gap;
  }

  /** As much of the start as fits. */
  static String cut(String text, int cells) {
    int end = 0;
    for (int used = 0; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
      used += width(text.codePointAt(end));
      if (used > cells) {
        break;
      }
    }
    return text.substring(0, end);
  }

  /** Lines of at most so many cells, which must be two or more, broken at spaces where possible. */
  static List<String> wrapped(String text, int cells) {
    List<String> lines = new ArrayList<>();
    String rest = text;
    while (width(rest) > cells) {
      int fits = cut(rest, cells).length();
      int space = rest.lastIndexOf(' ', fits);
      int end = space > 0 ? space : fits;
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
    lines.add(rest);
    return lines;
  }
}
