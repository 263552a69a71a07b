package io.loadcast.calibrate;

import io.loadcast.compute.algebra.GramMatrix;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.series.TimeGrid;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The size of error to expect at each step of a forecast, up to a constant.
 *
 * <p>Its logarithm is linear in the lead, the time of day and the model's signals, fitted by a
 * gamma regression of the absolute errors. With few origins a prior holds it near slow growth with
 * the lead and nothing else. Errors of positive load are also taken to grow with the load.
 *
 * @param least a forecast below this has the errors of one this large
 * @param relative whether errors are in proportion to the forecast
 * @param weights of each term, the first being the constant
 * @param low the least value of each term that was seen, since the fit says nothing beyond
 * @param high the greatest
 */
record ErrorScale(double least, boolean relative, double[] weights, double[] low, double[] high) {
  /** The constant, three terms in the lead, and two harmonics of the day. */
  private static final int FIXED_TERMS = 8;

  private static final int LOG_LEAD = 1;

  /** A forecast under this share of the mean load has the errors of one that large. */
  private static final double LEAST_SHARE = 0.25;

  /** No error counts for more than this many times its expected size. */
  private static final double MOST_EXCESS = 8;

  /**
   * A longer horizon spreads the growth of this many leads, or its first bands would be too thin.
   */
  private static final double GROWING_LEADS = 48;

  /** The prior weighs as much as this many origins. */
  private static final double PRIOR_ORIGINS = 8;

  private static final int ROUNDS = 12;

  static ErrorScale fit(List<HeldOut> windows, double priorGrowth) {
    DoubleSummaryStatistics actual = readings(windows).summaryStatistics();
    double typical = readings(windows).map(Math::abs).average().orElse(0);
    boolean relative = actual.getMin() >= 0 && typical > 0;
    double least = typical == 0 ? 1 : relative ? typical * LEAST_SHARE : typical;
    List<double[]> rows = new ArrayList<>();
    List<Double> sizes = new ArrayList<>();
    for (HeldOut window : windows) {
      for (int i = 0; i < window.actual().length; i++) {
        if (!Double.isNaN(window.actual()[i])) {
          rows.add(terms(window.forecast(), i));
          sizes.add(
              Math.abs(window.actual()[i] - window.forecast().values()[i])
                  / unit(window.forecast(), i, least, relative));
        }
      }
    }
    int count = rows.get(0).length;
    double[] low = new double[count];
    double[] high = new double[count];
    for (int k = 0; k < count; k++) {
      int term = k;
      DoubleSummaryStatistics range =
          rows.stream().mapToDouble(row -> row[term]).summaryStatistics();
      low[k] = range.getMin();
      high[k] = range.getMax();
    }
    double growth = priorGrowth * Math.min(1, Math.log(GROWING_LEADS) / high[LOG_LEAD]);
    double[] weights = regress(rows, sizes, growth, PRIOR_ORIGINS * rows.size() / windows.size());
    return new ErrorScale(least, relative, weights, low, high);
  }

  private static DoubleStream readings(List<HeldOut> windows) {
    return windows.stream()
        .flatMapToDouble(w -> Arrays.stream(w.actual()))
        .filter(Double::isFinite);
  }

  /** Fisher scoring, whose matrix for a gamma regression with a log link does not change. */
  private static double[] regress(
      List<double[]> rows, List<Double> sizes, double growth, double penalty) {
    int count = rows.get(0).length;
    double[] prior = new double[count];
    prior[LOG_LEAD] = growth;
    double[] weights = prior.clone();
    double mean = 0;
    GramMatrix information = new GramMatrix(count);
    for (int i = 0; i < rows.size(); i++) {
      mean += sizes.get(i) / Math.exp(Vectors.dot(prior, rows.get(i))) / rows.size();
      information.add(rows.get(i), 1);
    }
    if (mean == 0) {
      return weights;
    }
    weights[0] = Math.log(mean);
    for (int k = 1; k < count; k++) {
      information.addDiagonal(k, penalty);
    }
    for (int round = 0; round < ROUNDS; round++) {
      double[] score = new double[count];
      for (int i = 0; i < rows.size(); i++) {
        // The cap keeps a meter's fault from setting the width of every band like it.
        double excess =
            Math.min(MOST_EXCESS, sizes.get(i) / Math.exp(Vectors.dot(weights, rows.get(i)))) - 1;
        for (int k = 0; k < count; k++) {
          score[k] += excess * rows.get(i)[k];
        }
      }
      for (int k = 1; k < count; k++) {
        score[k] -= penalty * (weights[k] - prior[k]);
      }
      double[] change = information.solve(score);
      Arrays.setAll(weights, k -> weights[k] + 0.7 * change[k]);
    }
    return weights;
  }

  private static double[] terms(PointForecast forecast, int index) {
    TimeGrid grid = forecast.grid();
    List<double[]> signals = forecast.signals();
    double[] terms = new double[FIXED_TERMS + signals.size()];
    int lead = forecast.gap() + index + 1;
    terms[0] = 1;
    terms[LOG_LEAD] = Math.log(lead);
    terms[2] = 2 * Math.exp((1 - lead) / 2.0);
    terms[3] = 2 * Math.exp((1 - lead) / 16.0);
    if (grid.step().isIntraday()) {
      double angle = 2 * Math.PI * grid.localTime(index).toLocalTime().toSecondOfDay() / 86_400;
      terms[4] = Math.sin(angle);
      terms[5] = Math.cos(angle);
      terms[6] = Math.sin(2 * angle);
      terms[7] = Math.cos(2 * angle);
    }
    for (int k = 0; k < signals.size(); k++) {
      terms[FIXED_TERMS + k] = signals.get(k)[index];
    }
    return terms;
  }

  private static double unit(PointForecast forecast, int index, double least, boolean relative) {
    if (!Double.isNaN(forecast.unit())) {
      return forecast.unit();
    }
    return relative ? Math.max(forecast.values()[index], least) : least;
  }

  /** The mean size of the readings that it was fitted to; NaN if they were all zero. */
  double level() {
    return relative ? least / LEAST_SHARE : least == 1 ? Double.NaN : least;
  }

  double[] of(PointForecast forecast, double priorGrowth) {
    State.require(weights.length == FIXED_TERMS + forecast.signals().size(), "calibration");
    double[] size = new double[forecast.values().length];
    for (int i = 0; i < size.length; i++) {
      double[] terms = terms(forecast, i);
      // Past the longest lead that was seen, only the prior's growth goes on.
      double log = priorGrowth * Math.max(0, terms[LOG_LEAD] - high[LOG_LEAD]);
      for (int k = 0; k < terms.length; k++) {
        log += weights[k] * Math.max(low[k], Math.min(high[k], terms[k]));
      }
      size[i] = Math.exp(log) * unit(forecast, i, least, relative);
    }
    return size;
  }

  State state() {
    return State.builder()
        .put("least", least)
        .put("relative", relative)
        .put("terms", new double[][] {weights, low, high})
        .build();
  }

  static ErrorScale restore(State state) {
    double[][] terms = state.matrix("terms");
    State.require(terms.length == 3 && terms[0].length >= FIXED_TERMS, "terms");
    return new ErrorScale(
        state.number("least"), state.flag("relative"), terms[0], terms[1], terms[2]);
  }
}
