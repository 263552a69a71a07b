package io.loadcast.features;

import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.DayTypes;
import io.loadcast.series.LoadSeries;
import io.loadcast.tuning.Constant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The part of the features that belongs to one series: a stretch of its screened readings, scaled
 * and with its gaps filled from the past. The drivers and the clock run on to the end of the
 * horizon.
 */
final class SeriesState {
  /** A driver, and its averages with half-lives of 6 hours, a day and 4 days. */
  record Weather(FilledColumn now, FilledColumn fast, FilledColumn slow, FilledColumn slowest) {}

  private final FeatureSpec spec;
  private final double stepDays;
  private final double[] readings;
  private final double[] special;
  private final FilledColumn load;
  private final CalendarIndex clock;
  private final List<Weather> weather = new ArrayList<>();

  /** How many of the first so many intervals lie deep in a gap. */
  private final int[] doubtful;

  private SeriesState(FeatureSpec spec, LoadSeries history, int length) {
    this.spec = spec;
    this.stepDays = spec.step().inDays();
    SeasonalPeriods periods = spec.periods();
    LoadSeries part = history.tail(length);
    readings = spec.scale().readings(part);

    DayTypes types = DayTypes.of(history);
    int span = length + spec.horizon();
    clock = new CalendarIndex(part.grid(), span, types);
    SpecialDays days = spec.special();
    special =
        days == null
            ? new double[span]
            : days.effects(clock, span, stepDays, types, spec.request().constants());
    Arrays.setAll(readings, i -> readings[i] - special[i]);
    load = FilledColumn.filled(readings, periods.season(), readings[0]);
    doubtful = new int[length + 1];
    int missing = 0;
    // A time of day that never has a reading is no gap.
    boolean[] observed = new boolean[periods.day()];
    for (int i = 0; i < length; i++) {
      observed[i % observed.length] |= !Double.isNaN(readings[i]);
      missing = Double.isNaN(readings[i]) && observed[i % observed.length] ? missing + 1 : 0;
      doubtful[i + 1] = doubtful[i] + (missing > Math.max(2, 6 * periods.hour()) ? 1 : 0);
    }
    double day = 1 / spec.step().inDays();
    for (FeatureSpec.Column column : spec.columns()) {
      FilledColumn now = column.filled(part, spec.horizon(), periods, clock);
      IntFunction<FilledColumn> average =
          k -> now.smoothed(day * spec.constant(Constant.DRIVER_HALF_LIVES, k));
      weather.add(new Weather(now, average.apply(0), average.apply(1), average.apply(2)));
    }
  }

  /** All of a history from its first reading, to train on. */
  static SeriesState whole(FeatureSpec spec, LoadSeries history) {
    return new SeriesState(spec, history, length(spec, history, history.size()));
  }

  /** What forecasts from some rising origins read, and at least so many days before that. */
  static SeriesState before(FeatureSpec spec, LoadSeries history, int[] origins, int days) {
    LoadSeries first = history.head(origins[0]);
    int last = origins[origins.length - 1];
    int more =
        spec.periods().day()
            * Math.max(days, spec.periods().fine() ? (int) spec.constant(Constant.RUN_IN_DAYS) : 0);
    int wanted = first.trailingGap() + spec.periods().memory() + more;
    return new SeriesState(
        spec, history.head(last), length(spec, first, wanted) + last - origins[0]);
  }

  /** About so many steps back from the end, to a start that is a reading. */
  private static int length(FeatureSpec spec, LoadSeries history, int wanted) {
    int start = Math.max(0, history.size() - wanted);
    while (start > 0 && Double.isNaN(history.load(start))) {
      start--;
    }
    while (start < history.size() && Double.isNaN(history.load(start))) {
      start++;
    }
    if (history.size() - start < spec.periods().reach()) {
      throw new ShortHistoryException(spec.request().model(), history, spec.periods().reach());
    }
    return history.size() - start;
  }

  FeatureSpec spec() {
    return spec;
  }

  /** The number of intervals of load, which is also the origin of a real forecast. */
  int size() {
    return readings.length;
  }

  /** The effect of {@link SpecialDays} that the readings lack, and a forecast must get back. */
  double special(int index) {
    return special[index];
  }

  /** The scaled reading, or NaN in a gap and in the future. */
  double reading(int index) {
    return index < readings.length ? readings[index] : Double.NaN;
  }

  FilledColumn load() {
    return load;
  }

  CalendarIndex clock() {
    return clock;
  }

  Weather weather(int column) {
    return weather.get(column);
  }

  /** Whether the main inputs of a row are readings, or fill only a short gap. */
  boolean isSound(int origin, int target) {
    int back = seasonsBack(origin, target, 0);
    return doubtful[origin] == doubtful[Math.max(0, origin - spec.periods().day())]
        && doubtful[back + 1] == doubtful[back];
  }

  /** The latest known index at the target's time of day, or that of so many days earlier still. */
  int daysBack(int origin, int target, int more) {
    return back(origin, target, spec.periods().day(), more);
  }

  /** The same for the target's place in the season. */
  int seasonsBack(int origin, int target, int more) {
    return back(origin, target, spec.periods().season(), more);
  }

  /** Where the window is too short to go so far back, the earliest that it has serves. */
  private int back(int origin, int target, int cycle, int more) {
    int cycles = (target - origin < cycle ? 0 : (target - origin) / cycle) + 1 + more;
    cycles = cycles * cycle <= target ? cycles : target / cycle;
    int index =
        spec.step().isIntraday()
            ? clock.daysBefore(target, (int) (cycles * (cycle * stepDays) + 0.5))
            : target - cycles * cycle;
    // A day of 23 hours would otherwise reach past the origin.
    return Math.max(0, Math.min(origin - 1, index));
  }

  /** The last index of the day-long part of the horizon that holds the target. */
  int endOfDay(int origin, int target) {
    int day = spec.periods().day();
    return origin - 1 + Math.min(spec.horizon(), ((target - origin) / day + 1) * day);
  }
}
