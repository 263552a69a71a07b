package io.loadcast.reconcile;

import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import io.loadcast.series.WorkCalendar;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * The sum of some series's load, on the grid of the first. A series adds nothing before its start
 * or after its end, and a gap within it is a gap in the sum.
 */
final class SummedLoad {
  private final String name;
  private final TimeGrid grid;
  private final WorkCalendar calendar;
  private int first;
  private double[] sum = new double[0];
  private int[] count = new int[0];

  SummedLoad(String name, LoadSeries like) {
    this.name = name;
    this.grid = like.grid();
    this.calendar = like.calendar();
  }

  /** The grid that all indices here refer to. They may be negative. */
  TimeGrid grid() {
    return grid;
  }

  /** The index of a series's start on a grid; empty if its intervals are not the grid's. */
  static OptionalInt startOn(TimeGrid grid, LoadSeries series) {
    int start = grid.ceiling(series.grid().epochSecond(0));
    return series.step().equals(grid.step())
            && grid.epochSecond(start) == series.grid().epochSecond(0)
        ? OptionalInt.of(start)
        : OptionalInt.empty();
  }

  /** Adds a series, and gives the index of its start; empty if its intervals are not ours. */
  OptionalInt add(LoadSeries series) {
    OptionalInt found = startOn(grid, series);
    if (found.isEmpty()) {
      return found;
    }
    int start = found.getAsInt();
    first = sum.length == 0 ? start : first;
    cover(Math.min(first, start), Math.max(first + sum.length, start + series.size()));
    for (int i = 0; i < series.size(); i++) {
      sum[start - first + i] += series.load(i);
      count[start - first + i]++;
    }
    return found;
  }

  private void cover(int from, int to) {
    if (to - from > sum.length) {
      double[] widerSum = new double[to - from];
      int[] widerCount = new int[to - from];
      System.arraycopy(sum, 0, widerSum, first - from, sum.length);
      System.arraycopy(count, 0, widerCount, first - from, count.length);
      first = from;
      sum = widerSum;
      count = widerCount;
    }
  }

  /** The index at which {@link #series} starts. */
  int first() {
    return first;
  }

  /** The number of series that span an index. */
  int count(int index) {
    return index >= first && index - first < count.length ? count[index - first] : 0;
  }

  /** The sum, left empty from an index on. */
  LoadSeries series(int knownUntil) {
    double[] load = new double[sum.length];
    Arrays.setAll(load, i -> count[i] > 0 && first + i < knownUntil ? sum[i] : Double.NaN);
    return LoadSeries.of(grid.startingAt(first), load).named(name).with(calendar);
  }
}
