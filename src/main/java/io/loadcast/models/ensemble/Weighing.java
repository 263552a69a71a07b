package io.loadcast.models.ensemble;

import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sets the committees' weights from their forecasts of data that they were not fitted to. */
@Internal
public final class Weighing {
  private static final int ROUNDS = 60;

  /** The penalty on leaving the prior weights, times the number of independent origins. */
  private static final double PRIOR = 10;

  private final List<Opinions> forecasts = new ArrayList<>();
  private final List<double[]> actuals = new ArrayList<>();

  /** Adds one origin. Where there is no reading, {@code actual} is NaN. */
  public void add(Opinions opinions, double[] actual) {
    forecasts.add(opinions);
    actuals.add(actual);
  }

  /**
   * The ensemble with the weights that make its absolute error least, held near those it has by a
   * penalty on their relative entropy. Few origins move them little.
   *
   * @param independent about how many of the origins share none of their errors
   */
  public Ensemble weigh(Ensemble ensemble, double independent) {
    double[] prior = ensemble.weights();
    double[] weights = prior.clone();
    double penalty = PRIOR / Math.max(1, independent);
    for (int round = 0; round < ROUNDS && weights.length > 1; round++) {
      descend(weights, prior, penalty);
    }
    double size =
        actuals.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(Math::abs)
            .sum();
    List<Committee> weighed = new ArrayList<>();
    for (int c = 0; c < weights.length; c++) {
      double[] alone = new double[weights.length];
      alone[c] = 1;
      double error = size > 0 ? 100 * error(alone, new double[alone.length]) / size : Double.NaN;
      weighed.add(ensemble.committees().get(c).weighed(weights[c], error));
    }
    return ensemble.with(weighed);
  }

  /** One step of mirror descent, which keeps the weights positive and their sum at 1. */
  private void descend(double[] weights, double[] prior, double penalty) {
    double[] slope = new double[weights.length];
    double error = error(weights, slope);
    for (int c = 0; c < weights.length && error > 0; c++) {
      double step =
          (slope[c] / error + penalty * Math.log(weights[c] / prior[c])) / (0.1 + penalty);
      weights[c] *= Math.exp(-Math.max(-1, Math.min(1, step)));
    }
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, c -> weights[c] / total);
  }

  /** The sum of the blend's absolute errors. Adds its slope along each weight to {@code slope}. */
  private double error(double[] weights, double[] slope) {
    double sum = 0;
    for (int origin = 0; origin < forecasts.size(); origin++) {
      Opinions opinions = forecasts.get(origin);
      double[] blend = opinions.blend(weights);
      for (int lead = 0; lead < blend.length; lead++) {
        double error = blend[lead] - actuals.get(origin)[lead];
        if (!Double.isNaN(error)) {
          sum += Math.abs(error);
          for (int c = 0; c < slope.length; c++) {
            slope[c] += Math.signum(error) * (opinions.all().get(c).value(lead) - blend[lead]);
          }
        }
      }
    }
    return sum;
  }
}
