package io.loadcast.forecast;

import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Courses that the load may take, drawn from a Gaussian copula: each step keeps to its own bands,
 * and the steps' errors are correlated as the model's held-out errors were. The normal scores
 * follow the autoregression that the Levinson-Durbin recursion fits to those correlations. Where
 * the forecast rests on weather scenarios, a course is one of those plus such an error.
 */
@Internal
public final class Scenarios {
  /** Enough to place a 95% bound within about 2% of the band's width. */
  static final int COUNT = 2000;

  /**
   * The bands that shape each step, where the forecast has them, so that no other level matters.
   */
  public static final List<Double> LEVELS = List.of(80.0, 95.0);

  /** With less of a step's variance left unexplained, the recursion would only amplify rounding. */
  private static final double LEAST_VARIANCE = 1e-6;

  private final Forecast forecast;
  private final Marginals marginals;

  /** For each order, the weights of the scores one, two and more steps earlier. */
  private final List<double[]> weights = new ArrayList<>();

  private final List<Double> deviations = new ArrayList<>();

  public Scenarios(Forecast forecast) {
    this.forecast = forecast;
    Forecast usual = forecast.keeping(LEVELS);
    this.marginals = new Marginals(usual.bands().size() == LEVELS.size() ? usual : forecast);
    // Where the correlation is not known, errors that move as one give the widest sums.
    double[] known = forecast.basis().correlation();
    fit(known.length > 1 ? known : new double[] {1, 1});
  }

  private void fit(double[] correlation) {
    double[] last = new double[0];
    double variance = 1;
    weights.add(last);
    deviations.add(1.0);
    for (int order = 1; order < correlation.length && variance > LEAST_VARIANCE; order++) {
      double unexplained = correlation[order];
      for (int k = 0; k < last.length; k++) {
        unexplained -= last[k] * correlation[order - 1 - k];
      }
      double partial = Math.max(-1, Math.min(1, unexplained / variance));
      double[] next = new double[order];
      for (int k = 0; k < last.length; k++) {
        next[k] = last[k] - partial * last[last.length - 1 - k];
      }
      next[order - 1] = partial;
      variance *= 1 - partial * partial;
      weights.add(next);
      deviations.add(Math.sqrt(variance));
      last = next;
    }
  }

  /** Whether the steps have bands to draw from. */
  public boolean exist() {
    return !Double.isNaN(marginals.at(0, 1));
  }

  /** Hands over each course from one index up to another. They are the same on every call. */
  void draw(int from, int to, Consumer<double[]> each) {
    Random random = new Random(0);
    double[] scores = new double[to - from];
    double[] load = new double[scores.length];
    for (int pair = 0; pair < COUNT / 2; pair++) {
      for (int i = 0; i < scores.length; i++) {
        int order = Math.min(i, weights.size() - 1);
        double[] past = weights.get(order);
        scores[i] = deviations.get(order) * random.nextGaussian();
        for (int k = 0; k < order; k++) {
          scores[i] += past[k] * scores[i - 1 - k];
        }
      }
      // Antithetic pairs keep the sample centred.
      for (int sign : new int[] {1, -1}) {
        int course = pair;
        Arrays.setAll(load, i -> at(course, from + i, sign * scores[i]));
        each.accept(load);
      }
    }
  }

  private double at(int course, int index, double score) {
    WeatherCourses weather = forecast.basis().weather();
    int step = forecast.lead(index) - 1;
    return weather.covers(step)
        ? weather.at(course, step, forecast.value(index), score)
        : marginals.at(index, score);
  }

  /** The chance that the peak of some steps falls in each of them. */
  public double[] peakChances(int from, int to) {
    double[] chances = new double[to - from];
    draw(
        from,
        to,
        load -> {
          int peak = 0;
          for (int i = 1; i < load.length; i++) {
            boolean tied =
                load[i] == load[peak] && forecast.value(from + i) > forecast.value(from + peak);
            peak = load[i] > load[peak] || tied ? i : peak;
          }
          chances[peak] += 1.0 / COUNT;
        });
    return chances;
  }
}
