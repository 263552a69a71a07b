package io.loadcast.text;

import io.loadcast.core.Internal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;

/**
 * How many digits a person needs of numbers that stand together: about four, with the decimal
 * points in line. Files for programs keep full precision and do not come through here.
 */
@Internal
public final class Digits {
  private static final int SIGNIFICANT = 4;
  private static final int MOST_DECIMALS = 6;
  private static final int EACH_ITS_OWN = -1;
  private static final double WIDEST_SHARED_RANGE = 1e4;
  private static final double SMALLEST_PLAIN = 1e-4;
  private static final double LARGEST_PLAIN = 1e15;

  private final int decimals;
  private final boolean grouped;

  private Digits(int decimals, boolean grouped) {
    this.decimals = decimals;
    this.grouped = grouped;
  }

  /** The digits that suit these values, with thousands set apart. */
  public static Digits of(double... values) {
    double[] sizes =
        Arrays.stream(values).map(Math::abs).filter(v -> v > 0 && Double.isFinite(v)).toArray();
    Arrays.sort(sizes);
    if (sizes.length == 0) {
      return new Digits(0, true);
    }
    // One value that happens to fall near zero should not set the digits of the rest.
    double small = sizes[sizes.length / 10];
    double large = sizes[sizes.length - 1];
    int needed = Math.max(decimalsFor(large, SIGNIFICANT), decimalsFor(small, 2));
    while (needed > 0 && areExactWith(sizes, needed - 1)) {
      needed--;
    }
    boolean shared =
        needed == 0 || (needed <= MOST_DECIMALS && large / small <= WIDEST_SHARED_RANGE);
    return new Digits(shared ? needed : EACH_ITS_OWN, true);
  }

  /** So many decimals, whatever the values. */
  public static Digits fixed(int decimals) {
    return new Digits(decimals, true);
  }

  /** One number on its own. */
  public static String text(double value) {
    return of(value).format(value);
  }

  /** "1 row" or "2,000 rows". */
  public static String count(long count, String noun) {
    return fixed(0).format((double) count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** The same digits with no separators, for years and for text that a program may read. */
  Digits ungrouped() {
    return new Digits(decimals, false);
  }

  /** The value as text; empty for NaN. */
  public String format(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf";
    }
    double size = Math.abs(value);
    if (size >= LARGEST_PLAIN || (decimals == EACH_ITS_OWN && size > 0 && size < SMALLEST_PLAIN)) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    BigDecimal rounded =
        decimals == EACH_ITS_OWN && decimalsFor(size, SIGNIFICANT) > 0
            ? exact.round(new MathContext(SIGNIFICANT)).stripTrailingZeros()
            : exact.setScale(Math.max(0, decimals), RoundingMode.HALF_UP);
    return grouped ? withSeparators(rounded.toPlainString()) : rounded.toPlainString();
  }

  private static String withSeparators(String plain) {
    StringBuilder text = new StringBuilder(plain);
    int first = plain.startsWith("-") ? 1 : 0;
    int point = plain.indexOf('.');
    for (int at = (point < 0 ? plain.length() : point) - 3; at > first; at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  private static int decimalsFor(double size, int significant) {
    return size == 0 ? 0 : Math.max(0, significant - 1 - (int) Math.floor(Math.log10(size)));
  }

  private static boolean areExactWith(double[] sizes, int decimals) {
    double scale = Math.pow(10, decimals);
    return Arrays.stream(sizes)
        .allMatch(v -> Math.abs(v * scale - Math.rint(v * scale)) <= 1e-12 * v * scale);
  }
}
