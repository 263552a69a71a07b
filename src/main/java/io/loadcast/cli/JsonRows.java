package io.loadcast.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.loadcast.io.output.CsvText;
import io.loadcast.text.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** A JSON list of objects, one to a line. A missing number is {@code null}. */
final class JsonRows implements RowWriter {
  private final List<String> keys;
  private final Writer out;
  private final String indent;
  private boolean begun;

  JsonRows(List<String> columns, Writer out, String indent) {
    this.keys = columns.stream().map(JsonRows::value).toList();
    this.out = out;
    this.indent = indent;
  }

  /** Writes a list of tables, each with its id, title and rows. */
  static void write(List<Table> tables, Writer out) throws IOException {
    out.write("[\n");
    for (int i = 0; i < tables.size(); i++) {
      Table table = tables.get(i);
      out.write("  {\"id\": " + value(table.id()) + ", \"title\": " + value(table.title()));
      out.write(", \"rows\": ");
      new JsonRows(table.columns(), out, "  ").writeAll(table.rows());
      out.write(i + 1 < tables.size() ? "},\n" : "}\n");
    }
    out.write("]\n");
  }

  @Override
  public void write(List<Object> row) throws IOException {
    StringBuilder line = new StringBuilder(begun ? ",\n" : "[\n").append(indent).append("  {");
    begun = true;
    for (int i = 0; i < row.size(); i++) {
      line.append(i == 0 ? "" : ", ").append(keys.get(i)).append(": ").append(value(row.get(i)));
    }
    out.append(line.append('}'));
  }

  @Override
  public void end() throws IOException {
    out.write(begun ? "\n" + indent + "]" : "[]");
    out.write(indent.isEmpty() ? "\n" : "");
  }

  private static String value(Object cell) {
    if (cell instanceof String text) {
      return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
    if (cell instanceof Number number && !(cell instanceof Long)) {
      return Double.isFinite(number.doubleValue()) ? CsvText.number(number.doubleValue()) : "null";
    }
    return cell.toString();
  }
}
