package io.loadcast.text;

import io.loadcast.core.Internal;
import java.util.List;

/**
 * Results for a person to read, which the terminal and the report each lay out in their own way.
 *
 * @param id a lasting name for programs, such as {@code members}
 * @param title a heading for people
 * @param columns the columns' names, in snake case
 * @param rows cells that are a {@code String}, a {@code Number} (NaN for none) or a {@code Boolean}
 */
@Internal
public record Table(String id, String title, List<String> columns, List<List<Object>> rows) {
  /** Checks that the table is rectangular. */
  public Table {
    columns = List.copyOf(columns);
    rows = List.copyOf(rows);
    for (List<Object> row : rows) {
      if (row.size() != columns.size()) {
        throw new IllegalArgumentException(id + ": " + row + " does not fit " + columns);
      }
    }
  }

  /** One row of cells. */
  public static List<Object> row(Object... cells) {
    return List.of(cells);
  }

  /** The same table under another heading. */
  public Table titled(String heading) {
    return new Table(id, heading, columns, rows);
  }
}
