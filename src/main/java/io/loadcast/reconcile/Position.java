package io.loadcast.reconcile;

import java.io.Serializable;

/**
 * Where a series, a group or the total stands in a fleet's hierarchy.
 *
 * @param level the column that names a group; empty for a series and for the total
 * @param parent the group just above it; empty if only the total is
 */
public record Position(Kind kind, String level, String parent) implements Serializable {
  /** A series that is in no group. */
  public static final Position SERIES = new Position(Kind.SERIES, "", "");

  public static final Position TOTAL = new Position(Kind.TOTAL, "", "");

  /** From fine to coarse. */
  public enum Kind {
    SERIES,
    GROUP,
    TOTAL
  }

  /** Whether it is a group or the total. */
  public boolean isSum() {
    return kind != Kind.SERIES;
  }
}
