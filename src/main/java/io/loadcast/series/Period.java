package io.loadcast.series;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;

/**
 * Times from one to another in ISO 8601. Both are included, each as a whole year, month or day if
 * it is written as one.
 */
@Internal
public record Period(String first, String last) implements Serializable {
  private static final TimeGrid MINUTES = TimeGrid.of(LocalDate.EPOCH, Step.minutes(1));

  /** Refuses what is not a time, and an end before the start. */
  public Period {
    first = first.strip();
    last = last.strip();
    if (end(MINUTES, last) <= MINUTES.ceiling(first)) {
      throw new InputException("it ends before it starts. Write the earlier time first.");
    }
  }

  /** Reads {@code A..B}, or {@code A} for that one year, month, day or time. */
  public static Period parse(String text) {
    String[] ends = text.split("\\.\\.", -1);
    if (ends.length > 2 || ends[0].isBlank() || ends[ends.length - 1].isBlank()) {
      throw new InputException(
          "write its first and last time, as in 2020-04..2020-07 or 2024-05-21..2024-06-03.");
    }
    return new Period(ends[0], ends[ends.length - 1]);
  }

  /** The first interval that starts within it. */
  public int from(TimeGrid grid) {
    return grid.ceiling(first);
  }

  /** The first interval that starts after it. */
  public int to(TimeGrid grid) {
    return end(grid, last);
  }

  private static int end(TimeGrid grid, String last) {
    int index = grid.ceiling(last);
    LocalDateTime start = MINUTES.localTime(MINUTES.ceiling(last));
    return switch (last.length()) {
      case 4 -> grid.ceiling(start.plusYears(1));
      case 7 -> grid.ceiling(start.plusMonths(1));
      case 10 -> grid.ceiling(start.plusDays(1));
      default -> grid.localTime(index).getMinute() == start.getMinute() ? index + 1 : index;
    };
  }

  /** The series with gaps in place of these periods. */
  public static LoadSeries blanked(List<Period> periods, LoadSeries series) {
    if (periods.isEmpty()) {
      return series;
    }
    double[] load = series.loads();
    for (Period period : periods) {
      int from = Math.max(0, period.from(series.grid()));
      int to = Math.min(series.size(), period.to(series.grid()));
      if (from < to) {
        Arrays.fill(load, from, to, Double.NaN);
      }
    }
    return series.withLoad(load);
  }

  @Override
  public String toString() {
    return first + ".." + last;
  }
}
