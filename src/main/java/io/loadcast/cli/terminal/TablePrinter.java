package io.loadcast.cli.terminal;

import io.loadcast.cli.terminal.Terminal.Style;
import io.loadcast.core.Internal;
import io.loadcast.core.Table;
import io.loadcast.core.TableText;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Prints tables in aligned columns. In a pipe each row is one line, with no rule or separators. */
@Internal
public final class TablePrinter {
  private static final String GAP = "  ";
  private static final int NARROWEST_WRAPPED = 24;

  private final Table table;
  private final Terminal terminal;
  private final TableText text;
  private final int[] widths;

  private TablePrinter(Table table, Terminal terminal) {
    this.table = table;
    this.terminal = terminal;
    this.text = new TableText(table, terminal.interactive());
    this.widths = IntStream.range(0, table.columns().size()).map(this::widthOf).toArray();
    narrowTheLastColumn();
  }

  /** Prints each table under its title. A lone table in a pipe goes without. */
  public static void print(List<Table> tables, Terminal terminal, PrintWriter out) {
    for (int i = 0; i < tables.size(); i++) {
      Table table = tables.get(i);
      if (i > 0) {
        out.println();
      }
      if (!table.title().isEmpty() && (terminal.interactive() || tables.size() > 1)) {
        out.println(terminal.paint(Style.STRONG, Text.oneLine(table.title())));
      }
      new TablePrinter(table, terminal).printTo(out);
    }
    out.flush();
  }

  private void printTo(PrintWriter out) {
    // The heading of a list of facts says nothing.
    if (!terminal.interactive() || !table.columns().equals(List.of("property", "value"))) {
      out.println(line(this::heading));
    }
    if (terminal.interactive()) {
      String rule = terminal.unicode() ? "─" : "-";
      out.println(terminal.paint(Style.FAINT, line(column -> rule.repeat(widths[column]))));
    }
    for (int row = 0; row < table.rows().size(); row++) {
      printRow(row, out);
    }
  }

  private void printRow(int row, PrintWriter out) {
    int last = widths.length - 1;
    List<String> pieces = Text.wrapped(cell(row, last), widths[last]);
    out.println(line(column -> column == last ? pieces.get(0) : cell(row, column)));
    for (String piece : pieces.subList(1, pieces.size())) {
      out.println(line(column -> column == last ? piece : ""));
    }
  }

  private String line(IntFunction<String> cells) {
    StringJoiner line = new StringJoiner(GAP);
    for (int column = 0; column < widths.length; column++) {
      line.add(Text.padded(cells.apply(column), widths[column], text.isNumeric(column)));
    }
    return line.toString().stripTrailing();
  }

  private String heading(int column) {
    return Text.oneLine(table.columns().get(column));
  }

  private String cell(int row, int column) {
    String cell = Text.oneLine(text.cell(row, column));
    return cell.isEmpty() && text.isNumeric(column) ? "-" : cell;
  }

  private int widthOf(int column) {
    return IntStream.range(0, table.rows().size())
        .map(row -> Text.width(cell(row, column)))
        .reduce(Text.width(heading(column)), Math::max);
  }

  /** Sentences come last in a table, and read better wrapped in their column than by the screen. */
  private void narrowTheLastColumn() {
    int last = widths.length - 1;
    int room = terminal.columns() - Arrays.stream(widths, 0, last).sum() - GAP.length() * last;
    if (!text.isNumeric(last) && room >= NARROWEST_WRAPPED) {
      widths[last] = Math.min(widths[last], room);
    }
  }
}
