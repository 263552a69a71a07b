package io.loadcast.pipeline;

import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.List;

/**
 * One way to learn point forecasts. The {@link Pipeline} does the rest: it screens the data, holds
 * some out, weighs the members and calibrates the bands. A method never calls back into it.
 */
@Internal
public interface Method {
  /** The name that a user gives and a zip records. */
  String name();

  /** One line for the list of models. */
  String summary();

  List<Setting> settings();

  /**
   * Learns from all of a screened history. A driver may be read past an origin only if it is known
   * ahead, and then only as far as the horizon, or a daily temperature to the day after. Constant
   * and empty drivers have been removed.
   *
   * @throws io.loadcast.forecast.ShortHistoryException if there is too little to learn from
   */
  Predictor fit(LoadSeries history, Task task);

  /** The same from a set of series, which holds only one unless the method is pooled. */
  default Predictor fit(List<LoadSeries> set, Task task) {
    return fit(set.get(0), task);
  }

  /** Whether one fit serves every series of a fleet, and series that it has never seen. */
  default boolean isPooled() {
    return false;
  }

  /** Rebuilds what {@link Predictor#state} saved for this task. */
  Predictor restore(State state, Task task);

  /** The methods to try in turn, until one finds the history long enough. */
  default List<Method> candidates(LoadSeries history, Task task) {
    return List.of(this);
  }

  /** Whether a fit could learn the answers by heart, so that it must be tested on data held out. */
  default boolean canOverfit() {
    return true;
  }

  /**
   * The steps at the end to test on: a third of the history, but no more than shows every season.
   * That is a year or, for coarse steps, as many years as give a few dozen readings.
   */
  default int testedSteps(LoadSeries history, int horizon) {
    return Math.min(
        Math.max(Math.max(history.step().stepsIn(365), 36), horizon), history.size() / 3);
  }

  /** How the method uses the drivers under these settings. */
  default DriverUse driverUse(Settings settings) {
    return DriverUse.AHEAD;
  }

  /** Whether a user's branches mean anything to it. */
  default boolean takesBranches() {
    return false;
  }

  default Kind kind() {
    return Kind.LEARNED;
  }

  /** How far the pipeline may stand between a method and its data. */
  enum Kind {
    /** It sees only screened readings, and its forecast is checked. */
    LEARNED,
    /** It is a yardstick for the others, and forecasts from the readings as they are. */
    BENCHMARK,
    /** The same, and its output is a published formula, to be passed on exactly. */
    FORMULA
  }

  /** How far a method reads the drivers. */
  enum DriverUse {
    NONE,
    /** Up to the origin, even those known ahead. */
    PAST,
    AHEAD
  }
}
