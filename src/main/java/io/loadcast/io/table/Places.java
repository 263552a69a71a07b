package io.loadcast.io.table;

import io.loadcast.core.Internal;
import java.util.Map;
import java.util.TreeMap;

/** The file and line that each row came from, for messages. */
@Internal
public final class Places {
  /** A run of rows from one file, in which the line rises by {@code stride} with each row. */
  private record Run(String file, int firstLine, int stride) {}

  private final TreeMap<Integer, Run> runs = new TreeMap<>();
  private Run last = new Run("", 0, 0);
  private int lastStart;
  private int size;

  public void add(String file, int line) {
    if (size == lastStart + 1 && last.file().equals(file)) {
      last = new Run(file, last.firstLine(), line - last.firstLine());
      runs.put(lastStart, last);
    } else if (line != last.firstLine() + last.stride() * (size - lastStart)
        || !last.file().equals(file)) {
      last = new Run(file, line, 0);
      lastStart = size;
      runs.put(size, last);
    }
    size++;
  }

  /** Adds the rows of another table after these. */
  public void addAll(Places more) {
    more.runs.forEach((start, run) -> runs.put(size + start, run));
    size += more.size;
  }

  public int size() {
    return size;
  }

  /** Like "demand.csv, line 12". */
  public String of(int row) {
    return file(row) + ", line " + line(row);
  }

  /** Like "demand.csv, line 12 and line 40". */
  public String of(int row, int other) {
    return of(row) + " and " + (file(row).equals(file(other)) ? "line " + line(other) : of(other));
  }

  public String file(int row) {
    return runs.floorEntry(row).getValue().file();
  }

  public int line(int row) {
    Map.Entry<Integer, Run> run = runs.floorEntry(row);
    return run.getValue().firstLine() + run.getValue().stride() * (row - run.getKey());
  }
}
