package io.loadcast.cli;

import io.loadcast.cli.terminal.TablePrinter;
import io.loadcast.cli.terminal.Terminal;
import io.loadcast.text.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** The ways of writing a result. */
enum Format {
  /** Aligned, with sensible digits, for a person. */
  TABLE,
  /** At full precision. Several tables follow one another, each row naming its own. */
  CSV,
  /** At full precision: a list of rows, or a list of tables with their {@code id} and rows. */
  JSON;

  /** Starts one table, whose rows are yet to come. */
  RowWriter rows(List<String> columns, Writer out, Terminal terminal) {
    return switch (this) {
      case CSV -> new CsvRows(columns, out);
      case JSON -> new JsonRows(columns, out, "");
      case TABLE -> new AlignedRows(columns, out, terminal);
    };
  }

  /** Writes several tables. */
  void write(List<Table> tables, Writer out, Terminal terminal) throws IOException {
    switch (this) {
      case CSV -> CsvRows.write(tables, out);
      case JSON -> JsonRows.write(tables, out);
      case TABLE -> align(tables, out, terminal);
    }
  }

  /** Goes through a string, because a {@code PrintWriter} would hide a file's failure. */
  private static void align(List<Table> tables, Writer out, Terminal terminal) throws IOException {
    StringWriter text = new StringWriter();
    TablePrinter.print(tables, terminal, new PrintWriter(text));
    out.write(text.toString());
  }

  /** Holds its rows back, since the last of them may widen a column. */
  private static final class AlignedRows implements RowWriter {
    private final List<String> columns;
    private final Writer out;
    private final Terminal terminal;
    private final List<List<Object>> rows = new ArrayList<>();

    AlignedRows(List<String> columns, Writer out, Terminal terminal) {
      this.columns = columns;
      this.out = out;
      this.terminal = terminal;
    }

    @Override
    public void write(List<Object> row) {
      rows.add(row);
    }

    @Override
    public void end() throws IOException {
      align(List.of(new Table("rows", "", columns, rows)), out, terminal);
    }
  }
}
