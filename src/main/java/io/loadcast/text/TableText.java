package io.loadcast.text;

import io.loadcast.core.Internal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table's cells as a person should read them, the same in the terminal and in a report. */
@Internal
public final class TableText {
  /** Columns that are read across, and so share their digits. */
  private static final Pattern LOAD = Pattern.compile("actual|forecast|(lower|upper)_[\\d.]+");

  /** Numbers that name something instead of counting it. */
  private static final Pattern LABEL = Pattern.compile("year|seed|line");

  private final Table table;
  private final boolean grouped;
  private final List<Digits> digits;
  private final List<Boolean> numeric;

  /**
   * Settles each column's digits.
   *
   * @param grouped whether thousands are set apart
   */
  public TableText(Table table, boolean grouped) {
    this.table = table;
    this.grouped = grouped;
    this.digits = columns().mapToObj(this::digitsOf).toList();
    this.numeric = columns().mapToObj(this::holdsNumbers).toList();
  }

  /** Whether a column is one of numbers, and so is set to the right. */
  public boolean isNumeric(int column) {
    return numeric.get(column);
  }

  /** One cell; empty where there is no value. */
  public String cell(int row, int column) {
    Object cell = table.rows().get(row).get(column);
    if (cell instanceof Number number) {
      boolean ofOneKind = isNumeric(column) && !name(column).equals("value");
      Digits chosen = ofOneKind ? digits.get(column) : Digits.of(number.doubleValue());
      boolean separated = grouped && !LABEL.matcher(name(column)).matches();
      return (separated ? chosen : chosen.ungrouped()).format(number.doubleValue());
    }
    return cell instanceof Boolean flag ? (flag ? "yes" : "no") : cell.toString();
  }

  private Digits digitsOf(int column) {
    IntStream together = isLoad(column) ? columns().filter(this::isLoad) : IntStream.of(column);
    return Digits.of(
        together
            .boxed()
            .flatMap(this::cells)
            .mapToDouble(cell -> cell instanceof Number number ? number.doubleValue() : Double.NaN)
            .toArray());
  }

  /** A short word such as "not run" may stand among numbers; a sentence may not. */
  private boolean holdsNumbers(int column) {
    int longestWord = 12;
    return cells(column).anyMatch(Number.class::isInstance)
        && cells(column).noneMatch(c -> c instanceof String text && text.length() > longestWord);
  }

  private boolean isLoad(int column) {
    return LOAD.matcher(name(column)).matches();
  }

  private String name(int column) {
    return table.columns().get(column);
  }

  private IntStream columns() {
    return IntStream.range(0, table.columns().size());
  }

  private Stream<Object> cells(int column) {
    return table.rows().stream().map(row -> row.get(column));
  }
}
