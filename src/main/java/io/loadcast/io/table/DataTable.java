package io.loadcast.io.table;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.table.RowSource.Row;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table as named columns and a stream of rows, with its first rows to look at beforehand. */
@Internal
public final class DataTable {
  private static final int SAMPLE_ROWS = 1000;
  private static final int SAMPLE_CHARACTERS = 1 << 21;

  private final RowSource source;
  private final Kind.Judge judge;

  /** Titles and the header, which a file made of several exports repeats. */
  private final Set<List<String>> above = new HashSet<>();

  private final BitSet initialsAbove = new BitSet();
  private final Deque<Row> unread = new ArrayDeque<>();
  private final Deque<Row> spread = new ArrayDeque<>();
  private final boolean hasHeader;
  private final int width;
  private List<String> names;
  private List<Row> sample;
  private List<Kind> kinds;
  private @Nullable Unpivot unpivot;
  private int[] others = {};
  private int repeats;
  private Predicate<Row> pause = row -> false;
  private @Nullable Row held;
  private boolean isPaused;

  /**
   * Finds the header.
   *
   * @param isTime whether a cell that is no number is a date or a time of day
   */
  public DataTable(RowSource source, Predicate<String> isTime) {
    this.source = source;
    judge = new Kind.Judge(isTime);
    List<Row> first = firstRows(source);
    Header header = new Header(first, judge);
    if (!header.hasTable() || header.start() == first.size()) {
      throw new InputException(
          source.name()
              + (first.isEmpty() ? " is empty." : " has no rows of data.")
              + " It needs a column of times and a column of load.");
    }
    for (Row row : first.subList(0, header.start())) {
      above.add(filled(row));
      initialsAbove.set(initial(row));
    }
    sample = first.subList(header.start(), first.size());
    unread.addAll(sample);
    hasHeader = !header.names().isEmpty();
    int[] widths = sample.stream().mapToInt(Row::width).sorted().toArray();
    int usual = widths[widths.length * 3 / 4];
    names = hasHeader ? completed(header.names(), usual) : Collections.nCopies(usual, "");
    width = names.size();
    kinds = kindsOf(sample);
  }

  private static List<Row> firstRows(RowSource source) {
    List<Row> rows = new ArrayList<>();
    long size = 0;
    Row row;
    while (rows.size() < SAMPLE_ROWS && size < SAMPLE_CHARACTERS && (row = source.next()) != null) {
      rows.add(row);
      for (String cell : row.cells()) {
        size += 1 + cell.length();
      }
    }
    return rows;
  }

  /**
   * A header may be a name short: R leaves out that of its row names, and a space splits a time
   * from its date. Otherwise its last columns are unnamed, unless they look like split decimals.
   */
  private List<String> completed(List<String> given, int usualWidth) {
    List<String> all = new ArrayList<>(given);
    if (usualWidth == given.size() + 1) {
      int time = 0;
      while (time < usualWidth && judge.ofColumn(sample, time) != Kind.TIME) {
        time++;
      }
      boolean split = time < given.size() && judge.ofColumn(sample, time + 1) == Kind.TIME;
      if (split && source.separator() == ' ') {
        all.add(time + 1, "time of day");
      } else if (time < usualWidth && sample.get(0).cell(0).equals("1") && time > 0) {
        all.add(0, "");
      }
    }
    while (all.size() < usualWidth
        && (source.separator() != ',' || judge.ofColumn(sample, all.size()) != Kind.NUMBER)) {
      all.add("");
    }
    return all;
  }

  private List<Kind> kindsOf(List<Row> rows) {
    return IntStream.range(0, names.size()).mapToObj(c -> judge.ofColumn(rows, c)).toList();
  }

  /** Gives each interval a row of its own, if the columns are intervals. Call it before reading. */
  public void unpivot(Predicate<String> isTime) {
    Unpivot found = hasHeader ? Unpivot.of(names, isTime) : Unpivot.ofUnnamed(kinds);
    if (found == null || (found.labelName().startsWith("period") && hasTimesOfDay())) {
      return;
    }
    unpivot = found;
    others = found.others(width);
    List<Row> narrow = new ArrayList<>();
    for (int i = 0; i < sample.size() && narrow.size() < SAMPLE_ROWS; i++) {
      found.spread(sample.get(i), others, narrow);
    }
    Stream<String> kept = IntStream.of(others).mapToObj(names::get);
    names = Stream.concat(kept, Stream.of(found.labelName(), "load")).toList();
    sample = narrow;
    kinds = kindsOf(narrow);
  }

