package io.loadcast.io.table;

import io.loadcast.core.Internal;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.table.RowSource.Row;
import java.util.List;
import java.util.function.Predicate;

/** What a cell holds, or most cells of a column. */
@Internal
public enum Kind {
  EMPTY,
  NUMBER,
  TIME,
  WORDS;

  /** Sorts cells into kinds. */
  static final class Judge {
    private static final int ROWS_JUDGED = 200;

    private final NumberText numbers = new NumberText();
    private final Predicate<String> isTime;

    Judge(Predicate<String> isTime) {
      this.isTime = isTime;
    }

    Kind of(String cell) {
      NumberText.Form form = numbers.read(cell);
      if (form == NumberText.Form.WORDS) {
        return isTime.test(cell) ? TIME : WORDS;
      }
      return form.isNumber() ? NUMBER : EMPTY;
    }

    /** The commonest kind among the last cells that are filled, which lie furthest from titles. */
    Kind ofColumn(List<Row> rows, int column) {
      int numeric = 0;
      int times = 0;
      int judged = 0;
      for (int i = rows.size() - 1; i >= 0 && judged < ROWS_JUDGED; i--) {
        Kind kind = of(rows.get(i).cell(column));
        numeric += kind == NUMBER ? 1 : 0;
        times += kind == TIME ? 1 : 0;
        judged += kind == EMPTY ? 0 : 1;
      }

      if (judged == 0) {
        return EMPTY;
      }
      // A third is enough, since a short table may have more titles and notes than rows.
      return 3 * Math.max(numeric, times) < judged ? WORDS : times >= numeric ? TIME : NUMBER;
    }
  }
}
