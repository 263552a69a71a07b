package io.loadcast.models.longterm;

import io.loadcast.core.Cancellation;
import io.loadcast.learn.smoothing.Dynamics;
import io.loadcast.learn.smoothing.Dynamics.Fading;
import io.loadcast.learn.smoothing.Smoother;
import io.loadcast.series.LoadSeries;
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
  /** The variance that the level gains in a year, over that of the passing errors. */
  private static final double[] LEVEL_RATIOS = {0.1, 0.5, 2.5, 12, 60};

  /** The variance of the fading growth in a year, over the level's. */
  private static final double[] SLOPE_RATIOS = {0.1, 1};

  /** The share of their prior variance by which the waves change in a year. */
  private static final double[] SEASON_CHANGES = {0.0006, 0.006};

  private static final double YEARLY_DAMPING = 0.9;

  /** The prior variance of a growth that never fades, over the level's. */
  private static final double LASTING_GROWTH = 0.3;

  /** The share of the passing errors that lingers, as a cold spell does, for about so many days. */
  private static final double SWING_SHARE = 0.6;

  private static final double SWING_DAYS = 25.0;

  private static final double LIKELY_ERROR = 0.03;
  private static final double MEMORY_YEARS = 15.0;

  /** Likelihoods are raised to this power, since none of the smoothers is the truth. */
  private static final double TEMPER = 0.7;

  private final Scale scale;
  private final Inputs inputs;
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

  private SmootherBank(LoadSeries history, Scale scale, int horizon) {
    this.scale = scale;
    this.horizon = horizon;
    inputs = new Inputs(history, horizon);
    year = Inputs.stepsInYear(history.step());
    for (double change : inputs.waves() > 0 ? SEASON_CHANGES : new double[1]) {
      for (double ratio : LEVEL_RATIOS) {
        level.add(run(history, ratio, 0, change));
        for (double slope : SLOPE_RATIOS) {
          damped.add(run(history, ratio, slope, change));
        }
      }
    }
  }

  /**
   * The outlook from each origin.
   *
   * @param history whose first load has a place on the scale
   * @param origins sizes of history, rising, from 1
   */
  static List<Outlook> outlooks(
      LoadSeries history, Scale scale, List<Integer> origins, int horizon) {
    SmootherBank bank = new SmootherBank(history, scale, horizon);
    List<Outlook> outlooks = new ArrayList<>();
    for (int origin : origins) {
      Cancellation.check();
      while (bank.rows.size() < origin) {
        bank.accept(history.load(bank.rows.size()));
      }
      outlooks.add(bank.outlook());
    }
    return outlooks;
  }

  private Run run(LoadSeries history, double levelRatio, double slopeRatio, double seasonChange) {
    double passing = 1 / (1 + levelRatio / year);
    double growth = passing * levelRatio / (year * year);
    Dynamics dynamics =
        new Dynamics(
            passing * (1 - SWING_SHARE),
            new Fading(passing * SWING_SHARE, Math.exp(-history.step().inDays() / SWING_DAYS)),
            1 - passing,
            new Fading(slopeRatio * growth, Math.pow(YEARLY_DAMPING, 1 / year)),
            slopeRatio > 0 ? LASTING_GROWTH * growth : 0);
    double[] priors = inputs.priors();
    double[] wander = Arrays.stream(priors).map(prior -> prior * seasonChange / year).toArray();
    double forgetting = Math.exp(-1 / (MEMORY_YEARS * Math.max(1, year)));
    return new Run(
        new Smoother(dynamics, priors, wander, LIKELY_ERROR, forgetting),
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

  private Outlook outlook() {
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
    return new Outlook(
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

  private static double[] average(List<Run> runs, Function<Run, double[]> part) {
    return Weights.mix(
        Weights.softmax(runs.stream().mapToDouble(r -> TEMPER * r.smoother().evidence()).toArray()),
        runs.stream().map(part).toList());
  }
}
