package io.loadcast.features;

import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A stretch of a series made ready for inputs: scaled, cleared of faults, and with its gaps filled
 * from the past. The drivers and the clock run on to the end of the horizon.
 */
final class Window {
  /** A driver, and its averages with half-lives of 6 hours, a day and 4 days. */
  record Weather(Track now, Track fast, Track slow, Track slowest) {}

  private final Layout layout;
  private final double[] readings;
  private final Track load;
  private final Clock clock;
  private final List<Weather> weather = new ArrayList<>();

  /** How many of the first so many intervals lie deep in a gap. */
  private final int[] doubtful;

  private Window(Layout layout, LoadSeries history, int length) {
    this.layout = layout;
    Rhythm rhythm = layout.rhythm();
    LoadSeries part = history.tail(length);
    readings = layout.scale().readings(part);
    layout.faults().clear(readings, rhythm);
    load = Track.filled(readings, rhythm.season(), readings[0]);
    clock = new Clock(part.grid(), length + layout.horizon(), DayTypes.of(history));
    doubtful = new int[length + 1];
    int missing = 0;
    for (int i = 0; i < length; i++) {
      missing = Double.isNaN(readings[i]) ? missing + 1 : 0;
      doubtful[i + 1] = doubtful[i] + (missing > Math.max(2, 6 * rhythm.hour()) ? 1 : 0);
    }
    double day = 1 / layout.step().inDays();
    for (Layout.Column column : layout.columns()) {
      Driver driver = part.driver(column.name()).orElseThrow(() -> State.damaged("columns"));
      double[] values = new double[length + layout.horizon()];
      Arrays.setAll(values, i -> column.ahead() || i < length ? driver.value(i) : Double.NaN);
      Track now =
          Track.filled(values, rhythm.fine() ? rhythm.day() : rhythm.season(), column.mean());
      weather.add(
          new Weather(now, now.smoothed(day / 4), now.smoothed(day), now.smoothed(4 * day)));
    }
  }

  /** All of a history from its first reading, to train on. */
  static Window whole(Layout layout, LoadSeries history, String model) {
    return new Window(layout, history, length(layout, history, history.size(), model));
  }

  /** The end of a history: what one forecast reads, and so many steps more. */
  static Window end(Layout layout, LoadSeries history, int more, String model) {
    int wanted = history.trailingGap() + layout.rhythm().memory() + more;
    return new Window(layout, history, length(layout, history, wanted, model));
  }

  /** About so many steps back from the end, to a start that is a reading. */
  private static int length(Layout layout, LoadSeries history, int wanted, String model) {
    int start = Math.max(0, history.size() - wanted);
    while (start > 0 && Double.isNaN(history.load(start))) {
      start--;
    }
    while (start < history.size() && Double.isNaN(history.load(start))) {
      start++;
    }
    if (history.size() - start < layout.rhythm().reach()) {
      throw new ShortHistoryException(model, history, layout.rhythm().reach());
    }
    return history.size() - start;
  }

  Layout layout() {
    return layout;
  }

  /** The number of intervals of load, which is also the origin of a real forecast. */
  int size() {
    return readings.length;
  }

  /** The scaled reading, or NaN in a gap, at a fault and in the future. */
  double reading(int index) {
    return index < readings.length ? readings[index] : Double.NaN;
  }

  Track load() {
    return load;
  }

  Clock clock() {
    return clock;
  }

  Weather weather(int column) {
    return weather.get(column);
  }

  /** Whether the main inputs of a row are readings, or fill only a short gap. */
  boolean isSound(int origin, int target) {
    int back = seasonsBack(origin, target, 0);
    return doubtful[origin] == doubtful[Math.max(0, origin - layout.rhythm().day())]
        && doubtful[back + 1] == doubtful[back];
  }

  /** The latest known index at the target's time of day, or that of so many days earlier still. */
  int daysBack(int origin, int target, int more) {
    return back(origin, target, layout.rhythm().day(), more);
  }

  /** The same for the target's place in the season. */
  int seasonsBack(int origin, int target, int more) {
    return back(origin, target, layout.rhythm().season(), more);
  }

  /** Where the window is too short to go so far back, the earliest that it has serves. */
  private int back(int origin, int target, int cycle, int more) {
    int cycles = Math.min((target - origin) / cycle + 1 + more, target / cycle);
    int index =
        layout.step().isIntraday()
            ? clock.daysBefore(target, (int) Math.round(cycles * (cycle * layout.step().inDays())))
            : target - cycles * cycle;
    // A day of 23 hours would otherwise reach past the origin.
    return Math.max(0, Math.min(origin - 1, index));
  }

  /** The last index of the day-long part of the horizon that holds the target. */
  int endOfDay(int origin, int target) {
    int day = layout.rhythm().day();
    return origin - 1 + Math.min(layout.horizon(), ((target - origin) / day + 1) * day);
  }
}
