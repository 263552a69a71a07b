package io.loadcast.cli;

import java.io.IOException;
import java.util.List;

/**
 * Writes one table a row at a time, with cells as {@link io.loadcast.text.Table} has them. Nothing
 * is written before the first row, so that a run which fails early leaves its output empty.
 */
interface RowWriter {
  void write(List<Object> row) throws IOException;

  /** Completes the table, and leaves the stream open. */
  void end() throws IOException;

  /** Writes these rows, and completes the table. */
  default void writeAll(List<List<Object>> rows) throws IOException {
    for (List<Object> row : rows) {
      write(row);
    }
    end();
  }
}
