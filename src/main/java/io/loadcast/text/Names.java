package io.loadcast.text;

import io.loadcast.core.Internal;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Words the answer to a name that is not among those allowed. */
@Internal
public final class Names {
  private static final int MOST_NAMED = 5;
  private static final int MOST_LISTED = 30;
  private static final int LONGEST_COMPARED = 100;

  private Names() {}

  /** "Did you mean x? Choose from: x, y.", without the question if nothing is close. */
  public static String choices(String given, Collection<String> known) {
    String list = String.join(", ", known.stream().limit(MOST_LISTED).toList());
    String more =
        known.size() > MOST_LISTED ? " and " + (known.size() - MOST_LISTED) + " more" : "";
    return guess(given, known) + "Choose from: " + list + more + ".";
  }

  /** "Did you mean x? ", or nothing if no name is close. */
  public static String guess(String given, Collection<String> known) {
    return known.stream()
        .min(Comparator.comparingInt(name -> distance(given, name)))
        .filter(name -> distance(given, name) <= Math.max(1, (name.length() + 1) / 3))
        .map(name -> "Did you mean " + name + "? ")
        .orElse("");
  }

  /** Edits between two names, where swapping neighbours counts as one and case as none. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    if (Math.max(a.length(), b.length()) > LONGEST_COMPARED) {
      return Integer.MAX_VALUE;
    }
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }

  /** A few names, and the number of the rest. */
  public static String listed(Collection<String> names) {
    String few = String.join(", ", names.stream().limit(MOST_NAMED).toList());
    return names.size() > MOST_NAMED ? few + " and " + (names.size() - MOST_NAMED) + " more" : few;
  }
}