  /** Where rows are already parts of a day, numbered columns are meters and not hours. */
  private boolean hasTimesOfDay() {
    int column = kinds.indexOf(Kind.TIME);
    return column >= 0
        && sample(column).stream()
                .filter(cell -> cell.contains(":"))
                .map(cell -> cell.substring(Math.max(0, cell.indexOf(':') - 2)))
                .map(clock -> clock.split("[+-]", -1)[0])
                .distinct()
                .count()
            > 2;
  }

  /** The number of columns that were intervals. If there were any, the last column is the load. */
  public int intervalColumns() {
    return unpivot == null ? 0 : unpivot.labels().size();
  }

  public RowSource source() {
    return source;
  }

  public boolean hasHeader() {
    return hasHeader;
  }

  /** A name for each column, all different; "column 2" for one that has none. */
  public List<String> names() {
    Map<String, Integer> seen = new HashMap<>();
    List<String> unique = new ArrayList<>();
    for (String given : names) {
      String name = given.isEmpty() ? "column " + (unique.size() + 1) : given;
      int count = seen.merge(Cells.key(name), 1, Integer::sum);
      unique.add(count == 1 ? name : name + " (" + count + ")");
    }
    return unique;
  }

  /** What most of a column's first cells hold. */
  public Kind kind(int column) {
    return kinds.get(column);
  }

  /** A column's first cells that hold a value. */
  public List<String> sample(int column) {
    List<String> cells = new ArrayList<>();
    for (Row row : sample) {
      String cell = row.cell(column);
      if (!cell.isEmpty() && (Character.isDigit(cell.charAt(0)) || !Cells.isMissing(cell))) {
        cells.add(cell);
      }
    }
    return cells;
  }

  /** Makes {@link #next} end before each such row, until {@link #resume} is called. */
  public void pauseBefore(Predicate<Row> row) {
    pause = row;
  }

  /** Goes on after a pause, and says whether there was one. */
  public boolean resume() {
    boolean paused = isPaused;
    isPaused = false;
    return paused;
  }

  /** The next row below the header, or null at the end. */
  public @Nullable Row next() {
    if (isPaused) {
      return null;
    }
    Row row = held == null ? following() : held;
    isPaused = held == null && row != null && pause.test(row);
    held = isPaused ? row : null;
    return isPaused ? null : row;
  }

  private @Nullable Row following() {
    while (spread.isEmpty()) {
      Row row = unread.isEmpty() ? source.next() : unread.poll();
      if (row == null) {
        return null;
      }
      if (initialsAbove.get(initial(row)) && above.contains(filled(row))) {
        repeats++;
        continue;
      }
      if (unpivot == null) {
        return row;
      }
      requireFit(row, width);
      unpivot.spread(row, others, spread);
    }
    return spread.poll();
  }

  /** How many repeats of the header, or of the titles above it, have been passed over so far. */
  public int repeats() {
    return repeats;
  }

  /** Refuses a row of data with more cells than there are columns, since some must have moved. */
  public void requireFit(Row row) {
    requireFit(row, names.size());
  }

  private void requireFit(Row row, int columns) {
    if (row.cells().length <= columns || source.separator() == RowSource.SHEET) {
      return;
    }
    for (int column = columns; column < row.cells().length; column++) {
      if (judge.of(row.cell(column)) == Kind.NUMBER) {
        throw new InputException(
            place(row)
                + ": the row has "
                + row.width()
                + " cells where the table has "
                + columns
                + ". Put quotes around any number with a comma in it, or name every column.");
      }
    }
  }

  /** The file and line of a row, for a message. */
  public String place(Row row) {
    return source.name() + ", line " + row.line();
  }

  /** A cheap sign of the first cell, which spares nearly every row a look among those above. */
  private static int initial(Row row) {
    String cell = row.cell(0);
    return cell.isEmpty()
        ? 0
        : (cell.charAt(0) + 31 * cell.length() + 7 * cell.charAt(cell.length() - 1)) % 4096;
  }

  private static List<String> filled(Row row) {
    return Arrays.asList(row.cells()).subList(0, row.width());
  }
}
