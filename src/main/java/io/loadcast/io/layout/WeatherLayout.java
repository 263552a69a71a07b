package io.loadcast.io.layout;

import io.loadcast.io.table.RowSource;

/** A weather service's way of writing a file. */
interface WeatherLayout {
  /** The index of the row that shows a file to be in this layout, and names its columns; or -1. */
  int header(Preview rows);

  /** The observations as a table that says which clock they are on. */
  RowSource table(Preview rows, int header, JoinRequest request);

  /**
   * Whether release 0.1.0 read it as it stands. A model of that release still gets what it was
   * trained on.
   */
  default boolean wasPlainTable() {
    return true;
  }
}
