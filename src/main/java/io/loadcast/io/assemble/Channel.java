package io.loadcast.io.assemble;

import io.loadcast.io.table.ReadLimits;
import io.loadcast.io.time.Intervals;
import io.loadcast.series.TimeGrid;

/** One quantity of a meter, such as its import at night: a value, or NaN, in each interval. */
record Channel(Intervals intervals, double[] values) {
  /** The intervals of a grid up to an instant, if they are within the limit. */
  static int size(TimeGrid grid, long end, String file) {
    int size = grid.ceiling(end);
    if (size > ReadLimits.INTERVALS) {
      throw ReadLimits.passed(
          file,
          ReadLimits.INTERVALS,
          "intervals of " + grid.step() + " from " + grid.format(0),
          "Check the first and last dates, or pass withResampling().");
    }
    return size;
  }

  /** From the first value to just after the last; zeros if there is none. */
  static int[] span(double[] values) {
    int to = values.length;
    while (to > 0 && Double.isNaN(values[to - 1])) {
      to--;
    }
    int from = 0;
    while (from < to && Double.isNaN(values[from])) {
      from++;
    }
    return new int[] {from, to};
  }

  boolean isEmpty() {
    return span(values)[1] == 0;
  }

  /** The start of the first value's interval. */
  long start() {
    return intervals.start(span(values)[0]);
  }

  /** The end of the last value's interval. */
  long end() {
    return intervals.end(span(values)[1] - 1);
  }
}
