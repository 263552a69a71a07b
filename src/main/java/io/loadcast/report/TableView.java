package io.loadcast.report;

import io.loadcast.text.Digits;
import io.loadcast.text.Table;
import io.loadcast.text.TableText;
import java.util.List;
import java.util.function.IntFunction;

/** Lays out a table, with the same digits as in the terminal. */
final class TableView {
  private static final int LONG = 14;
  private static final int MOST_ON_A_PHONE = 4;
  private static final int LONGEST_UNWRAPPED = 28;

  private final Table table;
  private final TableText text;
  private int shown = 30;
  private int metered = -1;
  private double fullMeter;
  private IntFunction<String> links = row -> "";

  TableView(Table table) {
    this.table = table;
    this.text = new TableText(table, true);
  }

  static TableView of(List<String> columns, List<List<Object>> rows) {
    return new TableView(new Table("", "", columns, rows));
  }

  /** Draws a bar beside each number of a column, if the table has it. */
  TableView metering(String column) {
    metered = table.columns().indexOf(column);
    fullMeter = metered < 0 ? 0 : Values.max(new TableColumns(table).numbers(column));
    return this;
  }

  /** Makes each row's first cell a link to an address within the page, unless that is empty. */
  TableView linking(IntFunction<String> addresses) {
    links = addresses;
    return this;
  }

  /** Rows beyond so many wait behind a click. */
  TableView showing(int rows) {
    shown = rows;
    return this;
  }

  boolean isLong() {
    return Math.min(shown, table.rows().size()) > LONG;
  }

  List<Tag> tags() {
    int rows = table.rows().size();
    if (rows <= shown) {
      return List.of(part(0, rows));
    }
    Tag summary =
        Tag.of("summary", "Show " + Digits.count(rows - shown, shown == 0 ? "row" : "more row"));
    Tag rest = Tag.of("details", summary, part(shown, rows));
    return shown == 0 ? List.of(rest) : List.of(part(0, shown), rest);
  }

  private Tag part(int from, int to) {
    Tag body = Tag.of("tbody");
    for (int row = from; row < to; row++) {
      Tag cells = Tag.of("tr");
      for (int column = 0; column < table.columns().size(); column++) {
        cells.add(cell(row, column));
      }
      body.add(cells);
    }
    if (table.columns().equals(List.of("property", "value"))) {
      return Tag.of("div.scroll", Tag.of("table.properties", body));
    }
    Tag headings = Tag.of("tr");
    for (int column = 0; column < table.columns().size(); column++) {
      String name = Words.heading(table.columns().get(column));
      headings.add(Tag.of(text.isNumeric(column) ? "th.number" : "th", name).with("scope", "col"));
    }
    return Tag.of(
        "div.scroll", Tag.of(isWide() ? "table.wide" : "table", Tag.of("thead", headings), body));
  }

  private boolean isWide() {
    return table.columns().size() > MOST_ON_A_PHONE;
  }

  private String shownOf(String words, int column) {
    return words.isEmpty() && text.isNumeric(column) ? "–" : words;
  }

  private Tag cell(int row, int column) {
    String words =
        table.columns().get(column).endsWith("_%")
                && table.rows().get(row).get(column) instanceof Double share
            ? Digits.fixed(2).format(share)
            : text.cell(row, column);
    String link = column == 0 ? links.apply(row) : "";
    Tag cell =
        Tag.of(
            text.isNumeric(column)
                ? "td.number"
                : words.length() > LONGEST_UNWRAPPED ? "td.prose" : "td",
            link.isEmpty() ? shownOf(words, column) : Tag.of("a", words).with("href", link));
    if (column == metered && table.rows().get(row).get(column) instanceof Number number) {
      long share = Math.max(0, Math.round(100 * number.doubleValue() / fullMeter));
      cell.add(Tag.of("span.meter", Tag.of("i").with("style", "width:" + share + "%")));
    }
    return column > 0 && isWide()
        ? cell.with("data-label", Words.heading(table.columns().get(column)))
        : cell;
  }
}
