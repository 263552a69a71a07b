package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.List;

/**
 * One entry of the {@link Catalogue}. A method only fits point forecasts: {@link FittedModel} adds
 * the bands, and deals with constant load, missing future weather and the sign of the load.
 */
interface Method {
  /** The name that {@code --model} takes and a zip records. */
  String name();

  /** One line for the list of models. */
  String summary();

  List<Setting> settings();

  /**
   * Learns from all of a history. A driver may be read past an origin only if it is known ahead,
   * and then only as far as the horizon. Constant and empty drivers have been removed.
   *
   * @throws io.loadcast.forecast.ShortHistoryException if there is too little to learn from
   */
  Predictor fit(LoadSeries history, Task task);

  /** Rebuilds what {@link Predictor#state} saved for this horizon. */
  Predictor restore(State state, int horizon, Compute compute);

  /** Fits, and also gives forecasts of data that the fit had not seen, to calibrate bands on. */
  default Validation.Result fitAndValidate(LoadSeries history, Task task) {
    return Validation.fitTwice(this, history, task);
  }

  /** How the method uses the drivers under these settings. */
  default DriverUse driverUse(Settings settings) {
    return DriverUse.AHEAD;
  }

  /** Whether {@code --branch} means anything to it. */
  default boolean takesBranches() {
    return false;
  }

  /** Whether its output is a published formula, to be passed on exactly as it is. */
  default boolean isFormula() {
    return false;
  }

  /** How far a method reads the drivers. */
  enum DriverUse {
    NONE,
    /** Up to the origin, even those known ahead. */
    PAST,
    AHEAD
  }
}
