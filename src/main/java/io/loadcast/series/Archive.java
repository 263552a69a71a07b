package io.loadcast.series;

import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A driver's forecasts, each with the time at which it was issued. Times are in seconds from 1970.
 *
 * @param issues earliest first
 * @param observed the values that came with no issue time
 */
@Internal
public record Archive(List<Issue> issues, Issue observed) {
  private static final long DAY = 86_400;

  /** Values on the load's grid from the time {@code start}, with NaN for none. */
  public record Issue(long issued, long start, double[] values) {}

  /** Puts the issues in order. Of two that were issued together, the one given first counts. */
  public Archive {
    List<Issue> ordered = new ArrayList<>(issues);
    Collections.reverse(ordered);
    ordered.sort(Comparator.comparingLong(Issue::issued));
    issues = List.copyOf(ordered);
  }

  /** An archive with no forecast yet, of values that start with a grid. */
  public static Archive observing(TimeGrid grid, double[] values) {
    return new Archive(List.of(), new Issue(Long.MIN_VALUE, grid.epochSecond(0), values));
  }

  /** The same with more forecasts. */
  public Archive and(List<Issue> more) {
    return new Archive(Stream.concat(issues.stream(), more.stream()).toList(), observed);
  }

  /** The best value of each interval in hindsight: what was observed, or the newest forecast. */
  public double[] latest(TimeGrid grid) {
    double[] values = blank(grid);
    issues.forEach(issue -> copy(issue, grid, 0, values.length, values));
    copy(observed, grid, 0, values.length, values);
    return values;
  }

  /**
   * The values as they stood at an issue time. The future has the newest forecast that had been
   * issued, and nothing else. Each past day has what the same daily run would have had for it, so
   * that a model learns the forecasts' bias and its bands include their error. Observations fill
   * the gaps of the past, and stand in for a forecast before the archive begins.
   *
   * @param origin the first interval that has not been read yet
   * @param first the first interval that the run is for
   */
  double[] asOf(TimeGrid grid, long issued, int origin, int first) {
    double[] values = blank(grid);
    List<Issue> known = issues.stream().filter(issue -> issue.issued <= issued).toList();
    copy(observed, grid, 0, known.isEmpty() ? values.length : origin, values);
    known.forEach(issue -> copy(issue, grid, 0, values.length, values));
    long cycle = Math.round(DAY * Math.max(1, grid.step().inDays()));
    for (Issue issue : known) {
      long runsBack = (issued - issue.issued) / cycle;
      int served = grid.ceiling(grid.epochSecond(first) - runsBack * cycle);
      copy(issue, grid, served, origin, values);
    }
    return values;
  }

  private double[] blank(TimeGrid grid) {
    int size =
        Stream.concat(issues.stream(), Stream.of(observed))
            .mapToInt(issue -> grid.ceiling(issue.start) + issue.values.length)
            .max()
            .orElseThrow();
    double[] values = new double[Math.max(0, size)];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private static void copy(Issue issue, TimeGrid grid, int from, int to, double[] into) {
    int offset = grid.ceiling(issue.start);
    int end = Math.min(to, offset + issue.values.length);
    for (int i = Math.max(0, Math.max(from, offset)); i < end; i++) {
      into[i] = Double.isNaN(issue.values[i - offset]) ? into[i] : issue.values[i - offset];
    }
  }
}
