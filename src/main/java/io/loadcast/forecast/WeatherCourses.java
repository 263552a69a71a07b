package io.loadcast.forecast;

import io.loadcast.core.Internal;
import io.loadcast.core.Messages;
import io.loadcast.series.Quantiles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The load under each of some weather scenarios, beside a forecast that is their median. The
 * model's own error comes on top of each. Arrays are indexed from the origin.
 *
 * @param first the first step that has no weather forecast, and so rests on the scenarios
 * @param offsets for each scenario, its load less the forecast
 * @param deviations of the model's error when it knows the weather
 * @param floor the least load that there can be
 * @param ceiling the greatest
 */
@Internal
public record WeatherCourses(
    int first, float[][] offsets, double[] deviations, double floor, double ceiling)
    implements Serializable {
  public static final WeatherCourses NONE =
      new WeatherCourses(0, new float[0][], new double[0], 0, 0);

  /** The band that gives the size of the model's error: between its bulk and its tails. */
  public static final double ERROR_LEVEL = 90;

  /**
   * The median and the bands across the forecasts of some scenarios, and their errors.
   *
   * @param each a forecast for each scenario, with one band at {@link #ERROR_LEVEL}
   */
  public static Forecast across(
      List<Forecast> each, int first, List<Double> levels, double floor, double ceiling) {
    int steps = each.get(0).size();
    double reach = Marginals.score(0.5 + ERROR_LEVEL / 200);
    double[] scores = new double[Scenarios.COUNT];
    Arrays.setAll(scores, k -> Marginals.score((k + 0.5) / scores.length));
    double[] values = new double[steps];
    double[][] bounds = new double[2 * levels.size()][steps];
    WeatherCourses courses =
        new WeatherCourses(first, new float[each.size()][steps], new double[steps], floor, ceiling);
    for (int i = 0; i < steps; i++) {
      int step = i;
      for (Forecast one : each) {
        Band band = one.bands().get(0);
        courses.deviations[i] += (band.upper(i) - band.lower(i)) / (2 * reach * each.size());
      }
      Quantiles outcomes =
          Quantiles.of(
              0,
              scores.length,
              k -> courses.withError(each.get(k % each.size()).value(step), step, scores[k]));
      values[i] = outcomes.median();
      for (int b = 0; b < bounds.length; b++) {
        bounds[b][i] = outcomes.at(0.5 + (b % 2 == 0 ? -1 : 1) * levels.get(b / 2) / 200);
      }
      for (int k = 0; k < each.size(); k++) {
        courses.offsets[k][i] = (float) (each.get(k).value(i) - values[i]);
      }
    }
    return new Forecast(each.get(0).grid(), values, Band.all(levels, bounds), new Messages())
        .with(each.get(0).basis().resting(courses));
  }

  /** Whether a step, counted from the origin, rests on the scenarios. */
  public boolean covers(int step) {
    return step >= first && step < deviations.length;
  }

  /** The load in one course at a step with this forecast, given the normal score of the error. */
  double at(int course, int step, double forecast, double score) {
    return withError(forecast + offsets[course % offsets.length][step], step, score);
  }

  private double withError(double load, int step, double score) {
    return Math.max(floor, Math.min(ceiling, load + score * deviations[step]));
  }
}
