package io.loadcast.reconcile;

import io.loadcast.core.InputException;
import io.loadcast.io.column.Wanted;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tree of a fleet's series and groups, checked as it grows. Its root has the empty name. */
final class Hierarchy {
  static final String ROOT = "";

  private final Grouping grouping;
  private final Wanted columns;
  private final Map<String, Position> saved;
  private final Map<String, Position> positions = new LinkedHashMap<>();

  /** {@code saved} places the series whose data lacks the groups' columns. */
  Hierarchy(Grouping grouping, Map<String, Position> saved) {
    this.grouping = grouping;
    this.columns = new Wanted("withGroups()", grouping.columns());
    this.saved = saved;
  }

  /**
   * Adds a series, and the groups that its attributes name.
   *
   * @throws InputException if a parent is missing, a group has two, or a name is at two levels
   */
  Position place(String series, Map<String, String> attributes) {
    List<String> names = List.copyOf(attributes.keySet());
    if (!columns.areAllAmong(names)) {
      return placeAsSaved(series);
    }
    String parent = ROOT;
    for (int column : columns.among(names)) {
      String level = names.get(column);
      String group = attributes.getOrDefault(level, "");
      if (group.isEmpty()) {
        throw new InputException(
            "withGroups(): %s has nothing in the column \"%s\". Give every series its parent."
                .formatted(series, level));
      }
      put(group, new Position(Position.Kind.GROUP, level, parent));
      parent = group;
    }
    return put(
        series,
        parent.isEmpty() ? Position.SERIES : new Position(Position.Kind.SERIES, "", parent));
  }

  /** Adds a series where it stood in training. */
  Position placeAsSaved(String name) {
    Position position = saved.get(name);
    if (position == null) {
      throw new InputException(
          "withGroups(%s): the parents of %s are not known. Give the data those columns. In Java, also name them to ReadOptions.withAttributes."
              .formatted(String.join(",", grouping.columns()), name));
    }
    if (!position.parent().isEmpty() && !positions.containsKey(position.parent())) {
      placeAsSaved(position.parent());
    }
    return put(name, position);
  }

  private Position put(String name, Position position) {
    if (name.equals(grouping.total()) && !name.isEmpty()) {
      throw new InputException(
          "withTotal(%s): a %s already has this name. Give the total another."
              .formatted(name, position.isSum() ? "group" : "series"));
    }
    Position known = positions.putIfAbsent(name, position);
    if (known != null && !known.level().equals(position.level())) {
      throw new InputException(
          "withGroups(): \"%s\" is both %s and %s. Each becomes a series of the output, so rename one."
              .formatted(name, described(known), described(position)));
    }
    if (known != null && !known.equals(position)) {
      throw new InputException(
          "withGroups(): \"%s\", %s, is under both \"%s\" and \"%s\". Give it one parent, and list the columns from coarse to fine."
              .formatted(name, described(known), known.parent(), position.parent()));
    }
    return position;
  }

  private static String described(Position position) {
    return position.isSum() ? "a name in \"" + position.level() + "\"" : "a series";
  }

  /** Every series and group, in the order of their first placing: parents before children. */
  Map<String, Position> positions() {
    return Collections.unmodifiableMap(positions);
  }

  /** The sums that hold a series or a group, from its parent up to the root. */
  static List<String> above(String name, Map<String, Position> positions) {
    List<String> above = new ArrayList<>();
    for (String at = name; !at.equals(ROOT); above.add(at)) {
      at = positions.getOrDefault(at, Position.SERIES).parent();
    }
    return above;
  }
}
