package io.loadcast.features;

import io.loadcast.series.Driver;
import java.util.ArrayList;
import java.util.List;

/**
 * Inputs from the drivers. Each value at the target is paired with the value at the load's lags,
 * since it is the change in the weather that explains the change in the load.
 */
final class DriverInputs {
  private final SeriesState series;
  private final SeasonalPeriods periods;
  private final String name;
  private final SeriesState.Weather weather;
  private final FilledColumn now;
  private final List<Input> inputs;

  private DriverInputs(SeriesState series, int column, List<Input> inputs) {
    this.series = series;
    this.periods = series.spec().periods();
    this.name = series.spec().columns().get(column).name();
    this.weather = series.weather(column);
    this.now = weather.now();
    this.inputs = inputs;
  }

  /** The first temperature gets many inputs, for buildings' slow response; other drivers a few. */
  static List<Input> of(SeriesState series) {
    List<Input> inputs = new ArrayList<>();
    boolean detailed = false;
    for (int c = 0; c < series.spec().columns().size(); c++) {
      FeatureSpec.Column column = series.spec().columns().get(c);
      DriverInputs driver = new DriverInputs(series, c, inputs);
      driver.addMain(column.ahead());
      if (!detailed && column.kind() == Driver.Kind.TEMPERATURE && driver.periods.fine()) {
        detailed = true;
        driver.addPast();
        if (column.ahead()) {
          driver.addAhead();
        }
      }
    }
    return inputs;
  }

  private void addMain(boolean ahead) {
    if (ahead) {
      add("at target", (o, t) -> now.at(t));
    }
    if (periods.fine()) {
      add("same time, last day", (o, t) -> now.at(series.daysBack(o, t, 0)));
    } else {
      add("same time, last season", (o, t) -> now.at(series.seasonsBack(o, t, 0)));
    }
    if (!ahead && (periods.day() > 1 || (!periods.fine() && periods.seasonal()))) {
      add("last value", (o, t) -> now.at(o - 1));
    }
  }

  private void addPast() {
    int day = periods.day();
    add("mean of day before last", (o, t) -> now.mean(o - 1 - day, day));
    add("smoothed over 4 days, at origin", (o, t) -> weather.slowest().at(o - 1));
    if (periods.seasonal()) {
      add("smoothed, last season", (o, t) -> weather.fast().at(series.seasonsBack(o, t, 0)));
    }
    if (day > 1) {
      add("mean of last day", (o, t) -> now.mean(o - 1, day));
      add("smoothed, last day", (o, t) -> weather.fast().at(series.daysBack(o, t, 0)));
    }
  }

  private void addAhead() {
    int day = periods.day();
    int hour = periods.hour();
    if (day > 1 || series.spec().horizon() > 1) {
      add("smoothed over a day", (o, t) -> weather.slow().at(t));
    }
    if (day > 1) {
      add("last value", (o, t) -> now.at(o - 1));
      add(
          "an hour after target",
          (o, t) -> now.at(Math.min(t + hour, o + series.spec().horizon() - 1)));
      add("an hour before target", (o, t) -> now.at(t - hour));
      add("3 hours before target", (o, t) -> now.at(t - 3 * hour));
      add("smoothed over 6 hours", (o, t) -> weather.fast().at(t));
      add("day's high", (o, t) -> now.extreme(series.endOfDay(o, t), day, 1));
      add("day's mean", (o, t) -> now.mean(series.endOfDay(o, t), day));
    }
  }

  private void add(String detail, Input.Formula formula) {
    inputs.add(new Input(name, detail, formula));
  }
}
