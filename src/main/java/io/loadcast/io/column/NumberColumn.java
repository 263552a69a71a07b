package io.loadcast.io.column;

import io.loadcast.core.Internal;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.cell.NumberText.Form;
import io.loadcast.io.table.RowSource;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers a column's numbers until the whole table can settle its decimal mark. */
@Internal
public final class NumberColumn {
  private static final int MOST_TEXTS = 100_000;
  private static final int BLOCK = 1 << 10;
  private static final Set<String> YES = Set.of("y", "yes", "true", "ja", "oui", "si", "sí", "是");
  private static final Set<String> NO =
      Set.of(
          "n",
          "no",
          "false",
          "nein",
          "non",
          "否",
          "no holiday",
          "not holiday",
          "non-holiday",
          "not a holiday",
          "normal",
          "regular",
          "ordinary",
          "workday",
          "working day",
          "weekday",
          "weekend");

  /** How words in the column are taken. */
  public enum Words {
    /** As faults. */
    REFUSED,
    /** Yes as 1 and no as 0. */
    YES_OR_NO,
    /** Any name as 1, and no or nothing as 0. */
    HOLIDAYS
  }

  private final String name;
  private final int column;
  private final Words words;
  private final NumberText text = new NumberText();
  private final BitSet openPoints = new BitSet();
  private final BitSet openCommas = new BitSet();
  private final BitSet points = new BitSet();
  private final BitSet commas = new BitSet();
  private final BitSet bad = new BitSet();
  private final Map<Integer, String> badTexts = new HashMap<>();
  private final Map<Form, String> examples = new EnumMap<>(Form.class);
  private String unit = "";

  /** The values in blocks, so that growing copies nothing. */
  private final List<double[]> full = new ArrayList<>();

  private double[] block = new double[BLOCK];
  private int size;

  public NumberColumn(String name, int column, Words words) {
    this.name = name;
    this.column = column;
    this.words = words;
  }

  /** Whether the row has a number in this column. */
  public boolean isFilled(RowSource.Row row) {
    return text.read(row.cell(column)).isNumber();
  }

  /** Whether the row has a word in this column, as a header has. */
  public boolean isWorded(RowSource.Row row) {
    return text.read(row.cell(column)) == Form.WORDS;
  }

  public void add(RowSource.Row row) {
    String cell = row.cell(column);
    Form form = text.read(cell);
    double value = text.value();
    switch (form) {
      case POINT -> points.set(size);
      case COMMA -> commas.set(size);
      case POINT_OR_THOUSANDS -> openPoints.set(size);
      case COMMA_OR_THOUSANDS -> openCommas.set(size);
      case MISSING -> value = words == Words.HOLIDAYS ? 0 : value;
      case WORDS -> value = word(cell);
      case PLAIN -> {}
    }
    if (form == Form.POINT_OR_THOUSANDS || form == Form.COMMA_OR_THOUSANDS) {
      examples.putIfAbsent(form, cell);
    }
    if (!text.unit().isEmpty()) {
      unit = unit.isEmpty() ? text.unit() : unit;
      value =
          unit.equals(text.unit())
              ? value
              : refuse(size, Cells.quoted(cell) + " is in another unit than the rows above");
    }
    block[size++ % BLOCK] = value;
    if (size % BLOCK == 0) {
      full.add(block);
      block = new double[BLOCK];
    }
  }

  private double word(String cell) {
    String word = Cells.plain(cell);
    if (words != Words.REFUSED && NO.contains(word)) {
      return 0;
    }
    if (words == Words.HOLIDAYS || (words == Words.YES_OR_NO && YES.contains(word))) {
      return 1;
    }
    return refuse(
        size, badTexts.size() < MOST_TEXTS ? Cells.quoted(cell) + " is not a number" : "");
  }

  private double refuse(int row, String reason) {
    bad.set(row);
    if (badTexts.size() < MOST_TEXTS) {
      badTexts.put(row, reason);
    }
    return Double.NaN;
  }

  /** How many more cells show a decimal comma than a decimal point. */
  public int commaLead() {
    return commas.cardinality() - points.cardinality();
  }

  /** Whether any cell shows the decimal mark. */
  public boolean showsMark() {
    return !commas.isEmpty() || !points.isEmpty();
  }

  /** The first row like 1,234 or 1.234; or -1. */
  public int firstOpen() {
    return (hasOpenCommas() ? openCommas : openPoints).nextSetBit(0);
  }

  public boolean hasOpenCommas() {
    return !openCommas.isEmpty();
  }

  /** That row's cell, with the column's name. */
  public String openExample() {
    Form form = hasOpenCommas() ? Form.COMMA_OR_THOUSANDS : Form.POINT_OR_THOUSANDS;
    return Cells.quoted(examples.getOrDefault(form, "")) + " in " + name;
  }

  /** The values, given the decimal mark. A cell that shows the other mark becomes a fault. */
  public ColumnValues settle(boolean comma) {
    double[] values = new double[size];
    for (int i = 0; i < full.size(); i++) {
      System.arraycopy(full.get(i), 0, values, i * BLOCK, BLOCK);
    }
    System.arraycopy(block, 0, values, size - size % BLOCK, size % BLOCK);
    full.clear();
    (comma ? openPoints : openCommas)
        .stream().forEach(row -> values[row] = Math.rint(1000 * values[row]));
    String other =
        comma
            ? "a decimal point, and others have a comma"
            : "a decimal comma, and others have a point";
    (comma ? points : commas)
        .stream()
            .forEach(
                row ->
                    values[row] = refuse(row, "the number has " + other + " (see withDecimal())"));
    return new ColumnValues(name, values, bad, badTexts);
  }

  /** Whether a cell is a word that is not a yes, a no or the mark of a missing value. */
  public static boolean isOtherWord(String cell) {
    String word = Cells.plain(cell);
    return new NumberText().read(cell) == Form.WORDS && !YES.contains(word) && !NO.contains(word);
  }
}
