package io.loadcast.models;

import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.List;

/** Tells the user what a forecast knew of its drivers' future, where that was less than all. */
final class DriverNotices {
  private DriverNotices() {}

  /**
   * The notices for one forecast.
   *
   * @param ahead the drivers that the model can read ahead
   * @param canDoWithout whether it also has a variant that reads none
   */
  static List<String> of(
      Schema schema, LoadSeries history, List<String> ahead, int horizon, boolean canDoWithout) {
    List<String> notices = new ArrayList<>();
    int covered = Variant.stepsCovered(history, ahead, horizon);
    List<String> lagged = new ArrayList<>();
    for (DriverSpec spec : schema.drivers()) {
      Driver driver = spec.in(history);
      if (spec.kind() == Driver.Kind.HOLIDAY) {
        if (history.calendar().holidays().isEmpty() && Double.isNaN(driver.value(history.size()))) {
          notices.add(
              spec.name()
                  + " has no future values, so holidays are taken to fall as in earlier years."
                  + " Pass --holidays, or add future rows, to be sure of them.");
        }
      } else if (ahead.contains(spec.name()) && (covered > 0 || !canDoWithout)) {
        spec.unseenValues(history, horizon).ifPresent(notices::add);
      } else if (driver.isKnownAhead()) {
        lagged.add(spec.name());
      }
    }
    if (!lagged.isEmpty()) {
      notices.add(
          "No future values of "
              + String.join(", ", lagged)
              + " are used, only past ones, and the bands allow"
              + " for that. To use a weather forecast, add rows with an empty load, or pass --join.");
    }
    if (covered < horizon && (covered > 0 || !canDoWithout)) {
      notices.add(
          "Values of "
              + String.join(", ", ahead)
              + " end at "
              + history.grid().format(history.size() + covered - 1)
              + (canDoWithout
                  ? ". Later steps are forecast without them."
                  : ". Later steps repeat the last ones."));
    }
    return notices;
  }
}
