package io.loadcast.features;

import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.FastMath;

/**
 * Inputs from what describes a series. A column of numbers gives one, on a logarithmic scale, and a
 * column of words gives a flag for each common word. An input's name says all that it needs.
 */
final class StaticInputs {
  static final String BRANCH = "static";

  private static final int MOST_WORDS = 12;
  private static final String IS = " = ";
  private static final String PREFIX = BRANCH + ": ";

  private StaticInputs() {}

  /** The names of the inputs for these columns of some series. */
  static List<String> names(List<LoadSeries> set, List<String> columns) {
    List<String> names = new ArrayList<>();
    for (String column : columns) {
      List<String> texts =
          set.stream().map(series -> text(series, column)).filter(text -> !text.isEmpty()).toList();
      if (texts.stream().noneMatch(text -> Double.isNaN(number(text)))) {
        names.add(PREFIX + column);
      } else {
        // A word that only one series has would name that series, and say nothing of a new one.
        texts.stream()
            .collect(Collectors.groupingBy(text -> text, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .filter(word -> word.getValue() > 1)
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(MOST_WORDS)
            .forEach(word -> names.add(PREFIX + column + IS + word.getKey()));
      }
    }
    return names;
  }

  static boolean isStatic(String name) {
    return name.startsWith(PREFIX);
  }

  /** NaN where the series does not say. */
  static double value(String name, LoadSeries series) {
    String[] parts = name.substring(PREFIX.length()).split(IS, 2);
    String text = text(series, parts[0]);
    if (text.isEmpty()) {
      return Double.NaN;
    }
    return parts.length == 1 ? FastMath.asinh(number(text)) : text.equals(parts[1]) ? 1 : 0;
  }

  private static String text(LoadSeries series, String column) {
    return series.attributes().entrySet().stream()
        .filter(entry -> entry.getKey().replace(" ", "").equalsIgnoreCase(column))
        .map(entry -> entry.getValue().strip().toLowerCase(Locale.ROOT))
        .findFirst()
        .orElse("");
  }

  private static double number(String text) {
    return text.matches("[-+]?\\d{1,30}(\\.\\d{0,30})?(e[-+]?\\d{1,2})?")
        ? Double.parseDouble(text)
        : Double.NaN;
  }
}
