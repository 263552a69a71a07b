package io.loadcast.io.cell;

import io.loadcast.core.Internal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/** The text of a cell, freed of what only changes its look. */
@Internal
public final class Cells {
  private static final int LONGEST_SHOWN = 60;
  private static final int LONGEST_MISSING = 16;
  private static final Set<String> MISSING =
      Set.of(
          ("nan|-nan|na|n/a|n.a.|n.a|<na>|#n/a|#na|n/e|n/d|nd|n.d.|s/d|k.a.|n.v.|#nv|#n/d|#n/b|null|(null)"
                  + "|\\n|nil|none|missing|no data|nodata|not available|unavailable|unknown|unbekannt|inconnu|undefined|(blank)"
                  + "|#value!|#div/0!|#ref!|#num!|#name?|#null!|#wert!|#valeur!|欠測|缺失|缺值|無|无")
              .split("\\|"));

  private Cells() {}

  /** Without the spaces, invisible marks and spreadsheet armour ({@code ="007"}) around it. */
  public static String trimmed(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    if (to - from >= 3 && cell.startsWith("=\"", from) && cell.charAt(to - 1) == '"') {
      return cell.substring(from + 2, to - 1).strip();
    }
    return cell.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || isInvisible(c)));
  }

  private static boolean isInvisible(char c) {
    return Character.getType(c) == Character.FORMAT;
  }

  /** In lower case, with the digits, spaces and signs of every script as their ASCII twins. */
  public static String plain(String cell) {
    if (isAscii(cell)) {
      return cell.toLowerCase(Locale.ROOT);
    }
    StringBuilder text = new StringBuilder();
    for (char c : Normalizer.normalize(cell, Normalizer.Form.NFKC).toCharArray()) {
      if (Character.isDigit(c)) {
        text.append(Character.digit(c, 10));
      } else if (!isInvisible(c)) {
        text.append(
            switch (c) {
              case '−', '–', '—', '‐', '‒' -> '-';
              case '٫' -> '.';
              case '٬', '’' -> '\'';
              case '〜' -> '~';
              case 'ي' -> 'ی';
              case 'ك' -> 'ک';
              default -> Character.toLowerCase(c);
            });
      }
    }
    return text.toString().strip();
  }

  /** A column's name as it is compared: case, width and runs of spaces make no difference. */
  public static String key(String name) {
    return plain(trimmed(name)).replaceAll("\\s+", " ");
  }

  /** The words of a name in lower case without accents, with one space between them. */
  public static String words(String name) {
    String spaced =
        name.replaceAll("(?<=\\p{Ll}{2})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})", " ");
    return unaccented(plain(spaced))
        .replaceAll("[^\\p{L}\\p{N}]+|(?<=[a-z])(?=\\d)|(?<=\\d)(?=[a-z])", " ")
        .strip();
  }

  static String unaccented(String text) {
    if (isAscii(text)) {
      return text;
    }
    String apart = Normalizer.normalize(text, Normalizer.Form.NFD);
    return Normalizer.normalize(apart.replaceAll("(?<=[a-z])\\p{M}+", ""), Normalizer.Form.NFC);
  }

  /** Whether the cell is empty, a dash or the like, or a word for "no value". */
  public static boolean isMissing(String cell) {
    if (cell.length() > LONGEST_MISSING) {
      return false;
    }
    String text = plain(cell);
    int at = 0;
    while (at < text.length() && "-.?*:_/".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at == text.length() || MISSING.contains(text);
  }

  /** The cell in quotes for a message: short, and with nothing that a terminal would obey. */
  public static String quoted(String cell) {
    String shown = cell.length() > LONGEST_SHOWN ? cell.substring(0, LONGEST_SHOWN) + "..." : cell;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }
}
