package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.evaluate.Calibration;
import io.loadcast.evaluate.HeldOut;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import io.loadcast.state.State;
import java.util.Arrays;
import java.util.List;

/**
 * A method fitted and calibrated for one state of knowledge about the future.
 *
 * @param ahead the drivers, other than holidays, whose future values it reads
 * @param flat whether the training load was constant, so that there was nothing to learn
 * @param heldOut the forecasts that it was calibrated on, which are not saved
 */
record Variant(
    List<String> ahead,
    boolean flat,
    Predictor predictor,
    Calibration calibration,
    List<HeldOut> heldOut) {
  private static final Method FLAT = new NaiveMethod();

  static Variant fit(Method method, LoadSeries history, List<String> ahead, Task task) {
    LoadSeries view = view(history, ahead);
    boolean flat =
        !method.isFormula()
            && Arrays.stream(history.loads())
                    .filter(Double::isFinite)
                    .map(v -> v + 0.0)
                    .distinct()
                    .limit(2)
                    .count()
                == 1;
    Validation.Result result =
        flat
            ? FLAT.fitAndValidate(view, task.with(Settings.standard(FLAT).with("season", "1")))
            : method.fitAndValidate(view, task);
    return new Variant(
        ahead, flat, result.predictor(), Calibration.of(result.heldOut()), result.heldOut());
  }

  /** Takes in newer data. The bands keep their calibration, since all of that data is now seen. */
  Variant continuedOn(Method method, LoadSeries history, Task task) {
    return predictor
        .continuedOn(view(history, ahead), task)
        .map(next -> new Variant(ahead, false, next, calibration, heldOut))
        .orElseGet(() -> fit(method, history, ahead, task));
  }

  static LoadSeries view(LoadSeries history, List<String> ahead) {
    return history.withDrivers(
        history.drivers().stream()
            .map(
                d ->
                    d.kind() == Driver.Kind.HOLIDAY || ahead.contains(d.name())
                        ? d.asKnownAhead()
                        : d.asPast())
            .toList());
  }

  /** The number of steps after the origin for which every driver that it reads ahead is given. */
  static int stepsCovered(LoadSeries history, List<String> drivers, int horizon) {
    int covered = horizon;
    for (Driver driver : history.drivers()) {
      while (drivers.contains(driver.name())
          && covered > 0
          && Double.isNaN(driver.value(history.size() + covered - 1))) {
        covered--;
      }
    }
    return covered;
  }

  Forecast forecast(LoadSeries history, List<Double> levels, double floor) {
    LoadSeries view = view(history, ahead);
    Predictor.Prediction prediction = predictor.assess(view);
    double[] values =
        Arrays.stream(prediction.values()).map(value -> Math.max(floor, value)).toArray();
    TimeGrid grid = history.grid().startingAt(history.size());
    return new Forecast(
        grid,
        values,
        calibration
            .afterGap(history.trailingGap())
            .bands(grid, values, prediction.signals(), levels, floor),
        predictor.warnings(view));
  }

  State state() {
    return State.builder()
        .putTexts("drivers_ahead", ahead)
        .put("flat", flat)
        .put("predictor", predictor.state())
        .put("calibration", calibration.state())
        .build();
  }

  static Variant restore(Method method, State state, int horizon, Compute compute) {
    boolean flat = state.flag("flat");
    return new Variant(
        state.texts("drivers_ahead"),
        flat,
        (flat ? FLAT : method).restore(state.child("predictor"), horizon, compute),
        Calibration.restore(state.child("calibration")),
        List.of());
  }
}
