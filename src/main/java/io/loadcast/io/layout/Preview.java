package io.loadcast.io.layout;

import io.loadcast.core.InputException;
import io.loadcast.io.table.FixedClock;
import io.loadcast.io.table.RowSource;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A source whose first rows can be looked at, and changed, before any is read. */
final class Preview implements RowSource {
  /** KNMI's preface, with a line for each station and each column, is the longest. */
  private static final int ROWS = 200;

  private static final int CHARACTERS = 1 << 20;

  private final RowSource source;
  private final List<Row> head = new ArrayList<>();
  private @Nullable FixedClock clock;
  private Predicate<Row> isEnd = row -> false;
  private boolean ended;
  private int at;

  Preview(RowSource source) {
    this.source = source;
    int size = 0;
    while (head.size() < ROWS && size < CHARACTERS) {
      Row row = source.next();
      if (row == null) {
        break;
      }
      head.add(row);
      for (String cell : row.cells()) {
        size += 1 + cell.length();
      }
    }
  }

  List<Row> head() {
    return head;
  }

  /** The index of the first row that has all these cells, in any case; or -1. */
  int find(String... cells) {
    for (int i = 0; i < head.size(); i++) {
      Row row = head.get(i);
      if (Stream.of(cells).allMatch(cell -> column(row, cell) >= 0)) {
        return i;
      }
    }
    return -1;
  }

  /** The index of a row's first such cell, whatever its case, spaces and signs; or -1. */
  static int column(Row row, String cell) {
    for (int c = 0; c < row.cells().length; c++) {
      if (isSame(row.cell(c), cell)) {
        return c;
      }
    }
    return -1;
  }

  private static boolean isSame(String cell, String name) {
    int at = 0;
    for (int i = 0; i < name.length(); i++) {
      while (at < cell.length() && !Character.isLetterOrDigit(cell.charAt(at))) {
        at++;
      }
      if (Character.isLetterOrDigit(name.charAt(i))
          && !cell.regionMatches(true, at++, name, i, 1)) {
        return false;
      }
    }
    return cell.substring(at).chars().noneMatch(Character::isLetterOrDigit);
  }

  /** Passes over the rows above this one of the head. */
  void skipTo(int index) {
    at = index;
  }

  /** Ends the source before the first such row. */
  void endAt(Predicate<Row> row) {
    isEnd = row;
  }

  void setClock(FixedClock fixed) {
    clock = fixed;
  }

  /** The rows that have not been read. */
  Stream<Row> rest() {
    return Stream.iterate(next(), Objects::nonNull, row -> next());
  }

  InputException bad(Row row, String fault) {
    return new InputException(
        name() + ", line " + row.line() + ": " + fault + ". Correct it, or fetch the file again.");
  }

  @Override
  public @Nullable Row next() {
    Row row = ended ? null : at < head.size() ? head.get(at++) : source.next();
    ended = row == null || isEnd.test(row);
    return ended ? null : row;
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public char separator() {
    return source.separator();
  }

  @Override
  public String format() {
    return source.format();
  }

  @Override
  public Optional<FixedClock> fixedClock() {
    return Optional.ofNullable(clock);
  }

  @Override
  public int serialShift() {
    return source.serialShift();
  }

  @Override
  public Optional<Charset> guessedEncoding() {
    return source.guessedEncoding();
  }
}
