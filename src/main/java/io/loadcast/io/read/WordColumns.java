package io.loadcast.io.read;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.column.ColumnValues;
import io.loadcast.io.column.Labels;
import io.loadcast.io.column.NumberColumn;
import io.loadcast.io.output.CsvText;
import io.loadcast.io.read.ColumnChoice.Use;
import io.loadcast.io.table.DataTable;
import io.loadcast.io.table.Kind;
import io.loadcast.io.table.Places;
import io.loadcast.series.Categories;
import io.loadcast.series.Driver;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** The drivers whose cells are words, which become one column of 1 and 0 for each word. */
final class WordColumns {
  /** More words than this are free text, or a column of numbers with faults in it. */
  private static final int MOST_WORDS = 30;

  private final Map<Use, Labels> columns = new LinkedHashMap<>();

  /** Whether a driver's column is one of these. */
  static boolean suits(DataTable table, int column, Use use) {
    return use.asked()
        && use.kind() != Driver.Kind.HOLIDAY
        && use.kind() != Driver.Kind.TEMPERATURE
        && table.kind(column) == Kind.WORDS
        && table.sample(column).stream().anyMatch(NumberColumn::isOtherWord);
  }

  /** A cell's word in lower case, or nothing for a missing value. */
  static String word(String cell) {
    return new NumberText().read(cell) == NumberText.Form.MISSING
        ? ""
        : Cells.key(CsvText.original(cell));
  }

  void put(Use use, int from, Labels words) {
    columns.computeIfAbsent(use, key -> new Labels(key.name(), true)).put(from, words);
  }

  void addTo(Map<Use, ColumnValues> drivers, Places places) {
    columns.forEach(
        (use, words) -> {
          words.extend(places.size());
          List<String> texts = words.texts();
          if (texts.size() - 1 > MOST_WORDS) {
            throw new InputException(
                "%s: %s has %d different words, and a driver may have %d. Group them, or leave it out of withDrivers()."
                    .formatted(
                        places.file(0), Cells.quoted(use.name()), texts.size() - 1, MOST_WORDS));
          }
          for (String text : new TreeSet<>(texts.subList(1, texts.size()))) {
            int id = texts.indexOf(text);
            double[] values = new double[places.size()];
            Arrays.setAll(
                values, row -> words.id(row) == 0 ? Double.NaN : words.id(row) == id ? 1 : 0);
            String name = Categories.name(use.name(), text);
            drivers.put(
                new Use(name, Driver.Kind.OTHER, use.knownAhead(), true),
                ColumnValues.of(name, values));
          }
        });
  }
}
