package io.loadcast.features;

import java.util.ArrayList;
import java.util.List;

/** Lags of the load itself, and a forecast of its change since the last day. */
record PlainTransform(SeriesState series) implements TargetTransform {
  @Override
  public double anchor(int origin, int target) {
    SeasonalPeriods periods = series.spec().periods();
    return periods.fine()
        ? series.load().at(series.daysBack(origin, target, 0))
        : LagInputs.level(periods, series.load(), origin);
  }

  @Override
  public List<Input> loadInputs() {
    SeasonalPeriods periods = series.spec().periods();
    FilledColumn load = series.load();
    List<Input> inputs = new ArrayList<>(LagInputs.of(series, load, ""));
    // The level shows how much heating or cooling is running. Under a year it would only show time.
    if (periods.fine() && series.spec().annual()) {
      inputs.add(new Input(Input.LOAD, "level", (o, t) -> LagInputs.level(periods, load, o)));
    }
    return inputs;
  }
}
