package io.loadcast.report;

import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The intervals of one local date: from an index up to another. A longer step is its own day. */
record Day(LocalDate date, int from, int to) {

  /** The days that a stretch of a grid touches, with the first and last cut to it. */
  static List<Day> within(TimeGrid grid, int from, int to) {
    List<Day> days = new ArrayList<>();
    for (int first = from; first < to; ) {
      LocalDate date = grid.localTime(first).toLocalDate();
      int end = Math.max(first + 1, Math.min(to, grid.ceiling(date.plusDays(1).atStartOfDay())));
      days.add(new Day(date, first, end));
      first = end;
    }
    return days;
  }

  double[] values(IntToDoubleFunction curve) {
    return Values.of(from, to, curve);
  }

  /** The index of a curve's peak. */
  int peak(IntToDoubleFunction curve) {
    return from + Values.highest(values(curve));
  }

  /** Whether a curve has nine tenths of a day's values, and so can speak for the day. */
  boolean isCovered(IntToDoubleFunction curve, Step step) {
    return Values.known(values(curve)).count() >= 0.9 * step.stepsIn(1);
  }
}
