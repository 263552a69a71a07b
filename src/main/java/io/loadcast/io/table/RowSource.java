package io.loadcast.io.table;

import io.loadcast.core.Internal;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows of one text file or sheet, as they come. */
@Internal
public interface RowSource {
  /** The separator of a source that has typed cells, as a workbook's sheet has. */
  char SHEET = 0;

  /**
   * One row.
   *
   * @param line where it stands in its file, from 1
   * @param cells trimmed text
   */
  record Row(int line, String[] cells) {
    /** A cell, which is empty beyond the end of the row. */
    public String cell(int column) {
      return column < cells.length ? cells[column] : "";
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
      int width = cells.length;
      while (width > 0 && cells[width - 1].isEmpty()) {
        width--;
      }
      return width;
    }
  }

  /** The file, and the sheet or entry within it, for messages. */
  String name();

  /** The next row that is not blank, or null at the end. */
  @Nullable Row next();

  /** What stands between cells. */
  char separator();

  /** How the bytes were taken, such as "UTF-8, semicolons". */
  String format();

  /** The clock of times without an offset, if it is not the load's own. */
  default Optional<FixedClock> fixedClock() {
    return Optional.empty();
  }

  /** The days to add to a spreadsheet's count of days, for it to count from 1900. */
  default int serialShift() {
    return 0;
  }

  /** The encoding, if it is a code page that had to be guessed. */
  default Optional<Charset> guessedEncoding() {
    return Optional.empty();
  }
}
