package io.loadcast.pipeline;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.text.Names;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * One thing that {@code --set} can change in a model.
 *
 * @param standard the value when none is given; {@link #AUTO} if the data decides
 * @param expected ends the sentence that refuses a wrong value
 */
@Internal
public record Setting(
    String key, String standard, String meaning, String expected, Predicate<String> accepts) {
  /** The value that leaves the choice to the model. */
  public static final String AUTO = "auto";

  public static Setting whole(String key, String standard, int least, int most, String meaning) {
    String expected = "a whole number from " + least + " to " + most;
    return new Setting(key, standard, meaning, expected, text -> isWhole(text, least, most));
  }

  /** One or more whole numbers, with commas between. */
  public static Setting wholes(String key, String standard, int least, int most, String meaning) {
    String expected = "whole numbers from " + least + " to " + most + ", with commas between";
    return new Setting(
        key,
        standard,
        meaning,
        expected,
        text -> Arrays.stream(text.split(",", -1)).allMatch(part -> isWhole(part, least, most)));
  }

  public static Setting number(
      String key, String standard, double least, double most, String meaning) {
    String expected = "a number from " + plain(least) + " to " + plain(most);
    return new Setting(
        key,
        standard,
        meaning,
        expected,
        text ->
            text.matches("-?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?")
                && Double.parseDouble(text) >= least
                && Double.parseDouble(text) <= most);
  }

  /** One of a few words, of which the first is the standard. */
  public static Setting choice(String key, List<String> words, String meaning) {
    return new Setting(
        key, words.get(0), meaning, "one of " + String.join(", ", words), words::contains);
  }

  /** Names of columns, with commas between, or none. */
  public static Setting columns(String key, String meaning) {
    return new Setting(
        key,
        "",
        meaning,
        "names of columns, with commas between",
        text -> !text.matches("(.*,)?(,.*)?"));
  }

  void check(String value) {
    if (!value.equals(standard) && !accepts.test(value)) {
      throw new InputException(
          "NamedForecaster.with(" + key + "=" + value + "): give " + expected + ".");
    }
  }

  static Setting find(String model, List<Setting> settings, String key) {
    List<String> keys = settings.stream().map(Setting::key).toList();
    if (!keys.contains(key)) {
      throw new InputException(
          "NamedForecaster.with("
              + key
              + "): the "
              + model
              + " model has no such setting. "
              + (keys.isEmpty()
                  ? "It has none at all, so leave it out."
                  : Names.choices(key, keys)));
    }
    return settings.get(keys.indexOf(key));
  }

  private static boolean isWhole(String text, int least, int most) {
    return text.matches("-?\\d{1,9}")
        && Integer.parseInt(text) >= least
        && Integer.parseInt(text) <= most;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
