package io.loadcast.methods.longterm;

import io.loadcast.core.Cancellation;
import io.loadcast.learn.smoothing.Dynamics;
import io.loadcast.learn.smoothing.Dynamics.Fading;
import io.loadcast.learn.smoothing.Smoother;
import io.loadcast.series.LoadSeries;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Smoothers from steady to nimble, run side by side through a history and averaged by their
 * likelihood. A short history cannot pick one set of smoothing constants, and an average need not.
 * As nothing is estimated but by filtering, one pass serves every origin without seeing past it.
 */
final class SmootherBank {
  private final Constants constants;

  private final WorkingScale scale;
  private final Regressors inputs;
  private final double year;
  private final int horizon;
  private final List<Run> damped = new ArrayList<>();
  private final List<Run> level = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();

  /** A smoother, and the history as it has come to see it. */
  private record Run(Smoother smoother, double[] believed) {
    void accept(int step, double reading, double[] row) {
      Smoother.Belief belief = smoother.accept(reading, row);
      believed[step] = belief.value();
      if (belief.shift() != 0) {
        for (int t = 0; t < step; t++) {
          believed[t] += belief.shift();
        }
      }
    }
  }

  private SmootherBank(LoadSeries history, int horizon, Constants constants) {
    this.constants = constants;
    this.scale = WorkingScale.of(history.loads());
    this.horizon = horizon;
    inputs = new Regressors(history, horizon, constants);
    year = Regressors.stepsInYear(history.step());
    for (double change :
        inputs.waves() > 0 ? constants.all(Constant.SMOOTHER_SEASON_CHANGES) : new double[1]) {
      for (double ratio : constants.all(Constant.SMOOTHER_LEVEL_RATIOS)) {
        level.add(run(history, ratio, 0, change));
        for (double slope : constants.all(Constant.SMOOTHER_SLOPE_RATIOS)) {
          damped.add(run(history, ratio, slope, change));
        }
      }
    }
  }

  /**
   * The decomposition at each origin.
   *
   * @param history whose first load has a place on the scale
   * @param origins sizes of history, rising, from 1
   */
  static List<Decomposition> decompositions(
      LoadSeries history, int[] origins, int horizon, Constants constants) {
    SmootherBank bank = new SmootherBank(history, horizon, constants);
    List<Decomposition> decompositions = new ArrayList<>();
    for (int origin : origins) {
      Cancellation.check();
      while (bank.rows.size() < origin) {
        bank.accept(history.load(bank.rows.size()));
      }
      decompositions.add(bank.parts());
    }
    return decompositions;
  }

  private Run run(LoadSeries history, double levelRatio, double slopeRatio, double seasonChange) {
    double passing = 1 / (1 + levelRatio / year);
    double growth = passing * levelRatio / (year * year);
    Dynamics dynamics =
        new Dynamics(
            passing * (1 - constants.get(Constant.SMOOTHER_SWING_SHARE)),
            new Fading(
                passing * constants.get(Constant.SMOOTHER_SWING_SHARE),
                Math.exp(-history.step().inDays() / constants.get(Constant.SMOOTHER_SWING_DAYS))),
            1 - passing,
            new Fading(
                slopeRatio * growth, Math.pow(constants.get(Constant.SMOOTHER_DAMPING), 1 / year)),
            slopeRatio > 0 ? constants.get(Constant.SMOOTHER_LASTING_GROWTH) * growth : 0);
    double[] priors = inputs.priors();
    double[] wander = Arrays.stream(priors).map(prior -> prior * seasonChange / year).toArray();
    double forgetting =
        Math.exp(-1 / (constants.get(Constant.SMOOTHER_MEMORY_YEARS) * Math.max(1, year)));
    return new Run(
        new Smoother(
            dynamics, priors, wander, constants.get(Constant.SMOOTHER_LIKELY_ERROR), forgetting),
        new double[history.size()]);
  }

  private void accept(double load) {
    int step = rows.size();
    double[] row = inputs.row(step, step + 1);
    double reading = scale.apply(load);
    rows.add(row);
    damped.forEach(run -> run.accept(step, reading, row));
    level.forEach(run -> run.accept(step, reading, row));
  }

  private Decomposition parts() {
    int origin = rows.size();
    double[][] future = new double[horizon][];
    Arrays.setAll(future, i -> inputs.row(origin + i, origin));
    double[] weights = average(damped, run -> run.smoother().weights());
    double[] season = new double[origin + horizon];
    double[] effects = new double[origin + horizon];
    for (int t = 0; t < season.length; t++) {
      double[] row = t < origin ? rows.get(t) : future[t - origin];
      for (int k = 0; k < row.length; k++) {
        (k < inputs.waves() ? season : effects)[t] += weights[k] * row[k];
      }
    }
    double[] coming = Arrays.copyOfRange(effects, origin, effects.length);
    return new Decomposition(
        scale,
        year,
        minus(average(damped, run -> Arrays.copyOf(run.believed(), origin)), effects),
        minus(average(damped, run -> run.smoother().forecast(future)), coming),
        minus(average(level, run -> run.smoother().forecast(future)), coming),
        season,
        coming);
  }

  private static double[] minus(double[] values, double[] effects) {
    Arrays.setAll(values, t -> values[t] - effects[t]);
    return values;
  }

  private double[] average(List<Run> runs, Function<Run, double[]> part) {
    return Weights.mix(
        Weights.softmax(
            runs.stream()
                .mapToDouble(r -> constants.get(Constant.SMOOTHER_TEMPER) * r.smoother().evidence())
                .toArray()),
        runs.stream().map(part).toList());
  }
}
