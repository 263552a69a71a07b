package io.loadcast.screen;

import io.loadcast.series.LoadSeries;
import io.loadcast.series.Quantiles;
import io.loadcast.series.Step;
import java.util.Arrays;

/**
 * The readings accepted so far, all on the scale of the first, and what they lead one to expect.
 */
final class SoundPast {
  /** The usual load is the median of the same time in so many weeks. */
  private static final int USUAL_WEEKS = 3;

  /** Steps in an hour, a day and a season. The first two are at least 1. */
  final int hour;

  final int day;
  final int season;

  /** Whether the step is a day or less, so that the season is a week. */
  final boolean fine;

  final int year;
  private final double[] values;

  SoundPast(LoadSeries series) {
    Step step = series.step();
    hour = step.stepsIn(1 / 24.0);
    day = step.stepsIn(1);
    season = step.season();
    fine = step.inDays() <= 1;
    year = fine ? step.stepsIn(365) : Math.max(40, 5 * season);
    values = new double[series.size()];
    Arrays.fill(values, Double.NaN);
  }

  double at(int index) {
    return index < 0 ? Double.NaN : values[index];
  }

  void put(int index, double value) {
    values[index] = value;
  }

  void forget(int from, int to) {
    Arrays.fill(values, from, to, Double.NaN);
  }

  double[] copy(int size) {
    return Arrays.copyOf(values, size);
  }

  /** The latest accepted index that is an hour or more before this one; negative if none is. */
  int previous(int index) {
    int before = index - hour;
    while (before >= 0 && Double.isNaN(values[before])) {
      before--;
    }
    return before;
  }

  /** The change to a value, less the change a day or a season earlier if either explains it. */
  double surprise(double value, int index, int before) {
    double change = value - at(before);
    double least = change;
    double daily = change - at(index - day) + at(before - day);
    least = day > 1 && Math.abs(daily) < Math.abs(least) ? daily : least;
    double seasonal = change - at(index - season) + at(before - season);
    return season > 1 && Math.abs(seasonal) < Math.abs(least) ? seasonal : least;
  }

  /**
   * The usual load at an index, from what was accepted before {@code known}; NaN if nothing was.
   */
  double usual(int index, int known) {
    double usual = sameTime(index, known, season);
    usual = Double.isNaN(usual) ? sameTime(index, known, day) : usual;
    return Double.isNaN(usual) ? at(previous(known)) : usual;
  }

  private double sameTime(int index, int known, int cycle) {
    int first = index - Math.max(1, (index - known) / cycle + 1) * cycle;
    return Quantiles.of(0, fine ? USUAL_WEEKS : 1, back -> at(first - back * cycle)).median();
  }

  /** What was accepted within an hour of this time of day on so many earlier days. */
  Quantiles around(int index, int days) {
    int width = day > 1 ? 3 : 1;
    return Quantiles.of(0, days * width, k -> at(near(index, k, width)));
  }

  /** The sizes of the surprises that were accepted there. */
  Quantiles surprisesAround(int index, int days) {
    int width = day > 1 ? 3 : 1;
    return Quantiles.of(
        0,
        days * width,
        k -> {
          int at = near(index, k, width);
          return Math.abs(surprise(at(at), at, at - hour));
        });
  }

  private int near(int index, int k, int width) {
    return index - (k / width + 1) * day + (k % width - width / 2) * hour;
  }
}
