package io.loadcast.features;

import io.loadcast.series.Driver;
import java.util.ArrayList;
import java.util.List;

/**
 * Inputs from the drivers. Each value at the target is paired with the value at the load's lags,
 * since it is the change in the weather that explains the change in the load.
 */
final class DriverInputs {
  private final Window window;
  private final Rhythm rhythm;
  private final String name;
  private final Window.Weather weather;
  private final Track now;
  private final List<Input> inputs;

  private DriverInputs(Window window, int column, List<Input> inputs) {
    this.window = window;
    this.rhythm = window.layout().rhythm();
    this.name = window.layout().columns().get(column).name();
    this.weather = window.weather(column);
    this.now = weather.now();
    this.inputs = inputs;
  }

  /** The first temperature gets many inputs, for buildings' slow response; other drivers a few. */
  static List<Input> of(Window window) {
    List<Input> inputs = new ArrayList<>();
    boolean detailed = false;
    for (int c = 0; c < window.layout().columns().size(); c++) {
      Layout.Column column = window.layout().columns().get(c);
      DriverInputs driver = new DriverInputs(window, c, inputs);
      driver.addMain(column.ahead());
      if (!detailed && column.kind() == Driver.Kind.TEMPERATURE && driver.rhythm.fine()) {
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
    if (rhythm.fine()) {
      add("same time, last day", (o, t) -> now.at(window.daysBack(o, t, 0)));
    } else {
      add("same time, last season", (o, t) -> now.at(window.seasonsBack(o, t, 0)));
    }
    if (!ahead && (rhythm.day() > 1 || (!rhythm.fine() && rhythm.seasonal()))) {
      add("last value", (o, t) -> now.at(o - 1));
    }
  }

  private void addPast() {
    int day = rhythm.day();
    add("mean of day before last", (o, t) -> now.mean(o - 1 - day, day));
    add("smoothed over 4 days, at origin", (o, t) -> weather.slowest().at(o - 1));
    if (rhythm.seasonal()) {
      add("smoothed, last season", (o, t) -> weather.fast().at(window.seasonsBack(o, t, 0)));
    }
    if (day > 1) {
      add("mean of last day", (o, t) -> now.mean(o - 1, day));
      add("smoothed, last day", (o, t) -> weather.fast().at(window.daysBack(o, t, 0)));
    }
  }

  private void addAhead() {
    int day = rhythm.day();
    int hour = rhythm.hour();
    if (day > 1 || window.layout().horizon() > 1) {
      add("smoothed over a day", (o, t) -> weather.slow().at(t));
    }
    if (day > 1) {
      add("last value", (o, t) -> now.at(o - 1));
      add(
          "an hour after target",
          (o, t) -> now.at(Math.min(t + hour, o + window.layout().horizon() - 1)));
      add("an hour before target", (o, t) -> now.at(t - hour));
      add("3 hours before target", (o, t) -> now.at(t - 3 * hour));
      add("smoothed over 6 hours", (o, t) -> weather.fast().at(t));
      add("day's high", (o, t) -> now.extreme(window.endOfDay(o, t), day, 1));
      add("day's mean", (o, t) -> now.mean(window.endOfDay(o, t), day));
    }
  }

  private void add(String detail, Input.Formula formula) {
    inputs.add(new Input(name, detail, formula));
  }
}
