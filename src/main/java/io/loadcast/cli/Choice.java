package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** An option whose value is one of a few words. */
final class Choice {
  private Choice() {}

  /** The constant that a word names, in any case and with a hyphen for an underscore. */
  static <E extends Enum<E>> E of(String option, String word, E[] constants) {
    List<String> names = Arrays.stream(constants).map(Choice::word).toList();
    int index = names.indexOf(word.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          option + " " + word + ": no such choice. " + Names.choices(word, names));
    }
    return constants[index];
  }

  /** A constant as it is typed. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
