package io.loadcast.io.column;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.table.Ints;
import io.loadcast.io.table.Places;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A column of names that may say which series each row belongs to. */
@Internal
public final class Labels {
  /** A column with more names than this is given up, unless it was asked for. */
  private static final int MOST_GUESSED = 200_000;

  private final String name;
  private final boolean asked;
  private final Map<String, Integer> ids = new HashMap<>();
  private final List<String> texts = new ArrayList<>(List.of(""));
  private final Ints rows = new Ints();
  private String last = "";
  private int lastId;

  public Labels(String name, boolean asked) {
    this.name = name;
    this.asked = asked;
    ids.put("", 0);
  }

  public String name() {
    return name;
  }

  public void add(String label) {
    if (!label.equals(last) && !isGivenUp()) {
      last = label;
      Integer known = ids.get(label);
      // An accent may be written as one character or as two.
      lastId =
          known != null
              ? known
              : ids.computeIfAbsent(
                  Normalizer.normalize(label, Normalizer.Form.NFC),
                  key -> {
                    texts.add(key);
                    return ids.size();
                  });
    }
    rows.add(lastId);
  }

  /** Puts another table's column from a row on. Rows between have no name. */
  public void put(int from, Labels more) {
    extend(from);

    more.rows.stream().forEach(id -> add(more.texts.get(id)));
  }

  /** Adds rows without a name, up to this many. */
  public void extend(int size) {
    while (rows.size() < size) {
      add("");
    }
  }

  private boolean isGivenUp() {
    return !asked && ids.size() > MOST_GUESSED;
  }

  /** Whether there are several names, and few enough for each to have several rows. */
  public boolean mayNameSeries() {
    return ids.size() > 2 && !isGivenUp() && 2 * (ids.size() - 1) <= rows.size();
  }

  /** Every name, by the number that {@link #id} gives. The first is the empty one. */
  public List<String> texts() {
    return Collections.unmodifiableList(texts);
  }

  public int id(int row) {
    return rows.get(row);
  }

  /** The one name that these rows have, apart from those that have none; empty if all have none. */
  public String only(int[] some, Places places) {
    int first = -1;
    for (int row : some) {
      first = first < 0 && rows.get(row) != 0 ? row : first;
      if (rows.get(row) != 0 && rows.get(row) != rows.get(first)) {
        throw new InputException(
            places.of(first, row)
                + ": one series has both "
                + Cells.quoted(texts.get(rows.get(first)))
                + " and "
                + Cells.quoted(texts.get(rows.get(row)))
                + " in "
                + Cells.quoted(name)
                + ". Give it one value in all its rows.");
      }
    }
    return first < 0 ? "" : texts.get(rows.get(first));
  }

  /** The rows of each name in the file's order, by name. */
  public Map<String, int[]> groups() {
    int[] counts = new int[ids.size()];
    rows.stream().forEach(id -> counts[id]++);
    int[][] groups = new int[counts.length][];
    Arrays.setAll(groups, id -> new int[counts[id]]);
    for (int row = rows.size() - 1; row >= 0; row--) {
      groups[rows.get(row)][--counts[rows.get(row)]] = row;
    }
    Map<String, int[]> byName = new TreeMap<>();
    ids.forEach((label, id) -> byName.put(label, groups[id]));
    byName.values().removeIf(group -> group.length == 0);
    return byName;
  }
}
