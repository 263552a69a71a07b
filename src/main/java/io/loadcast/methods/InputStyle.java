package io.loadcast.methods;

import io.loadcast.features.TrainingSet;
import io.loadcast.methods.ensemble.BayesianSchedule;
import io.loadcast.methods.ensemble.NetworkSizes;
import io.loadcast.methods.ensemble.TrainingSchedule;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.pipeline.Method;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Settings;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import java.util.List;

/**
 * What the {@code inputs} setting means: the usual features, or the thesis's experiment as it was.
 */
enum InputStyle {
  LAGGED,
  SAME_PERIOD;

  static final String THESIS = "same-period";
  static final Setting INPUTS =
      Setting.choice(
          "inputs", List.of("lagged", THESIS), "Lags, calendar and drivers; or the thesis's pairs");

  private static final int THESIS_UNITS = 12;
  private static final int THESIS_STEPS = 6000;
  private static final double THESIS_TOLERANCE = 1e-7;
  private static final double THESIS_DECAY = 0.01;

  static InputStyle of(Settings settings) {
    return settings.offers(INPUTS.key()) && settings.text(INPUTS.key()).equals(THESIS)
        ? SAME_PERIOD
        : LAGGED;
  }

  TrainingSet trainingSet(String model, LoadSeries history, Task task) {
    return this == LAGGED
        ? TrainingSet.lagged(history, task.features(model), task.settings().branches())
        : TrainingSet.samePeriod(history, task.features(model), task.settings().branches());
  }

  Method.DriverUse driverUse() {
    return this == LAGGED ? Method.DriverUse.AHEAD : Method.DriverUse.PAST;
  }

  /** Whether rows run on in time, so that neighbours share errors and old weights are a start. */
  boolean isSequential() {
    return this == LAGGED;
  }

  /** The size of a parallel network, and its steps. */
  NetworkSizes parallelSizes(NetworkSizes usual) {
    return this == LAGGED
        ? usual
        : new NetworkSizes(THESIS_UNITS, usual.rows(), THESIS_STEPS, 0, usual.overlap());
  }

  /** Bayesian Levenberg-Marquardt: for the thesis, one plain run. */
  TrainingSchedule bayesian(int steps, NetworkSizes sizes, boolean parallel) {
    if (this == LAGGED) {
      return BayesianSchedule.forLoad(steps, sizes);
    }
    LevenbergMarquardt plain = LevenbergMarquardt.bayesian().withSteps(steps);
    return TrainingSchedule.of(
        parallel ? plain.withFirstDecay(THESIS_DECAY).withTolerance(THESIS_TOLERANCE) : plain);
  }
}
