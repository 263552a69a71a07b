package io.loadcast.io.column;

import io.loadcast.core.Internal;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.Places;
import io.loadcast.text.Digits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A column's number in every row, and the rows whose cells could not be read. */
@Internal
public final class ColumnValues {
  /** What loggers and archives write in place of a reading. */
  private static final double[] CODES = {-999, -999.9, -999.99, -9999, -9999.9, -99_999, -999_999};

  private final String name;
  private final BitSet bad;
  private final Map<Integer, String> reasons;
  private double[] numbers;

  ColumnValues(String name, double[] numbers, BitSet bad, Map<Integer, String> reasons) {
    this.name = name;
    this.numbers = numbers;
    this.bad = bad;
    this.reasons = reasons;
  }

  /** A column that has no rows yet. */
  public static ColumnValues empty(String name) {
    return new ColumnValues(name, new double[0], new BitSet(), new HashMap<>());
  }

  public String name() {
    return name;
  }

  /** By row, with NaN for no value. It is not a copy. */
  public double[] numbers() {
    return numbers;
  }

  /** Puts another table's column from a row on. Rows between are left without a value. */
  public void put(int from, ColumnValues more) {
    if (from == 0) {
      numbers = more.numbers;
    } else {
      extend(from + more.numbers.length);
      System.arraycopy(more.numbers, 0, numbers, from, more.numbers.length);
    }
    more.bad.stream().forEach(row -> bad.set(from + row));
    more.reasons.forEach((row, reason) -> reasons.put(from + row, reason));
  }

  /** Adds rows without a value, up to this many. */
  public void extend(int size) {
    int old = numbers.length;
    if (size > old) {
      numbers = Arrays.copyOf(numbers, size);
      Arrays.fill(numbers, old, size, Double.NaN);
    }
  }

  /** The place and cause of the first of these rows that could not be read. */
  public Optional<String> fault(int[] rows, Places places) {
    for (int i = 0; i < rows.length && !bad.isEmpty(); i++) {
      if (bad.get(rows[i])) {
        return Optional.of(
            places.of(rows[i])
                + ", column "
                + name
                + ": "
                + reasons.getOrDefault(rows[i], "the cell is not a number"));
      }
    }
    return Optional.empty();
  }

  /** Takes -999 and its like as missing, where no other of these rows comes anywhere near. */
  public void clearCodes(int[] rows, Places places, Notes notes) {
    int first = -1;
    double lowest = 0;
    for (int row : rows) {
      if (numbers[row] < lowest) {
        boolean code = isCode(numbers[row]);
        first = code && first < 0 ? row : first;
        lowest = code ? lowest : numbers[row];
      }
    }
    if (first >= 0 && lowest > numbers[first] / 10) {
      notes.add(
          "code " + name,
          places.of(first)
              + ": "
              + Digits.text(numbers[first])
              + " in "
              + name
              + " is taken to mean that the value is missing.");
      IntStream.of(rows)
          .filter(row -> isCode(numbers[row]))
          .forEach(row -> numbers[row] = Double.NaN);
    }
  }

  private static boolean isCode(double value) {
    return value <= CODES[0] && Arrays.stream(CODES).anyMatch(code -> code == value);
  }

  /** A column with these numbers. */
  public static ColumnValues of(String name, double[] numbers) {
    return new ColumnValues(name, numbers, new BitSet(), new HashMap<>());
  }
}
