package io.loadcast.features;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.Cancellation;
import io.loadcast.state.State;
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
 * @param normals likewise, the usual effect through the year of the drivers not known ahead
 */
record Baseline(double lastDay, double[][] knots, double[][] weights, double[][] normals) {
  private static final int MOST_SLOTS = 288;
  private static final double[] KNOT_SHARES = {0.06, 0.22, 0.42, 0.62, 0.8, 0.94};

  /**
   * A baseline's values over a window. The two are the same where every driver is known ahead.
   *
   * @param met under the weather that was met, which for some drivers is known only afterwards
   * @param expected with the usual weather for the time of year in place of those
   */
  record Curves(double[] met, double[] expected) {
    Curves(int length) {
      this(new double[length], new double[length]);
    }
  }

  /**
   * A baseline, and its values on the training window had the weeks around each been left out.
   * Those are as far off as its values on new data, which a later stage needs to learn from.
   */
  record Fit(Baseline baseline, Curves leftOut) {}

  static Fit fit(SeriesState series) {
    int slots = Math.min(MOST_SLOTS, series.spec().periods().day());
    double[][] knots = new double[series.spec().columns().size()][];
    Arrays.setAll(knots, c -> knots(series.weather(c).now(), series.size()));
    double lastDay = series.clock().epochDay(series.size() - 1);
    BaselineTerms terms = new BaselineTerms(series, knots, lastDay);
    Map<Integer, List<Integer>> bySlot =
        IntStream.range(0, series.size())
            .boxed()
            .collect(Collectors.groupingBy(i -> slot(series, i, slots)));
    double[][] weights = new double[slots][];
    double[][] normals = new double[slots][];
    Curves leftOut = new Curves(series.size());
    for (int slot = 0; slot < slots; slot++) {
      Cancellation.check();
      SlotFit fit = new SlotFit(series, terms, bySlot.getOrDefault(slot, List.of()));
      weights[slot] = fit.weights();
      normals[slot] = fit.normals(weights[slot]);
      fit.leaveBlocksOut(leftOut);
    }
    return new Fit(new Baseline(lastDay, knots, weights, normals), leftOut);
  }

  private static double[] knots(FilledColumn driver, int size) {
    double[] sorted = IntStream.range(0, size).mapToDouble(driver::at).sorted().toArray();
    return Arrays.stream(KNOT_SHARES).map(share -> sorted[(int) (share * size)]).toArray();
  }

  private static int slot(SeriesState series, int index, int slots) {
    return (int) (series.clock().timeOfDay(index) * slots + 1e-9);
  }

  /** The scaled load at every index of a window, to the end of the horizon. */
  Curves values(SeriesState series) {
    State.require(knots.length == series.spec().columns().size(), "knots");
    BaselineTerms terms = new BaselineTerms(series, knots, lastDay);
    State.require(terms.at(0).width() == weights[0].length, "weights");
    Curves curves = new Curves(series.size() + series.spec().horizon());
    for (int i = 0; i < curves.met.length; i++) {
      int slot = slot(series, i, weights.length);
      BaselineTerms.Row row = terms.at(i);
      curves.met[i] = Vectors.dot(weights[slot], row.terms());
      curves.expected[i] = row.expected(weights[slot], normals[slot]);
    }
    return curves;
  }

  State state() {
    return State.builder()
        .put("last_day", lastDay)
        .put("knots", knots)
        .put("weights", weights)
        .put("normals", normals)
        .build();
  }

  static Baseline restore(State state) {
    double[][] weights = state.matrix("weights");
    double[][] normals = state.matrix("normals", BaselineTerms.WAVES);
    State.require(weights.length > 0 && normals.length == weights.length, "weights");
    return new Baseline(
        state.number("last_day"), state.matrix("knots", BaselineTerms.KNOTS), weights, normals);
  }
}
