package io.loadcast.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A row that is filled again and again in one order. Its names are noted only the first time. */
final class NamedValues {
  private final List<String> names = new ArrayList<>();
  private double[] values = new double[128];
  private int count;

  void clear() {
    count = 0;
  }

  void put(String branch, String name, double value) {
    put(branch, name, "", value);
  }

  /** The name ends with {@code suffix}, which is apart so that no later row has to join them. */
  void put(String branch, String name, Object suffix, double value) {
    if (count == names.size()) {
      names.add(branch + ": " + name + suffix);
      values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
    }
    values[count++] = value;
  }

  List<String> names() {
    return names;
  }

  /** The array is reused, and may be longer than the row. */
  double[] values() {
    return values;
  }
}
