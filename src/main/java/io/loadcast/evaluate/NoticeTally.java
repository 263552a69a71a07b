package io.loadcast.evaluate;

import io.loadcast.core.Internal;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Collapses the notices of many origins or series. Two are of one kind if they differ only in their
 * numbers and times, and the first of each kind speaks for the rest.
 */
@Internal
public final class NoticeTally {
  /** A number or a time, but not the digits within a name such as {@code station2}. */
  private static final Pattern FIGURE = Pattern.compile("-?(?<!\\w)\\d[-+:.\\dTe]*");

  private final Map<String, Kind> kinds = new LinkedHashMap<>();

  private static final class Kind {
    private final String first;
    private final String source;
    private int count;
    private boolean varies;

    Kind(String first, String source) {
      this.first = first;
      this.source = source;
    }
  }

  /** What a notice has in common with others of its kind. */
  static String kindOf(String notice) {
    return FIGURE.matcher(notice).replaceAll("#");
  }

  /** Counts the notices of one origin. */
  public void addAll(List<String> notices) {
    addAll("", notices);
  }

  /** Counts the notices of one named source. */
  public void addAll(String source, List<String> notices) {
    Set<String> counted = new HashSet<>();
    for (String notice : notices) {
      String prefix = source + ": ";
      String text = notice.startsWith(prefix) ? notice.substring(prefix.length()) : notice;
      String key = kindOf(text);
      Kind kind = kinds.computeIfAbsent(key, unused -> new Kind(text, source));
      kind.count += counted.add(key) ? 1 : 0;
      kind.varies |= !kind.first.equals(text);
    }
  }

  /** One notice of each kind, saying how many of {@code total} sources it concerns, if not all. */
  public List<String> summary(int total, String sources) {
    return kinds.values().stream().map(kind -> worded(kind, total, sources)).toList();
  }

  private static String worded(Kind kind, int total, String sources) {
    if (kind.count == total && !kind.varies) {
      return kind.first;
    }
    String text = kind.source.isEmpty() ? kind.first : kind.source + ": " + kind.first;
    return kind.count == 1
        ? text
        : text + " (Likewise for " + kind.count + " of the " + total + " " + sources + ".)";
  }
}
