package io.loadcast.features;

import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts each lead directly, as the scaled load less an anchor that follows its recent level.
 *
 * @param phase the time of day at which the training data ended, from 0 to 1
 */
record LaggedFraming(
    String model,
    Layout layout,
    @Nullable Baseline baseline,
    double phase,
    List<Group> groups,
    Scaling target)
    implements Framing {
  static final String KIND = "lagged";

  private static final int SCALING_ROWS = 10_000;

  static Framed of(
      String model, LoadSeries history, int horizon, List<Branch> named, boolean withBaseline) {
    Layout layout = Layout.of(history, horizon);
    Window window = Window.whole(layout, history, model);
    Baseline.Fit fit = withBaseline ? Baseline.fit(window) : null;
    Scene scene = fit == null ? new PlainScene(window) : BaselineScene.of(window, fit.leftOut());
    double phase = window.clock().timeOfDay(window.size());
    Sample sample = sample(model, history, window, SCALING_ROWS, phase, 0);
    List<Branch> branches =
        named.isEmpty()
            ? Branches.usual(layout.columns().stream().map(Layout.Column::name).toList())
            : Branches.resolved(named, history);
    return new LaggedFraming(
            model,
            layout,
            fit == null ? null : fit.baseline(),
            phase,
            groups(Branches.completed(branches), scene.inputs(), sample),
            Scaling.standard(sample.column(scene::change)))
        .framed(history, scene);
  }

  /** Inputs that do not vary are left out, and so is a branch with none, unless it is the hub. */
  private static List<Group> groups(List<Branch> branches, List<Input> inputs, Sample sample) {
    List<Group> groups = new ArrayList<>();
    for (Branch branch : branches) {
      List<Group.Slot> slots =
          inputs.stream()
              .filter(input -> branch.columns().contains(input.source()))
              .map(
                  input ->
                      new Group.Slot(
                          input.name(), Scaling.standard(sample.column(input.formula()))))
              .toList();
      List<Group.Slot> varying = slots.stream().filter(slot -> slot.scaling().varies()).toList();
      if (!varying.isEmpty() || branch.equals(branches.get(branches.size() - 1))) {
        groups.add(new Group(branch.name(), varying.isEmpty() ? slots : varying));
      }
    }
    return groups;
  }

  private static Sample sample(
      String model, LoadSeries history, Window window, int most, double phase, long seed) {
    Sample sample = Sample.of(window, most, phase, seed);
    Rhythm rhythm = window.layout().rhythm();
    int fewest = Math.min(most, Math.max(8, rhythm.day()));
    if (sample.size() < fewest || window.size() < rhythm.reach() + fewest) {
      throw new ShortHistoryException(model, history, rhythm.reach() + fewest);
    }
    return sample;
  }

  private Framed framed(LoadSeries history, Scene scene) {
    Window window = scene.window();
    int days = Math.max(1, window.size() / layout.rhythm().day());
    return new Framed(
        this,
        (most, seed) -> {
          Sample sample = sample(model, history, window, most, phase, seed);
          double[] changes = sample.column(scene::change);
          return new Rows(
              matrix(scene, sample),
              Arrays.stream(changes)
                  .mapToObj(change -> new double[] {target.scaled(change)})
                  .toArray(double[][]::new),
              sample.column((origin, at) -> (window.size() - at) * layout.step().inDays()),
              Math.max(1, sample.size() / days));
        });
  }

  @Override
  public Query query(LoadSeries history) {
    Window window = Window.end(layout, history, 0, model);
    return query(window, Sample.ahead(new int[] {window.size()}, layout.horizon()));
  }

  @Override
  public Optional<Review> review(LoadSeries history, int days) {
    Rhythm rhythm = layout.rhythm();
    Window window = Window.end(layout, history, days * rhythm.day(), model);
    int leads = Math.min(rhythm.day(), layout.horizon());
    int[] origins =
        IntStream.range(0, days)
            .map(back -> window.daysBack(window.size(), window.size(), back))
            .filter(origin -> origin >= rhythm.reach() && window.isSound(origin, origin))
            .toArray();
    Sample past = Sample.ahead(origins, leads);
    double[] actual = past.column((o, t) -> layout.scale().load(window.reading(t)));
    return Optional.of(new Review(query(window, past), actual, leads));
  }

  private Query query(Window window, Sample sample) {
    Scene scene =
        baseline == null
            ? new PlainScene(window)
            : BaselineScene.of(window, baseline.values(window));
    double[] anchors = sample.column(scene::anchor);
    return new Query(
        matrix(scene, sample),
        (row, output) -> layout.scale().load(anchors[row] + target.unscaled(output)));
  }

  private double[][] matrix(Scene scene, Sample sample) {
    Map<String, Input.Formula> formulas = new HashMap<>();
    scene.inputs().forEach(input -> formulas.put(input.name(), input.formula()));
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
    State.Builder state =
        State.builder()
            .put("kind", KIND)
            .put("layout", layout.state())
            .put("phase", phase)
            .putChildren("branches", groups.stream().map(Group::state).toList())
            .put("target", target.state());
    return (baseline == null ? state : state.put("baseline", baseline.state())).build();
  }

  static LaggedFraming restore(String model, State state, int horizon) {
    Layout layout = Layout.restore(state.child("layout"), horizon);
    State.require(!state.has("baseline") || layout.rhythm().fine(), "baseline");
    return new LaggedFraming(
        model,
        layout,
        state.has("baseline") ? Baseline.restore(state.child("baseline")) : null,
        state.number("phase"),
        Group.restoreAll(state),
        Scaling.restore(state.child("target")));
  }
}
