package io.loadcast.io.cell;

import io.loadcast.core.Internal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads cells as numbers, one after another, without being told the decimal mark. Each cell says
 * what it shows of the mark, so that a column can settle {@code 1,234} once it has seen them all.
 */
@Internal
public final class NumberText {
  /** What a cell holds. */
  public enum Form {
    /** No value. */
    MISSING,
    /** Something other than a number. */
    WORDS,
    /** A number that is the same under either decimal mark. */
    PLAIN,
    /** A number only if the decimal mark is a point. */
    POINT,
    /** A number only if the decimal mark is a comma. */
    COMMA,
    /** Like 1.234: a thousand times {@link #value} if the decimal mark is a comma. */
    POINT_OR_THOUSANDS,
    /** Like 1,234: a thousand times {@link #value} if the decimal mark is a point. */
    COMMA_OR_THOUSANDS;

    public boolean isNumber() {
      return this != MISSING && this != WORDS;
    }
  }

  private static final int LONGEST = 64;

  /** A double holds this many digits, and these powers of ten, exactly. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] TENS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private static final Pattern DRESSED =
      Pattern.compile(
          "'?([-+(]?) ?([\\d.,][\\d.,' ]*?)(e[-+]?\\d{1,3})?([-)]?) ?([kmgt]?(?:wh?|va)|%|°[cf]?)?");

  /** Digits that are left whole by a few operations on doubles. */
  private static final int TRUSTED_DIGITS = 13;

  private static final Pattern THREE_DECIMALS = Pattern.compile("-?\\d{1,3}\\.\\d{3}");

  private double value;
  private String unit = "";

  /** A number's digits, written so that its point cannot be taken to separate thousands. */
  public static String typed(String digits) {
    int point = digits.length() - 4;
    boolean open =
        point > 0
            && point <= 4
            && digits.charAt(point) == '.'
            && THREE_DECIMALS.matcher(digits).matches();
    return open ? digits + "0" : digits;
  }

  /** A number as a cell; empty for NaN. */
  public static String typed(double number) {
    if (!Double.isFinite(number)) {
      return "";
    }
    return number == Math.rint(number) && Math.abs(number) < 1e18
        ? Long.toString((long) number)
        : typed(Double.toString(number));
  }

  /**
   * A sum, product or difference without the noise of binary fractions, for numbers of this size.
   */
  public static double rounded(double result, double size) {
    int decimals = TRUSTED_DIGITS - (int) Math.ceil(Math.log10(Math.abs(size)));
    return size == 0 || decimals < 0 || decimals >= TENS.length
        ? result
        : Math.rint(result * TENS[decimals]) / TENS[decimals];
  }

  /** The number last read, or NaN. */
  public double value() {
    return value;
  }

  /** The unit written after the number last read, if any. */
  public String unit() {
    return unit;
  }

  /** Reads a trimmed cell. */
  public Form read(String cell) {
    unit = "";
    Form form = cell.isEmpty() ? Form.MISSING : cell.length() > LONGEST ? Form.WORDS : any(cell);
    if (!form.isNumber() || !Double.isFinite(value)) {
      value = Double.NaN;
      return form.isNumber() ? Form.WORDS : form;
    }
    return form;
  }

  private Form any(String cell) {
    Form form = bare(cell);
    form = form == Form.WORDS ? grouped(cell) : form;
    if (form != Form.WORDS) {
      return form;
    }
    return Cells.isMissing(cell) ? Form.MISSING : dressed(Cells.plain(cell));
  }

  /** Nearly every cell: a minus sign, digits and at most one mark. */
  private Form bare(String text) {
    int first = text.charAt(0) == '-' ? 1 : 0;
    int mark = -1;
    long digits = 0;
    for (int i = first; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
      } else if ((c == '.' || c == ',') && mark < 0) {
        mark = i;
      } else {
        return Form.WORDS;
      }
    }
    int count = text.length() - first - (mark < 0 ? 0 : 1);
    if (count == 0) {
      return Form.WORDS;
    }
    int decimals = mark < 0 ? 0 : text.length() - mark - 1;
    value =
        count > EXACT_DIGITS
            ? Double.parseDouble(text.replace(',', '.'))
            : (first == 1 ? -digits : digits) / TENS[decimals];
    if (decimals == 0) {
      return Form.PLAIN;
    }
    boolean open = decimals == 3 && count > 3 && count <= 6 && text.charAt(first) != '0';
    if (text.charAt(mark) == '.') {
      return open ? Form.POINT_OR_THOUSANDS : Form.POINT;
    }
    return open ? Form.COMMA_OR_THOUSANDS : Form.COMMA;
  }

  private Form dressed(String text) {
    Matcher parts = DRESSED.matcher(text);
    if (!parts.matches()) {
      return Form.WORDS;
    }
    String signs = parts.group(1) + parts.group(4);
    boolean negative = signs.equals("-") || signs.equals("()");
    if (!negative && !signs.isEmpty() && !signs.equals("+")) {
      return Form.WORDS;
    }
    String digits = parts.group(2).strip();
    Form form = bare(digits);
    if (parts.group(3) != null) {
      if (form == Form.WORDS) {
        return form;
      }
      value = Double.parseDouble(digits.replace(',', '.') + parts.group(3));
      form = form == Form.PLAIN ? form : digits.contains(",") ? Form.COMMA : Form.POINT;
    } else if (form == Form.WORDS) {
      form = grouped(digits);
    }
    value = negative ? -value : value;
    unit = parts.group(5) == null ? "" : parts.group(5);
    return form;
  }

  /** Digits in groups of three, or India's of two before the last three, and perhaps a fraction. */
  private Form grouped(String text) {
    int at = digitsEnd(text, 0);
    if (at == 0
        || at > 3
        || at == text.length()
        || text.charAt(0) == '0'
        || ".,' ".indexOf(text.charAt(at)) < 0) {
      return Form.WORDS;
    }
    char separator = text.charAt(at);
    StringBuilder plain = new StringBuilder(text.length()).append(text, 0, at);
    int group = 3;
    while (at < text.length()
        && text.charAt(at) == separator
        && (group == 3 || (group == 2 && separator == ','))) {
      int end = digitsEnd(text, at + 1);
      plain.append(text, at + 1, end);
      group = end - at - 1;
      at = end;
    }
    char mark = at < text.length() ? text.charAt(at) : 0;
    if (group != 3
        || (at < text.length() && mark != '.' && mark != ',')
        || bare(plain.append(text, at, text.length()).toString()) == Form.WORDS) {
      return Form.WORDS;
    }
    if (separator == ',' || mark == '.') {
      return Form.POINT;
    }
    return (separator == '.' || mark == ',') ? Form.COMMA : Form.PLAIN;
  }

  private static int digitsEnd(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
