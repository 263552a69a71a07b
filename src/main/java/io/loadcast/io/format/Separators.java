package io.loadcast.io.format;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what stands between the cells of a text file. */
final class Separators {
  /** Rarest in ordinary text first: a file of semicolons has commas too, in its numbers. */
  private static final String CANDIDATES = "\t;|,";

  private static final Pattern DECLARED = Pattern.compile("(?i)\\x{FEFF}?\"?sep=(.)\"?[\r\n]");

  private static final int LAST_ROWS = 2;

  private Separators() {}

  /** The separator of a file that starts with this text; a space stands for any run of them. */
  static char of(String head) {
    Matcher declared = DECLARED.matcher(head);
    if (declared.lookingAt() && declared.group(1).charAt(0) != '"') {
      return declared.group(1).charAt(0);
    }
    List<String> lines = head.lines().filter(Separators::hasDigit).toList();
    int[] agreeing = new int[CANDIDATES.length()];
    int most = 0;
    for (int i = 0; i < agreeing.length; i++) {
      for (String line : lines) {
        agreeing[i] += separates(line, CANDIDATES.charAt(i)) ? 1 : 0;
      }
      most = Math.max(most, agreeing[i]);
    }
    // A long preface in prose may outnumber the rows below it.
    boolean endsInRows =
        lines.size() > LAST_ROWS
            && lines.stream()
                .skip(lines.size() - LAST_ROWS)
                .allMatch(
                    line -> line.split(",", -1).length > 2 && line.matches(" *\\d+,[ \\d,.-]*"));
    if (!endsInRows
        && 2 * most < lines.size()
        && 2 * lines.stream().filter(line -> separates(line.strip(), ' ')).count() > lines.size()
        && head.lines().limit(1).noneMatch(line -> line.contains(",") && lines.size() < 20)) {
      return ' ';
    }
    for (int i = 0; i < agreeing.length; i++) {
      if (most > 0 && 3 * agreeing[i] >= 2 * most) {
        return CANDIDATES.charAt(i);
      }
    }
    return ',';
  }

  static String name(char separator) {
    return switch (separator) {
      case ',' -> "commas";
      case ';' -> "semicolons";
      case '\t' -> "tabs";
      case ' ' -> "spaces";
      default -> "\"" + separator + "\"";
    };
  }

  private static boolean hasDigit(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (Character.isDigit(line.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Whether it stands outside quotes, and as more than padding beside another separator. */
  private static boolean separates(String line, char separator) {
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      quoted ^= line.charAt(i) == '"';
      if (!quoted && line.charAt(i) == separator) {
        boolean padding =
            separator == '\t'
                && (i + 1 == line.length()
                    || ",;".indexOf(line.charAt(i + 1)) >= 0
                    || (i > 0 && ",;".indexOf(line.charAt(i - 1)) >= 0));
        if (!padding) {
          return true;
        }
      }
    }
    return false;
  }
}
