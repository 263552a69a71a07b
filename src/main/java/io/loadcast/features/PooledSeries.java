package io.loadcast.features;

import io.loadcast.series.DayTypes;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of the pooled features that belongs to one series: its scale, its usual profile and its
 * response to temperature, as each stood at any origin. Gaps stay gaps.
 */
final class PooledSeries {
  /** The scale and the profile come from so many seasons. */
  static final int SEASONS = 4;

  /** A scale is never under this share of the load, so that a flat series has one. */
  private static final double LEAST_SCALE = 1e-3;

  /** A few days may be alike by chance, so it starts at this share, over the square of the days. */
  private static final double FIRST_SCALE = 0.25;

  final LoadSeries series;
  final int horizon;
  final List<FeatureSpec.Column> columns;
  final SeasonalPeriods periods;
  final CalendarIndex clock;
  final RunningMean load;
  final RunningMean stepChanges;
  final RunningMean dayChanges;
  final RunningMean seasonChanges;
  final List<FilledColumn> drivers = new ArrayList<>();
  final @Nullable TemperatureResponse response;
  private final double[] readings;
  private final RunningMean sizes;

  /** Takes the last so many intervals of a history, and the drivers on to the end of a horizon. */
  PooledSeries(LoadSeries history, int length, int horizon, List<FeatureSpec.Column> columns) {
    series = history.tail(length);
    this.horizon = horizon;
    this.columns = columns;
    periods = SeasonalPeriods.of(history.step(), true);
    readings = series.loads();
    int size = readings.length;
    clock = new CalendarIndex(series.grid(), size + horizon, DayTypes.of(history));
    load = new RunningMean(size, i -> readings[i]);
    sizes = new RunningMean(size, i -> Math.abs(readings[i]));
    stepChanges = changes(1);
    dayChanges = changes(periods.day());
    seasonChanges = changes(periods.season());
    TemperatureResponse first = null;
    for (FeatureSpec.Column column : columns) {
      drivers.add(column.filled(series, horizon, periods, clock));
      if (first == null && column.kind() == Driver.Kind.TEMPERATURE && periods.fine()) {
        first =
            new TemperatureResponse(
                readings, drivers.get(drivers.size() - 1), column, periods, size + horizon);
      }
    }
    response = first;
  }

  private RunningMean changes(int lag) {
    return new RunningMean(
        readings.length, i -> i < lag ? Double.NaN : Math.abs(readings[i] - readings[i - lag]));
  }

  int size() {
    return readings.length;
  }

  double reading(int index) {
    return index < 0 || index >= readings.length ? Double.NaN : readings[index];
  }

  /** The steps that the scale and the profile read. */
  int memory() {
    return Math.max(2 * SEASONS, SEASONS * periods.season());
  }

  /**
   * How much the load varied from day to day and season to season, in a stretch before an origin.
   */
  double scale(int first, int origin) {
    int from = Math.max(first, origin - memory());
    double daily = dayChanges.over(Math.max(from, first + periods.day()), origin);
    daily = Double.isNaN(daily) ? 2 * stepChanges.over(from + 1, origin) : daily;
    int paired = Math.max(from, first + periods.season());
    // A few seasonal changes are no steadier a guide than the daily ones.
    double seasonal =
        (seasonChanges.sum(paired, origin) + daily * periods.day())
            / (seasonChanges.count(paired, origin) + periods.day());
    double days = Math.max(1, load.count(from, origin) / (double) periods.day());
    double least = (LEAST_SCALE + FIRST_SCALE / (days * days)) * sizes.over(from, origin);
    double scale = (daily + 2 * seasonal) / 3;
    return scale > least ? scale : least > 0 ? least : Double.MIN_NORMAL;
  }

  /** The index at the same time on the wall so many days, or coarse steps, earlier. */
  int daysBefore(int index, int days) {
    return periods.day() > 1 ? clock.daysBefore(index, days) : index - days;
  }
}
