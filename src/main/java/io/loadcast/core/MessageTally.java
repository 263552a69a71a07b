package io.loadcast.core;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Collapses the messages of many origins or series. Warnings are of one kind if they have one code,
 * and notices if they differ only in their numbers and times. The first of a kind speaks for all.
 */
@Internal
public final class MessageTally {
  /** A number or a time, but not the digits within a name such as {@code station2}. */
  private static final Pattern FIGURE = Pattern.compile("-?(?<!\\w)\\d[-+:.,\\dTe]*");

  private static final int MOST_NAMED = 5;

  private final Map<String, Kind> notices = new LinkedHashMap<>();
  private final Map<Warning.Code, Kind> warnings = new LinkedHashMap<>();

  private static final class Kind {
    private final String first;
    private final List<String> sources = new ArrayList<>();
    private int count;
    private boolean varies;

    Kind(String first) {
      this.first = first;
    }

    String worded(int total, String what, boolean naming) {
      if (count == total && !varies) {
        return first;
      }
      String text = sources.get(0).isEmpty() ? first : sources.get(0) + ": " + first;
      String names =
          naming && !sources.get(0).isEmpty()
              ? ": " + String.join(", ", sources) + (count > sources.size() ? " and more" : "")
              : "";
      return count == 1
          ? text
          : "%s (Likewise for %d of the %d %s%s.)".formatted(text, count, total, what, names);
    }
  }

  /** Counts the messages of one source, whose name may be empty. */
  public void add(String source, Messages messages) {
    Set<Kind> counted = new HashSet<>();
    for (String notice : messages.notices()) {
      String text = without(source, notice);
      count(notices, FIGURE.matcher(text).replaceAll("#"), text, source, counted);
    }
    for (Warning warning : messages.warnings()) {
      count(warnings, warning.code(), without(source, warning.message()), source, counted);
    }
  }

  private static <K> void count(
      Map<K, Kind> kinds, K key, String text, String source, Set<Kind> counted) {
    Kind kind = kinds.computeIfAbsent(key, unused -> new Kind(text));
    kind.varies |= !kind.first.equals(text);
    if (counted.add(kind) && kind.count++ < MOST_NAMED) {
      kind.sources.add(source);
    }
  }

  private static String without(String source, String text) {
    return text.startsWith(source + ": ") ? text.substring(source.length() + 2) : text;
  }

  /** Gives one message of each kind, saying how many of {@code total} sources it concerns. */
  public void tell(int total, String sources, Listener listener) {
    notices.values().forEach(kind -> listener.notice(kind.worded(total, sources, false)));
    warnings.forEach(
        (code, kind) -> listener.warning(new Warning(code, kind.worded(total, sources, true))));
  }
}
