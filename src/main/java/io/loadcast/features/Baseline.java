package io.loadcast.features;

import io.loadcast.core.Cancellation;
import io.loadcast.core.LinearSystem;
import io.loadcast.core.State;
import io.loadcast.core.Tune;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The load to expect from the calendar and the weather alone: a ridge regression for each time of
 * day. What the load did beyond it lately says more about tomorrow than the load itself, which is
 * mixed up with that day's weather and holidays.
 *
 * @param lastDay the end of the training data, in days from 1970
 * @param knots for each driver, the values at which its effect may bend
 * @param weights a row for each time of day
 */
record Baseline(double lastDay, double[][] knots, double[][] weights) {
  private static final int MOST_SLOTS = 288;
  private static final double[] KNOT_SHARES = {0.06, 0.22, 0.42, 0.62, 0.8, 0.94};

  /**
   * A baseline, and its value at each index of the training window had that reading been left out.
   * Those are as far off as its values on new data, which a later stage needs to learn from.
   */
  record Fit(Baseline baseline, double[] leftOut) {}

  static Fit fit(Window window) {
    int slots = Math.min(MOST_SLOTS, window.layout().rhythm().day());
    double[][] knots = new double[window.layout().columns().size()][];
    Arrays.setAll(knots, c -> knots(window.weather(c).now(), window.size()));
    double lastDay = window.clock().epochDay(window.size() - 1);
    BaselineTerms terms = new BaselineTerms(window, knots, lastDay);
    Map<Integer, List<Integer>> bySlot =
        IntStream.range(0, window.size())
            .boxed()
            .collect(Collectors.groupingBy(i -> slot(window, i, slots)));
    double[][] weights = new double[slots][];
    double[] leftOut = new double[window.size()];
    for (int slot = 0; slot < slots; slot++) {
      Cancellation.check();
      List<Integer> indices = bySlot.getOrDefault(slot, List.of());
      weights[slot] = regress(window, terms, indices, leftOut);
    }
    return new Fit(new Baseline(lastDay, knots, weights), leftOut);
  }

  private static double[] knots(Track driver, int size) {
    double[] sorted = IntStream.range(0, size).mapToDouble(driver::at).sorted().toArray();
    return Arrays.stream(KNOT_SHARES).map(share -> sorted[(int) (share * size)]).toArray();
  }

  private static double[] regress(
      Window window, BaselineTerms terms, List<Integer> indices, double[] leftOut) {
    double[][] rows = indices.stream().map(terms::at).toArray(double[][]::new);
    int width = terms.at(0).length;
    double centre = window.load().mean(window.size() - 1, window.size());
    double[] trust = new double[rows.length];
    Arrays.setAll(trust, r -> Double.isNaN(window.reading(indices.get(r))) ? 0 : 1);
    double[] weights = new double[width];
    LinearSystem system = LinearSystem.of(new double[0][]);
    int rounds = Tune.i("brounds", 2);
    for (int round = 0; round < rounds; round++) {
      if (round > 0) {
        double[] errors = new double[rows.length];
        for (int r = 0; r < rows.length; r++) {
          errors[r] =
              Math.abs(
                  window.load().at(indices.get(r)) - centre - LinearSystem.dot(weights, rows[r]));
        }
        double limit = 1.5 * Arrays.stream(errors).average().orElse(0);
        Arrays.setAll(trust, r -> errors[r] > limit ? trust[r] * limit / errors[r] : trust[r]);
      }
      double[][] gram = new double[width][width];
      double[] right = new double[width];
      for (int k = 0; k < width; k++) {
        gram[k][k] = Tune.d("ridge", 1);
      }
      for (int r = 0; r < rows.length; r++) {
        LinearSystem.addOuter(gram, rows[r], trust[r]);
        double value = trust[r] * (window.load().at(indices.get(r)) - centre);
        for (int k = 0; k < width; k++) {
          right[k] += value * rows[r][k];
        }
      }
      system = LinearSystem.of(gram);
      weights = system.solve(right);
    }
    for (int r = 0; r < rows.length; r++) {
      double actual = window.load().at(indices.get(r));
      double leverage = trust[r] * system.inverseForm(rows[r]);
      leftOut[indices.get(r)] =
          actual - (actual - centre - LinearSystem.dot(weights, rows[r])) / (1 - leverage);
    }
    weights[0] += centre / terms.at(0)[0];
    return weights;
  }

  private static int slot(Window window, int index, int slots) {
    return (int) (window.clock().timeOfDay(index) * slots + 1e-9);
  }

  /** The scaled load at every index of a window, to the end of the horizon. */
  double[] values(Window window) {
    State.require(knots.length == window.layout().columns().size(), "knots");
    BaselineTerms terms = new BaselineTerms(window, knots, lastDay);
    State.require(terms.at(0).length == weights[0].length, "weights");
    double[] values = new double[window.size() + window.layout().horizon()];
    Arrays.setAll(
        values, i -> LinearSystem.dot(weights[slot(window, i, weights.length)], terms.at(i)));
    return values;
  }

  State state() {
    return State.builder()
        .put("last_day", lastDay)
        .put("knots", knots)
        .put("weights", weights)
        .build();
  }

  static Baseline restore(State state) {
    State.require(state.matrix("weights").length > 0, "weights");
    return new Baseline(
        state.number("last_day"),
        state.matrix("knots", BaselineTerms.KNOTS),
        state.matrix("weights"));
  }
}
