package io.loadcast.cli.terminal;

import io.loadcast.cli.terminal.Terminal.Style;
import io.loadcast.core.Internal;
import io.loadcast.text.Table;
import io.loadcast.text.TableText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Prints tables in aligned columns. In a pipe each row is one line, with no rule or separators. On
 * a screen that is too narrow, sentences wrap within their columns, and columns that still do not
 * fit follow underneath.
 */
@Internal
public final class TablePrinter {
  private static final String GAP = "  ";
  private static final int NARROWEST_WRAPPED = 20;

  private final Table table;
  private final Terminal terminal;
  private final TableText text;
  private final int[] widths;

  private TablePrinter(Table table, Terminal terminal) {
    this.table = table;
    this.terminal = terminal;
    this.text = new TableText(table, terminal.interactive());
    this.widths = columns().map(column -> measure(column, Text::width)).toArray();
    narrowSentences();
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

  /** Prints as many columns as fit at a time, each lot after those that name the rows. */
  private void printTo(PrintWriter out) {
    int count = widths.length;
    int keys = Math.max(1, (int) columns().takeWhile(c -> !text.isNumeric(c)).count());
    List<Integer> panel = new ArrayList<>(columns().limit(keys).boxed().toList());
    for (int column = keys; column < count; column++) {
      if (panel.size() > keys && span(panel) + GAP.length() + widths[column] > terminal.columns()) {
        printPanel(panel, out);
        out.println();
        panel.subList(keys, panel.size()).clear();
      }
      panel.add(column);
    }
    printPanel(panel, out);
  }

  private void printPanel(List<Integer> panel, PrintWriter out) {
    // The heading of a list of facts says nothing.
    if (!terminal.interactive() || !table.columns().equals(List.of("property", "value"))) {
      out.println(line(panel, this::heading));
    }
    if (terminal.interactive()) {
      String rule = terminal.unicode() ? "─" : "-";
      out.println(terminal.paint(Style.FAINT, line(panel, column -> rule.repeat(widths[column]))));
    }
    for (int row = 0; row < table.rows().size(); row++) {
      printRow(panel, row, out);
    }
  }

  private void printRow(List<Integer> panel, int row, PrintWriter out) {
    List<List<String>> pieces =
        columns().mapToObj(c -> Text.wrapped(cell(row, c), widths[c])).toList();
    int height = panel.stream().mapToInt(column -> pieces.get(column).size()).max().orElse(0);
    IntStream.range(0, height)
        .forEach(
            k ->
                out.println(
                    line(panel, c -> k < pieces.get(c).size() ? pieces.get(c).get(k) : "")));
  }

  private String line(List<Integer> panel, IntFunction<String> cells) {
    StringJoiner line = new StringJoiner(GAP);
    for (int column : panel) {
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

  private IntStream columns() {
    return IntStream.range(0, table.columns().size());
  }

  /** The greatest of some measure of a column's cells, and no less than its heading's width. */
  private int measure(int column, ToIntFunction<String> size) {
    return IntStream.range(0, table.rows().size())
        .map(row -> size.applyAsInt(cell(row, column)))
        .reduce(Text.width(heading(column)), Math::max);
  }

  private int span(List<Integer> panel) {
    return panel.stream().mapToInt(column -> widths[column] + GAP.length()).sum() - GAP.length();
  }

  /** Takes from the widest column of words until the table fits. A time or a name is not broken. */
  private void narrowSentences() {
    List<Integer> all = columns().boxed().toList();
    if (span(all) <= terminal.columns()) {
      return;
    }
    int last = widths.length - 1;
    int[] least =
        columns()
            .map(
                c ->
                    Math.max(
                        NARROWEST_WRAPPED,
                        c == last ? Text.width(heading(c)) : measure(c, Text::widestWord)))
            .toArray();
    for (int excess = span(all) - terminal.columns(); excess > 0; excess--) {
      all.stream()
          .filter(column -> !text.isNumeric(column) && widths[column] > least[column])
          .max(Comparator.comparingInt(column -> widths[column]))
          .ifPresent(column -> widths[column]--);
    }
  }
}
