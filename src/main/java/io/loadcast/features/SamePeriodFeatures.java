package io.loadcast.features;

import io.loadcast.core.InputException;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Huang's inputs: the columns of one period predict the load a season later, all scaled to [-1, 1]
 * on the training rows. It cannot follow growth beyond what the training pairs show.
 */
record SamePeriodFeatures(String model, int horizon, List<InputGroup> groups, Scaling target)
    implements FeatureSet {
  static final String KIND = "same-period";

  private static final int FEWEST_PAIRS = 4;

  static TrainingSet of(String model, LoadSeries history, int horizon, List<Branch> named) {
    List<Branch> branches =
        named.isEmpty()
            ? Branches.usual(history.drivers().stream().map(Driver::name).toList())
            : Branches.resolved(named, history);
    List<String> names = branches.stream().flatMap(branch -> branch.columns().stream()).toList();
    if (names.contains(Input.CALENDAR)) {
      throw new InputException(
          "withBranch(): inputs=same-period takes only columns of the data. Leave out \"calendar\".");
    }
    int lag = lag(history, horizon);
    int[] starts = pairs(model, history, lag, names);
    List<InputGroup> groups = new ArrayList<>();
    for (Branch branch : branches) {
      List<InputGroup.Slot> slots = new ArrayList<>();
      for (String name : branch.columns()) {
        double[] values = Arrays.stream(starts).mapToDouble(i -> value(history, name, i)).toArray();
        slots.add(new InputGroup.Slot(name, Scaling.unitRange(values)));
      }
      groups.add(new InputGroup(branch.name(), slots));
    }
    double[] loads = Arrays.stream(starts).mapToDouble(i -> history.load(i + lag)).toArray();
    var features = new SamePeriodFeatures(model, horizon, groups, Scaling.unitRange(loads));
    return new TrainingSet(features, (most, seed) -> features.latest(history, starts, most));
  }

  /** The fewest whole seasons that span the horizon. */
  private static int lag(LoadSeries history, int horizon) {
    int season = history.step().season();
    return (horizon + season - 1) / season * season;
  }

  /** The first index of each pair that has no gap. */
  private static int[] pairs(String model, LoadSeries history, int lag, List<String> names) {
    int[] starts =
        IntStream.range(0, history.size() - lag)
            .filter(i -> !Double.isNaN(history.load(i + lag)))
            .filter(i -> names.stream().noneMatch(name -> Double.isNaN(value(history, name, i))))
            .toArray();
    if (starts.length < FEWEST_PAIRS) {
      throw new ShortHistoryException(model, history, lag + FEWEST_PAIRS);
    }
    return starts;
  }

  private static double value(LoadSeries history, String name, int index) {
    return name.equals(Input.LOAD)
        ? history.load(index)
        : history.driver(name).orElseThrow(() -> State.damaged("inputs")).value(index);
  }

  private TrainingRows latest(LoadSeries history, int[] all, int most) {
    int lag = lag(history, horizon);
    int[] starts = Arrays.copyOfRange(all, Math.max(0, all.length - most), all.length);
    return new TrainingRows(
        Arrays.stream(starts).mapToObj(i -> row(history, i)).toArray(double[][]::new),
        Arrays.stream(starts)
            .mapToObj(i -> new double[] {target.scaled(history.load(i + lag))})
            .toArray(double[][]::new),
        Arrays.stream(starts)
            .mapToDouble(i -> (history.size() - i - lag) * history.step().inDays())
            .toArray(),
        history.step().stepsIn(1));
  }

  @Override
  public InputRows rows(LoadSeries history, int[] origins) {
    int lag = lag(history, horizon);
    if (origins[0] < lag) {
      throw new ShortHistoryException(model, history.head(origins[0]), lag);
    }
    double[][] inputs = new double[origins.length * horizon][];
    Arrays.setAll(inputs, k -> row(history, origins[k / horizon] - lag + k % horizon));
    return new InputRows(inputs, (row, output) -> target.unscaled(output));
  }

  /** A gap takes the value of an earlier season or, failing that, the middle of the range. */
  private double[] row(LoadSeries history, int index) {
    List<InputGroup.Slot> slots = InputGroup.slots(groups);
    double[] row = new double[slots.size()];
    for (int c = 0; c < row.length; c++) {
      double value = Double.NaN;
      for (int at = index; at >= 0 && Double.isNaN(value); at -= history.step().season()) {
        value = value(history, slots.get(c).name(), at);
      }
      row[c] = Double.isNaN(value) ? 0 : slots.get(c).scaling().scaled(value);
    }
    return row;
  }

  @Override
  public State state() {
    return State.builder()
        .put("kind", KIND)
        .putChildren("branches", groups.stream().map(InputGroup::state).toList())
        .put("target", target.state())
        .build();
  }

  static SamePeriodFeatures restore(State state, FeatureRequest request) {
    return new SamePeriodFeatures(
        request.model(),
        request.horizon(),
        InputGroup.restoreAll(state),
        Scaling.restore(state.child("target")));
  }
}
