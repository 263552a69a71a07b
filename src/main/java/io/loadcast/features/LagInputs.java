package io.loadcast.features;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Inputs from the past of a track, each less its level at the origin, so that growth drops out. */
final class LagInputs {
  private final Window window;
  private final Track track;
  private final String prefix;
  private final List<Input> inputs = new ArrayList<>();

  private LagInputs(Window window, Track track, String prefix) {
    this.window = window;
    this.track = track;
    this.prefix = prefix;
  }

  static List<Input> of(Window window, Track track, String prefix) {
    LagInputs lags = new LagInputs(window, track, prefix);
    Rhythm rhythm = window.layout().rhythm();
    if (rhythm.fine()) {
      lags.addDays(rhythm);
    } else {
      lags.addPeriods(rhythm);
    }
    if (rhythm.seasonal()) {
      lags.addSeasons(rhythm);
    }
    return lags.inputs;
  }

  /** The mean of the last day; for coarse steps, of the last year. */
  static double level(Rhythm rhythm, Track track, int origin) {
    return track.mean(origin - 1, rhythm.fine() ? rhythm.day() : rhythm.season());
  }

  private void addDays(Rhythm rhythm) {
    int day = rhythm.day();
    add("same time, last day", (o, t) -> track.at(window.daysBack(o, t, 0)));
    add("same time, day before last", (o, t) -> track.at(window.daysBack(o, t, 1)));
    add("same time, mean of 7 days", (o, t) -> mean(7, k -> window.daysBack(o, t, k)));
    add("mean of day before last", (o, t) -> track.mean(o - 1 - day, day));
    if (day == 1) {
      add("3 days back", (o, t) -> track.at(o - 3));
      return;
    }
    add("last reading", (o, t) -> track.at(o - 1));
    add("an hour before last reading", (o, t) -> track.at(o - 1 - rhythm.hour()));
    add("a day before last reading", (o, t) -> track.at(o - 1 - day));
    add("mean of last 6 hours", (o, t) -> track.mean(o - 1, Math.max(1, day / 4)));
    if (rhythm.hour() > 1) {
      add("reading before last", (o, t) -> track.at(o - 2));
    }
  }

  private void addPeriods(Rhythm rhythm) {
    for (int lag = 1; lag <= 3; lag++) {
      int back = lag;
      add(lag + " back", (o, t) -> track.at(o - back));
    }
    add("mean of 5 periods", (o, t) -> track.mean(o - 1, 5 * rhythm.season()));
  }

  private void addSeasons(Rhythm rhythm) {
    int season = rhythm.season();
    int day = rhythm.day();
    add("same time, last season", (o, t) -> track.at(window.seasonsBack(o, t, 0)));
    add("a season before last reading", (o, t) -> track.at(o - 1 - season));
    if (rhythm.fine()) {
      add("same time, mean of 4 seasons", (o, t) -> mean(4, k -> window.seasonsBack(o, t, k)));
      add("mean of last season", (o, t) -> track.mean(o - 1, season));
      add("mean of 4 seasons", (o, t) -> track.mean(o - 1, 4 * season));
    }
    if (day > 1) {
      add("level a season earlier", (o, t) -> track.mean(o - 1 - season, day));
      add(
          "mean of same day, last season",
          (o, t) -> track.mean(window.seasonsBack(o, window.endOfDay(o, t), 0), day));
    }
  }

  private double mean(int count, IntUnaryOperator index) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += track.at(index.applyAsInt(k));
    }
    return sum / count;
  }

  private void add(String detail, Input.Formula value) {
    Rhythm rhythm = window.layout().rhythm();
    inputs.add(
        new Input(Input.LOAD, prefix + detail, (o, t) -> value.at(o, t) - level(rhythm, track, o)));
  }
}
