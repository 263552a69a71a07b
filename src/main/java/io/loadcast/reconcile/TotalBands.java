package io.loadcast.reconcile;

import io.loadcast.calibrate.Calibration;
import io.loadcast.calibrate.PointForecast;
import io.loadcast.core.Internal;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.TimeGrid;
import io.loadcast.state.State;
import io.loadcast.tuning.Constants;
import java.util.List;
import java.util.function.Function;

/** The calibration of a total's bands, with future weather and without. */
@Internal
public record TotalBands(Calibration informed, Calibration blind) {
  /** Gives empty bands. */
  public static final TotalBands NONE = new TotalBands(Calibration.NONE, Calibration.NONE);

  /** Puts bands around a sum, whose first {@code covered} steps were made with future weather. */
  Forecast around(TimeGrid grid, double[] sum, int covered, List<Double> levels) {
    Function<Calibration, Forecast> banded =
        by -> by.banded(grid, sum, by.sizes(new PointForecast(grid, sum)), levels, List.of());
    return covered >= sum.length
        ? banded.apply(informed)
        : banded.apply(informed).until(Math.max(0, covered), banded.apply(blind));
  }

  public State state() {
    return State.builder()
        .put("informed", informed.state())
        .put("blind", blind.state())
        .put("constants", informed.constants().state())
        .build();
  }

  public static TotalBands restore(State state) {
    Constants constants = Constants.within(state);
    return new TotalBands(
        Calibration.restore(state.child("informed"), constants),
        Calibration.restore(state.child("blind"), constants));
  }
}
