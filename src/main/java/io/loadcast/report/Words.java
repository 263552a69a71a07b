package io.loadcast.report;

import io.loadcast.forecast.Band;
import io.loadcast.text.Digits;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Numbers and names as they stand in a sentence. */
final class Words {
  private static final Set<String> INITIALS =
      Set.of(
          "mape", "mae", "rmse", "sde", "nmae", "nrmse", "nbias", "mase", "bic", "gflops", "gemm");

  private Words() {}

  /** A number, or a dash where there is none. */
  static String number(double value) {
    return Double.isNaN(value) ? "–" : Digits.text(value);
  }

  static String percent(double value, int decimals) {
    return Double.isFinite(value) ? Digits.fixed(decimals).format(value) + "%" : "–";
  }

  static String band(double level) {
    return Band.label(level) + "% band";
  }

  /** How a value stands to another, such as "3.1% above"; empty unless the other is positive. */
  static Optional<String> compared(double value, double other) {
    double change = 100 * (value / other - 1);
    if (!(other > 0) || Double.isNaN(change)) {
      return Optional.empty();
    }
    return Optional.of(
        Math.abs(change) < 0.05
            ? "level with"
            : percent(Math.abs(change), 1) + (change > 0 ? " above" : " below"));
  }

  /** A column's name in snake case, as a heading. */
  static String heading(String column) {
    String words =
        Arrays.stream(column.split("_"))
            .map(word -> INITIALS.contains(word) ? word.toUpperCase(Locale.ROOT) : word)
            .collect(Collectors.joining(" "));
    return words.isEmpty() ? "" : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }
}
