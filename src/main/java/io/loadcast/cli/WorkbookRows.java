package io.loadcast.cli;

import io.loadcast.core.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A sheet of an xlsx workbook, in which numbers are numbers and text is never a formula. */
final class WorkbookRows implements RowWriter {
  private static final int MOST_ROWS = 1_048_576;
  private static final int ROWS_HELD = 10_000;

  /** Characters that a column has room for: a time with its offset, or a long number. */
  private static final int TEXT_WIDTH = 24;

  private static final int NUMBER_WIDTH = 13;

  private final Worksheet sheet;
  private final List<String> columns;
  private int written;

  WorkbookRows(Workbook book, String name, List<String> columns) {
    this.sheet = book.newWorksheet(name);
    this.columns = columns;
    sheet.freezePane(0, 1);
    for (int c = 0; c < columns.size(); c++) {
      sheet.value(0, c, columns.get(c));
      sheet.style(0, c).bold().set();
    }
  }

  static Workbook open(OutputStream out) {
    return new Workbook(out, "Loadcast", null);
  }

  @Override
  public void write(List<Object> row) throws IOException {
    if (++written == MOST_ROWS) {
      throw new InputException(
          "--out: a sheet holds "
              + MOST_ROWS
              + " rows, and there are more. Name a .csv or .parquet file.");
    }
    for (int c = 0; c < row.size(); c++) {
      if (written == 1) {
        sheet.width(
            c,
            Math.max(
                columns.get(c).length() + 2,
                row.get(c) instanceof Number ? NUMBER_WIDTH : TEXT_WIDTH));
      }
      if (!(row.get(c) instanceof Number number)) {
        sheet.value(written, c, row.get(c).toString());
      } else if (Double.isFinite(number.doubleValue())) {
        sheet.value(written, c, number);
      }
    }
    if (written % ROWS_HELD == 0) {
      sheet.flush();
    }
  }

  @Override
  public void end() throws IOException {
    sheet.finish();
  }
}
