package io.loadcast.features;

import io.loadcast.core.State;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Forecasts each lead directly, as the scaled load less its level at the origin.
 *
 * @param phase the time of day at which the training data ended, from 0 to 1
 */
record LaggedFraming(String model, Layout layout, double phase, List<Group> groups, Scaling target)
    implements Framing {
  static final String KIND = "lagged";

  private static final int FEWEST_ROWS = 8;
  private static final int SCALING_ROWS = 10_000;

  /** Most forecasts start at the time of day at which the data ended, but any may be asked for. */
  private static final double ALIGNED = 0.8;

  static LaggedFraming of(String model, LoadSeries history, int horizon, List<Branch> named) {
    Layout layout = Layout.of(history, horizon);
    Window window = Window.whole(layout, history, model);
    double phase = window.clock().timeOfDay(window.size());
    Sample sample = sample(model, history, window, SCALING_ROWS, phase, 0);
    List<Branch> branches =
        named.isEmpty()
            ? Branches.usual(layout.columns().stream().map(Layout.Column::name).toList())
            : Branches.resolved(named, history);
    List<Input> inputs = inputs(window);
    List<Group> groups = new ArrayList<>();
    List<Branch> completed = Branches.completed(branches);
    for (Branch branch : completed) {
      List<Group.Slot> slots =
          inputs.stream()
              .filter(input -> branch.columns().contains(input.source()))
              .map(
                  input ->
                      new Group.Slot(
                          input.name(), Scaling.standard(sample.column(input.formula()))))
              .toList();
      List<Group.Slot> varying = slots.stream().filter(slot -> slot.scaling().varies()).toList();
      if (!varying.isEmpty() || branch.equals(completed.get(completed.size() - 1))) {
        groups.add(new Group(branch.name(), varying.isEmpty() ? slots : varying));
      }
    }
    return new LaggedFraming(
        model, layout, phase, groups, Scaling.standard(sample.column(change(window))));
  }

  private static Sample sample(
      String model, LoadSeries history, Window window, int most, double phase, long seed) {
    Sample sample = Sample.of(window, most, phase, ALIGNED, seed);
    Rhythm rhythm = window.layout().rhythm();
    int fewest = Math.min(most, Math.max(FEWEST_ROWS, rhythm.day()));
    if (sample.size() < fewest || window.size() < rhythm.reach() + fewest) {
      throw new ShortHistoryException(model, history, rhythm.reach() + fewest);
    }
    return sample;
  }

  private static List<Input> inputs(Window window) {
    List<Input> inputs = new ArrayList<>(DriverInputs.of(window));
    inputs.addAll(CalendarInputs.of(window));
    inputs.addAll(LagInputs.of(window, window.load(), ""));
    return inputs;
  }

  private static Input.Formula change(Window window) {
    return (origin, at) -> window.reading(at) - level(window, origin);
  }

  private static double level(Window window, int origin) {
    return LagInputs.level(window.layout().rhythm(), window.load(), origin);
  }

  @Override
  public Rows rows(LoadSeries history, int most, long seed) {
    Window window = Window.whole(layout, history, model);
    Sample sample = sample(model, history, window, most, phase, seed);
    Input.Formula change = change(window);
    double[][] targets = new double[sample.size()][];
    for (int row = 0; row < targets.length; row++) {
      targets[row] =
          new double[] {target.scaled(change.at(sample.origins()[row], sample.targets()[row]))};
    }
    double[] ages = sample.column((origin, at) -> (window.size() - at) * layout.step().inDays());
    int days = Math.max(1, window.size() / layout.rhythm().day());
    return new Rows(matrix(window, sample), targets, ages, Math.max(1, sample.size() / days));
  }

  @Override
  public Query query(LoadSeries history) {
    Window window = Window.end(layout, history, 0, model);
    int[] origins = new int[layout.horizon()];
    int[] targets = new int[layout.horizon()];
    for (int lead = 0; lead < targets.length; lead++) {
      origins[lead] = window.size();
      targets[lead] = window.size() + lead;
    }
    double level = level(window, window.size());
    return new Query(
        matrix(window, new Sample(origins, targets)),
        (row, output) -> layout.scale().load(level + target.unscaled(output)));
  }

  private double[][] matrix(Window window, Sample sample) {
    Map<String, Input.Formula> formulas = new HashMap<>();
    inputs(window).forEach(input -> formulas.put(input.name(), input.formula()));
    List<Group.Slot> slots = Group.slots(groups);
    double[][] matrix = new double[sample.size()][slots.size()];
    for (int c = 0; c < slots.size(); c++) {
      Input.Formula formula = formulas.get(slots.get(c).name());
      if (formula == null) {
        throw State.damaged("inputs");
      }
      double[] column = sample.column(formula);
      for (int row = 0; row < column.length; row++) {
        matrix[row][c] = slots.get(c).scaling().scaled(column[row]);
      }
    }
    return matrix;
  }

  @Override
  public State state() {
    return State.builder()
        .put("kind", KIND)
        .put("layout", layout.state())
        .put("phase", phase)
        .putChildren("branches", groups.stream().map(Group::state).toList())
        .put("target", target.state())
        .build();
  }

  static LaggedFraming restore(String model, State state, int horizon) {
    return new LaggedFraming(
        model,
        Layout.restore(state.child("layout"), horizon),
        state.number("phase"),
        Group.restoreAll(state),
        Scaling.restore(state.child("target")));
  }
}
