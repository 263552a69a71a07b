package io.loadcast.io.output;

import io.loadcast.core.Internal;
import java.math.BigDecimal;

/** The cells of the CSV files that Loadcast writes. */
@Internal
public final class CsvText {
  private static final String FORMULA_STARTS = "=+-@\t\r\n＝＋－＠";

  private CsvText() {}

  /**
   * Text from a user's file, made safe to open in a spreadsheet: an apostrophe goes before anything
   * that would start a formula. It still needs the quoting that a CSV printer gives it.
   */
  public static String inert(String text) {
    return startsFormula(text) ? "'" + text : text;
  }

  /** Undoes {@link #inert}, so that names survive a trip through {@code clean}. */
  public static String original(String cell) {
    return cell.startsWith("'") && startsFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  /** A number at full precision, with no exponent at ordinary sizes; empty for NaN. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    double size = Math.abs(value);
    if (value == Math.rint(value) && size < 1e15) {
      return Long.toString((long) value);
    }
    boolean javaUsesExponent = (size >= 1e7 && size < 1e15) || (size < 1e-3 && size >= 1e-9);
    return javaUsesExponent
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  private static boolean startsFormula(String text) {
    int at = 0;
    while (at < text.length() && text.charAt(at) == ' ') {
      at++;
    }
    return at < text.length() && FORMULA_STARTS.indexOf(text.charAt(at)) >= 0;
  }
}
