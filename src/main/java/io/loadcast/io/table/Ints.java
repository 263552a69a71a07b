package io.loadcast.io.table;

import io.loadcast.core.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A growing list of integers at four bytes each, or none while they are all the same. */
@Internal
public final class Ints {
  private int[] values = {};
  private int same;
  private int size;

  public void add(int value) {
    if (values.length == 0 && (size == 0 || value == same)) {
      same = value;
      size++;
      return;
    }
    if (size >= values.length) {
      int stored = values.length;
      values = Arrays.copyOf(values, size + size / 2 + 16);
      Arrays.fill(values, stored, size, same);
    }
    values[size++] = value;
  }

  public int get(int index) {
    return values.length == 0 ? same : values[index];
  }

  public int size() {
    return size;
  }

  public IntStream stream() {
    return IntStream.range(0, size).map(this::get);
  }
}
