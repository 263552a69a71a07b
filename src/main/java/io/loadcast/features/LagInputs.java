package io.loadcast.features;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Inputs from the past of a track, each less its level at the origin, so that growth drops out. */
final class LagInputs {
  private final SeriesState series;
  private final FilledColumn track;
  private final String prefix;
  private final List<Input> inputs = new ArrayList<>();

  private LagInputs(SeriesState series, FilledColumn track, String prefix) {
    this.series = series;
    this.track = track;
    this.prefix = prefix;
  }

  static List<Input> of(SeriesState series, FilledColumn track, String prefix) {
    LagInputs lags = new LagInputs(series, track, prefix);
    SeasonalPeriods periods = series.spec().periods();
    if (periods.fine()) {
      lags.addDays(periods);
    } else {
      lags.addPeriods(periods);
    }
    if (periods.seasonal()) {
      lags.addSeasons(periods);
    }
    return lags.inputs;
  }

  /** The mean of the last day; for coarse steps, of the last year. */
  static double level(SeasonalPeriods periods, FilledColumn track, int origin) {
    return track.mean(origin - 1, periods.fine() ? periods.day() : periods.season());
  }

  private void addDays(SeasonalPeriods periods) {
    int day = periods.day();
    add("same time, last day", (o, t) -> track.at(series.daysBack(o, t, 0)));
    add("same time, day before last", (o, t) -> track.at(series.daysBack(o, t, 1)));
    add("same time, mean of 7 days", (o, t) -> mean(7, k -> series.daysBack(o, t, k)));
    add("mean of day before last", (o, t) -> track.mean(o - 1 - day, day));
    if (day == 1) {
      add("3 days back", (o, t) -> track.at(o - 3));
      return;
    }
    add("last reading", (o, t) -> track.at(o - 1));
    add("an hour before last reading", (o, t) -> track.at(o - 1 - periods.hour()));
    add("a day before last reading", (o, t) -> track.at(o - 1 - day));
    add("mean of last 6 hours", (o, t) -> track.mean(o - 1, Math.max(1, day / 4)));
    if (periods.hour() > 1) {
      add("reading before last", (o, t) -> track.at(o - 2));
    }
  }

  private void addPeriods(SeasonalPeriods periods) {
    for (int lag = 1; lag <= 3; lag++) {
      int back = lag;
      add(lag + " back", (o, t) -> track.at(o - back));
    }
    add("mean of 5 periods", (o, t) -> track.mean(o - 1, 5 * periods.season()));
  }

  private void addSeasons(SeasonalPeriods periods) {
    int season = periods.season();
    int day = periods.day();
    add("same time, last season", (o, t) -> track.at(series.seasonsBack(o, t, 0)));
    add("a season before last reading", (o, t) -> track.at(o - 1 - season));
    if (periods.fine()) {
      add("same time, mean of 4 seasons", (o, t) -> mean(4, k -> series.seasonsBack(o, t, k)));
      add("mean of last season", (o, t) -> track.mean(o - 1, season));
      add("mean of 4 seasons", (o, t) -> track.mean(o - 1, 4 * season));
    }
    if (day > 1) {
      add("level a season earlier", (o, t) -> track.mean(o - 1 - season, day));
      add(
          "mean of same day, last season",
          (o, t) -> track.mean(series.seasonsBack(o, series.endOfDay(o, t), 0), day));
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
    SeasonalPeriods periods = series.spec().periods();
    inputs.add(
        new Input(
            Input.LOAD, prefix + detail, (o, t) -> value.at(o, t) - level(periods, track, o)));
  }
}
