package io.loadcast.io.column;

import io.loadcast.core.Internal;
import io.loadcast.io.table.Ints;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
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
                  Normalizer.normalize(label, Normalizer.Form.NFC), key -> ids.size());
    }
    rows.add(lastId);
  }

  /** Puts another table's column from a row on. Rows between have no name. */
  public void put(int from, Labels more) {
    extend(from);
    String[] labels = more.labels();
    more.rows.stream().forEach(id -> add(labels[id]));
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

  private String[] labels() {
    String[] labels = new String[ids.size()];
    ids.forEach((label, id) -> labels[id] = label);
    return labels;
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
