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
  private static final int FEWEST_BLOCKS = 12;
  private static final int MOST_BLOCKS = 24;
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
    double[] first = terms.at(0);
    double centre = window.load().mean(window.size() - 1, window.size());
    double[] values = indices.stream().mapToDouble(i -> window.load().at(i) - centre).toArray();
    double[] trust =
        indices.stream().mapToDouble(i -> Double.isNaN(window.reading(i)) ? 0 : 1).toArray();
    Ridge ridge = new Ridge(first.length);
    for (int r = 0; r < rows.length; r++) {
      ridge.add(rows[r], values[r], trust[r]);
    }
    distrustOutliers(ridge, rows, values, trust);
    double[] weights = ridge.solve();
    weights[0] += centre / first[0];

    // Each fit leaves out two neighbouring blocks, and a value fades from one fit to the next.
    int blocks =
        Math.max(
            FEWEST_BLOCKS,
            Math.min(
                MOST_BLOCKS,
                (int) (window.size() * window.layout().step().inDays() / Tune.d("block", 45))));
    double length = window.size() / (double) blocks;
    int from = 0;
    int to = 0;
    for (int fold = 0; fold <= blocks; fold++) {
      for (; to < rows.length && indices.get(to) < (fold + 1) * length; to++) {
        ridge.add(rows[to], values[to], -trust[to]);
      }
      for (; from < to && indices.get(from) < (fold - 1) * length; from++) {
        ridge.add(rows[from], values[from], trust[from]);
      }
      double[] without = ridge.solve();
      for (int r = from; r < to; r++) {
        double share = 1 - Math.abs(indices.get(r) / length - fold);
        leftOut[indices.get(r)] += share * (centre + LinearSystem.dot(without, rows[r]));
      }
    }
    return weights;
  }

  /** One round of Huber's rule. */
  private static void distrustOutliers(
      Ridge ridge, double[][] rows, double[] values, double[] trust) {
    double[] weights = ridge.solve();
    double[] errors = new double[rows.length];
    Arrays.setAll(errors, r -> trust[r] * Math.abs(values[r] - LinearSystem.dot(weights, rows[r])));
    double limit = 1.5 * Arrays.stream(errors).sum() / Arrays.stream(trust).sum();
    for (int r = 0; r < rows.length; r++) {
      if (errors[r] > limit) {
        trust[r] = limit / errors[r];
        ridge.add(rows[r], values[r], trust[r] - 1);
      }
    }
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
