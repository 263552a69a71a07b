package io.loadcast.io.cell;

/** A cell cut into numbers and words, each with the sign that stands before it. */
final class Tokens {
  private static final int MOST = 40;
  private static final int MOST_DIGITS = 19;

  private final int[] starts = new int[MOST];
  private final int[] ends = new int[MOST];
  private final long[] values = new long[MOST];
  private final char[] signs = new char[MOST];
  private String text = "";
  private int count;

  /** Cuts a cell in {@link Cells#plain} form, unless it is too long to be a time. */
  boolean cut(String plain) {
    text = plain;
    count = 0;
    char sign = 0;
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (!isDigit(c) && !Character.isLetter(c)) {
        // A sign outranks the spaces and brackets around it.
        sign = " ()[]".indexOf(c) < 0 ? c : sign == 0 ? ' ' : sign;
        at++;
        continue;
      }
      if (count == MOST) {
        return false;
      }
      starts[count] = at;
      long value = isDigit(c) ? 0 : -1;
      if (value == 0) {
        for (; at < text.length() && isDigit(text.charAt(at)); at++) {
          value = 10 * value + (text.charAt(at) - '0');
        }
        if (at - starts[count] > MOST_DIGITS || value < 0) {
          return false;
        }
      } else {
        while (at < text.length() && Character.isLetter(text.charAt(at))) {
          at++;
        }
      }
      ends[count] = at;
      values[count] = value;
      signs[count++] = sign;
      sign = 0;
    }
    return count > 0;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  int count() {
    return count;
  }

  boolean isNumber(int token) {
    return token < count && values[token] >= 0;
  }

  /** Whether the token is a number of so many digits with this sign before it. */
  boolean isNumber(int token, char sign, int digits) {
    return isNumber(token) && signs[token] == sign && length(token) == digits;
  }

  long value(int token) {
    return values[token];
  }

  int length(int token) {
    return ends[token] - starts[token];
  }

  /** The sign before a token: a space if there are only spaces, and 0 if there is nothing. */
  char sign(int token) {
    return token < count ? signs[token] : 0;
  }

  /** Whether a space stands directly before the token, as in "1 - 2" but not in "1 -2". */
  boolean followsSpace(int token) {
    return starts[token] > 0 && text.charAt(starts[token] - 1) == ' ';
  }

  /** The token if it is a word, and otherwise nothing. */
  String word(int token) {
    return token >= count || isNumber(token) ? "" : text.substring(starts[token], ends[token]);
  }

  /** The digits of a token as the fraction that they would be after a decimal mark. */
  double fraction(int token) {
    return values[token] / Math.pow(10, length(token));
  }

  boolean endsWith(char sign) {
    return text.charAt(text.length() - 1) == sign;
  }
}
