package io.loadcast.io.column;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.cell.Cells;
import io.loadcast.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The columns that an option names. Commas part the names, but a name may hold commas too. */
@Internal
public final class Wanted {
  private final String option;
  private final List<String> pieces;

  public Wanted(String option, List<String> given) {
    this.option = option;
    pieces =
        given.stream()
            .flatMap(text -> Stream.of(text.split(",", -1)))
            .map(String::strip)
            .filter(piece -> !piece.isEmpty())
            .toList();
  }

  public boolean isEmpty() {
    return pieces.isEmpty();
  }

  /** The indices of those that are among these names, in the order in which they were asked for. */
  public List<Integer> among(List<String> names) {
    return match(names, new ArrayList<>());
  }

  public boolean areAllAmong(List<String> names) {
    List<String> absent = new ArrayList<>();
    match(names, absent);
    return absent.isEmpty();
  }

  /** Those that are among these names, where all must be there. */
  public List<Integer> require(List<String> names, String file) {
    List<String> absent = new ArrayList<>();
    List<Integer> found = match(names, absent);
    if (!absent.isEmpty()) {
      throw new InputException(
          file
              + " has no column "
              + Cells.quoted(absent.get(0))
              + ", which "
              + option
              + " names. "
              + Names.choices(absent.get(0), names));
    }
    return found;
  }

  private List<Integer> match(List<String> names, List<String> absent) {
    if (pieces.isEmpty()) {
      return List.of();
    }
    Map<String, Integer> byKey = new HashMap<>();
    int longest = 1;
    for (int i = 0; i < names.size(); i++) {
      byKey.putIfAbsent(key(names.get(i)), i);
      longest = Math.max(longest, names.get(i).split(",", -1).length);
    }
    Set<Integer> found = new LinkedHashSet<>();
    for (int from = 0, to; from < pieces.size(); from = to) {
      Integer index = null;
      for (to = Math.min(pieces.size(), from + longest); to > from; to--) {
        index = byKey.get(key(String.join(",", pieces.subList(from, to))));
        if (index != null) {
          break;
        }
      }
      if (index == null) {
        // Where there is no header, a number is enough.
        index = byKey.get("column " + pieces.get(from));
        to = from + 1;
      }
      if (index == null) {
        absent.add(pieces.get(from));
      } else {
        found.add(index);
      }
    }
    return List.copyOf(found);
  }

  private static String key(String name) {
    return Cells.key(name).replaceAll(" ?, ?", ",");
  }
}
