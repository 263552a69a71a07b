package io.loadcast.models;

import io.loadcast.models.export.Wiring;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.util.List;
import java.util.Optional;

/** What a {@link Method} learned. It is immutable, and safe to share between threads. */
interface Predictor {
  /**
   * A finite forecast for each step of the horizon after the end of a history.
   *
   * <p>The history has the training data's step and drivers, but any start and length, and gaps
   * anywhere, even in the drivers' future. A backtest calls this at every origin, so it should read
   * only the end that it needs.
   *
   * @throws io.loadcast.forecast.ShortHistoryException if the history is too short for its inputs
   */
  double[] predict(LoadSeries history);

  /** The forecast with whatever hints at the size of its errors. */
  default Prediction assess(LoadSeries history) {
    return new Prediction(predict(history), List.of());
  }

  /**
   * Forecasts from origins that lie after the training data. The predictor that comes back may have
   * learned from how they went.
   */
  default Validation.Result tested(LoadSeries history, List<Integer> origins, Task task) {
    var attempts = Validation.attempt(history, origins, task, this::assess);
    return new Validation.Result(this, Validation.heldOut(attempts, prediction -> prediction));
  }

  State state();

  /** A quick update to a longer or newer history; empty if a fresh fit is the only way. */
  default Optional<Predictor> continuedOn(LoadSeries history, Task task) {
    return Optional.empty();
  }

  /** What {@code inspect} shows. */
  default List<Table> describe() {
    return List.of();
  }

  /** Its networks as one DL4J graph; empty if it is made of none. */
  default Optional<Wiring> wiring() {
    return Optional.empty();
  }

  /** What the user should know of a forecast from this history. */
  default List<String> warnings(LoadSeries history) {
    return List.of();
  }

  /**
   * Point forecasts and signals of their difficulty.
   *
   * @param signals each has a value a step, and always the same meaning: the logarithm of the
   *     members' spread, say. Calibration finds how far the size of the errors follows each.
   */
  record Prediction(double[] values, List<double[]> signals) {}
}
