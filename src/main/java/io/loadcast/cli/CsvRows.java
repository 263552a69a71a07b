package io.loadcast.cli;

import io.loadcast.io.output.CsvText;
import io.loadcast.text.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** CSV at full precision, in which no text can be taken for a spreadsheet's formula. */
final class CsvRows implements RowWriter {
  private static final CSVFormat QUOTING = CSVFormat.RFC4180;

  private final List<String> columns;
  private final Writer out;
  private final StringBuilder line = new StringBuilder();
  private boolean begun;

  CsvRows(List<String> columns, Writer out) {
    this.columns = columns;
    this.out = out;
  }

  /** Writes tables with an empty line between, and each one's id in a first column. */
  static void write(List<Table> tables, Writer out) throws IOException {
    for (int i = 0; i < tables.size(); i++) {
      Table table = tables.get(i);
      out.write(i == 0 ? "" : "\n");
      new CsvRows(prefixed("table", table.columns()), out)
          .writeAll(table.rows().stream().map(row -> prefixed(table.id(), row)).toList());
    }
  }

  /** A row or a header with one more cell in front. */
  static <T> List<T> prefixed(T first, List<T> rest) {
    List<T> all = new ArrayList<>(rest.size() + 1);
    all.add(first);
    all.addAll(rest);
    return all;
  }

  @Override
  public void write(List<Object> row) throws IOException {
    begin();
    writeLine(row);
  }

  @Override
  public void end() throws IOException {
    begin();
  }

  private void begin() throws IOException {
    if (!begun) {
      begun = true;
      writeLine(columns);
    }
  }

  private void writeLine(List<?> cells) throws IOException {
    line.setLength(0);
    for (int i = 0; i < cells.size(); i++) {
      line.append(i == 0 ? "" : ",");
      if (cells.get(i) instanceof Number number) {
        line.append(number instanceof Long ? number : CsvText.number(number.doubleValue()));
      } else if (!cells.get(i).equals("")) {
        QUOTING.print(CsvText.inert(cells.get(i).toString()), line, true);
      }
    }
    out.append(line.append('\n'));
  }
}
