package io.loadcast.io.table;

import io.loadcast.io.cell.Cells;
import io.loadcast.io.table.RowSource.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a table's header, if it has one, among the titles and notes that may stand above it. */
final class Header {
  private static final Pattern UNIT =
      Pattern.compile(
          "[(\\[].*[)\\]]|[kmgt]?(wh?|va|varh?)|[°º]?[cfk]|deg ?[cf]|%|m/s|km/h|mm|w/m2|units?|utc|local"
              + "|[-/:. ymdhs]*");

  private final List<Row> rows;
  private final Kind.Judge judge;
  private final List<Integer> numeric = new ArrayList<>();
  private final List<Integer> populated = new ArrayList<>();

  /** The column by which a row of data is known: the first of times, or else of numbers. */
  private int anchor = -1;

  private Kind anchorKind = Kind.EMPTY;
  private List<String> names = List.of();
  private int start;

  /** Looks at the first rows of a table. */
  Header(List<Row> rows, Kind.Judge judge) {
    this.rows = rows;
    this.judge = judge;
    int width = rows.stream().mapToInt(Row::width).max().orElse(0);
    for (int column = 0; column < width; column++) {
      survey(column);
    }
    if (anchor >= 0) {
      find();
    }
  }

  private void survey(int column) {
    int filled = 0;
    for (Row row : rows) {
      filled += row.cell(column).isEmpty() ? 0 : 1;
    }
    Kind kind = judge.ofColumn(rows, column);
    if (kind == Kind.NUMBER && (10 * filled >= rows.size() || numeric.isEmpty())) {
      numeric.add(column);
    }
    if (4 * filled >= rows.size()) {
      populated.add(column);
      if (kind != anchorKind && (kind == Kind.TIME || (kind == Kind.NUMBER && anchor < 0))) {
        anchor = column;
        anchorKind = kind;
      }
    }
  }

  /** Whether any column holds times or numbers. */
  boolean hasTable() {
    return anchor >= 0;
  }

  /** The columns' names; none if there is no header. */
  List<String> names() {
    return names;
  }

  /** The index of the first row below the header. */
  int start() {
    return start;
  }

  private void find() {
    int data = firstData();
    int best = -1;
    for (int i = 0; i < data; i++) {
      if (mayBeHeader(rows.get(i)) && (best < 0 || merit(rows.get(i)) >= merit(rows.get(best)))) {
        best = i;
      }
    }
    if (best < 0) {
      while (start < data && !looksLikeData(rows.get(start))) {
        start++;
      }
      return;
    }
    int top = best;
    while (top > 0 && needsRowAbove(top) && continues(top - 1)) {
      top--;
    }
    start = best + 1;
    while (start < data && continues(start - 1) && isWordy(rows.get(start))) {
      start++;
    }
    names = merged(rows.subList(top, start));
    // Units stay out of the names that a user types, unless only they tell two columns apart.
    if (start - top > 1 && hasUnits(rows.get(start - 1))) {
      List<String> bare = merged(rows.subList(top, start - 1));
      long distinct =
          numeric.stream()
              .map(c -> c < bare.size() ? bare.get(c) : "")
              .filter(name -> !name.isEmpty())
              .distinct()
              .count();
      names = distinct == numeric.size() ? bare : names;
    }
  }

  private boolean hasUnits(Row row) {
    return numeric.stream()
        .map(row::cell)
        .anyMatch(cell -> !cell.isEmpty() && UNIT.matcher(Cells.key(cell)).matches());
  }

  /** The first row with its time and its numbers. Numbers alone must be followed by more. */
  private int firstData() {
    int first = rows.size();
    int needed = Math.min(numeric.size(), anchorKind == Kind.NUMBER ? 2 : 1);
    for (int i = 0; i < rows.size(); i++) {
      if (isAnchored(rows.get(i))) {
        first = Math.min(first, i);
        if (numbers(rows.get(i)) >= needed
            && ((anchorKind == Kind.TIME && hasOnlyNumbers(rows.get(i)))
                || i + 1 == rows.size()
                || isAnchored(rows.get(i + 1)))) {
          return i;
        }
      }
    }
    return first;
  }

  private boolean hasOnlyNumbers(Row row) {
    return numeric.stream()
        .map(c -> judge.of(row.cell(c)))
        .allMatch(kind -> kind == Kind.NUMBER || kind == Kind.EMPTY);
  }

  private boolean isAnchored(Row row) {
    return judge.of(row.cell(anchor)) == anchorKind
        && !(anchorKind == Kind.NUMBER && Unpivot.namesYears(row));
  }

  /** A first row whose time is mistyped is neither a header nor a title. */
  private boolean looksLikeData(Row row) {
    return !row.cell(anchor).isEmpty()
        && Character.isDigit(row.cell(anchor).charAt(0))
        && (numbers(row) > 0 || numeric.isEmpty())
        && !Unpivot.namesYears(row);
  }

  private int numbers(Row row) {
    return (int) numeric.stream().filter(c -> judge.of(row.cell(c)) == Kind.NUMBER).count();
  }

  private boolean mayBeHeader(Row row) {
    long named = numeric.stream().filter(column -> !row.cell(column).isEmpty()).count();

    return !isAnchored(row) && !looksLikeData(row) && (named > 0 || numeric.isEmpty());
  }

  private boolean isWordy(Row row) {
    return mayBeHeader(row) && numbers(row) == 0;
  }

  /** The fuller row wins, and words win over numbers. A column of times often has no name. */
  private int merit(Row row) {
    long filled = populated.stream().filter(c -> c == anchor || !row.cell(c).isEmpty()).count();
    return 2 * (int) filled + (numbers(row) == 0 ? 1 : 0);
  }

  /** Whether a row and the next stand on adjacent lines, and the first may be a header. */
  private boolean continues(int index) {
    return rows.get(index + 1).line() - rows.get(index).line() <= 2 && mayBeHeader(rows.get(index));
  }

  /** A row of units, or of names that repeat under wider headings, does not name its columns. */
  private boolean needsRowAbove(int index) {
    Row row = rows.get(index);
    if (row.cell(anchor).isEmpty() && merit(rows.get(index - 1)) >= merit(row)) {
      return true;
    }
    List<String> cells = numeric.stream().map(column -> Cells.key(row.cell(column))).toList();
    return !cells.isEmpty()
        && (cells.stream().allMatch(cell -> UNIT.matcher(cell).matches())
            || 2 * Set.copyOf(cells).size() <= cells.size());
  }

  private static List<String> merged(List<Row> levels) {
    int width = levels.stream().mapToInt(level -> level.cells().length).max().orElse(0);
    String[] names = new String[width];
    Arrays.fill(names, "");
    Row lowest = levels.get(levels.size() - 1);
    for (Row level : levels) {
      String heading = "";
      for (int column = 0; column < width; column++) {
        // A heading that spans several columns is written only over the first.
        boolean spanned =
            level.line() < lowest.line()
                && level.cell(column).isEmpty()
                && !lowest.cell(column).isEmpty();
        heading = spanned ? heading : level.cell(column);
        names[column] = (names[column] + " " + heading).strip();
      }
    }
    return Stream.of(names).map(name -> name.replaceAll("[\\s\\p{Cc}]+", " ")).toList();
  }
}
