package io.loadcast.features;

import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts each lead directly, as the scaled load less an anchor that follows its recent level.
 *
 * @param phase the time of day at which the training data ended, from 0 to 1
 */
record LaggedFeatures(
    FeatureSpec spec,
    @Nullable Baseline baseline,
    double phase,
    List<InputGroup> groups,
    Scaling target)
    implements FeatureSet {
  static final String KIND = "lagged";

  private static final int SCALING_ROWS = 10_000;
  private static final int BLOCK_ROWS = 64;

  static TrainingSet of(
      LoadSeries history, FeatureRequest request, List<Branch> named, boolean withBaseline) {
    // A user who names branches has placed each station.
    FeatureSpec spec =
        FeatureSpec.of(history, request, named.isEmpty() ? StationWeights.of(history) : Map.of());
    SeriesState series = SeriesState.whole(spec, history);
    Baseline.Fit fit = withBaseline ? Baseline.fit(series) : null;
    TargetTransform transform =
        fit == null ? new PlainTransform(series) : BaselineTransform.of(series, fit.leftOut());
    double phase = series.clock().timeOfDay(series.size());
    RowSample sample = sample(history, series, SCALING_ROWS, phase, 0);
    List<Branch> branches =
        named.isEmpty()
            ? Branches.usual(spec.columns().stream().map(FeatureSpec.Column::name).toList())
            : Branches.resolved(named, history);
    return new LaggedFeatures(
            spec,
            fit == null ? null : fit.baseline(),
            phase,
            groups(Branches.completed(branches), transform.inputs(), sample),
            Scaling.standard(sample.column(transform::change)))
        .trainingSet(history, transform);
  }

  /** Inputs that do not vary are left out, and so is a branch with none, unless it is the hub. */
  private static List<InputGroup> groups(
      List<Branch> branches, List<Input> inputs, RowSample sample) {
    List<InputGroup> groups = new ArrayList<>();
    for (Branch branch : branches) {
      List<InputGroup.Slot> slots =
          inputs.stream()
              .filter(input -> branch.columns().contains(input.source()))
              .map(
                  input ->
                      new InputGroup.Slot(
                          input.name(), Scaling.standard(sample.column(input.formula()))))
              .toList();
      List<InputGroup.Slot> varying =
          slots.stream().filter(slot -> slot.scaling().varies()).toList();
      if (!varying.isEmpty() || branch.equals(branches.get(branches.size() - 1))) {
        groups.add(new InputGroup(branch.name(), varying.isEmpty() ? slots : varying));
      }
    }
    return groups;
  }

  private static RowSample sample(
      LoadSeries history, SeriesState series, int most, double phase, long seed) {
    RowSample sample = RowSample.of(series, most, phase, seed);
    SeasonalPeriods periods = series.spec().periods();
    int fewest = Math.min(most, Math.max(8, periods.day()));
    if (sample.size() < fewest || series.size() < periods.reach() + fewest) {
      throw new ShortHistoryException(
          series.spec().request().model(), history, periods.reach() + fewest);
    }
    return sample;
  }

  private TrainingSet trainingSet(LoadSeries history, TargetTransform transform) {
    SeriesState series = transform.series();
    int days = Math.max(1, series.size() / spec.periods().day());
    return new TrainingSet(
        this,
        (most, seed) -> {
          RowSample sample = sample(history, series, most, phase, seed);
          double[] changes = sample.column(transform::change);
          return new TrainingRows(
              matrix(transform, sample),
              Arrays.stream(changes)
                  .mapToObj(change -> new double[] {target.scaled(change)})
                  .toArray(double[][]::new),
              sample.column((origin, at) -> (series.size() - at) * spec.step().inDays()),
              Math.max(1, sample.size() / days));
        });
  }

  @Override
  public Map<String, Double> stations() {
    Map<String, Double> all = new LinkedHashMap<>();
    spec.columns().forEach(column -> all.putAll(column.stations()));
    return all;
  }

  @Override
  public InputRows rows(LoadSeries history, int[] origins) {
    int days = baseline == null ? 0 : BaselineTransform.daysRead(spec);
    SeriesState series = SeriesState.before(spec, history, origins, days);
    int offset = origins[origins.length - 1] - series.size();
    return query(
        series,
        RowSample.ahead(Arrays.stream(origins).map(o -> o - offset).toArray(), spec.horizon()));
  }

  @Override
  public Optional<Recent> recent(LoadSeries history, int[] origins, int days) {
    SeriesState series = SeriesState.before(spec, history, origins, days);
    int offset = origins[origins.length - 1] - series.size();
    int[][] byOrigin = new int[origins.length][];
    Arrays.setAll(
        byOrigin,
        k ->
            IntStream.range(0, days)
                .map(back -> series.daysBack(origins[k] - offset, origins[k] - offset, back))
                .filter(
                    origin -> origin >= spec.periods().reach() && series.isSound(origin, origin))
                .map(origin -> origin + offset)
                .toArray());
    int[] others = Recent.others(byOrigin, origins);
    int leads = Math.min(spec.periods().day(), spec.horizon());
    RowSample past = RowSample.ahead(Arrays.stream(others).map(o -> o - offset).toArray(), leads);
    return Optional.of(new Recent(byOrigin, others, query(series, past), leads));
  }

  private InputRows query(SeriesState series, RowSample sample) {
    TargetTransform transform =
        baseline == null
            ? new PlainTransform(series)
            : BaselineTransform.of(series, baseline.values(series));
    double[] anchors = sample.column((o, t) -> transform.anchor(o, t) + series.special(t));
    return new InputRows(
        matrix(transform, sample),
        (row, output) -> spec.scale().load(anchors[row] + target.unscaled(output)));
  }

  private double[][] matrix(TargetTransform transform, RowSample sample) {
    Map<String, Input.Formula> formulas = new HashMap<>();
    transform.inputs().forEach(input -> formulas.put(input.name(), input.formula()));
    List<InputGroup.Slot> slots = InputGroup.slots(groups);
    Input.Formula[] inputs =
        slots.stream().map(slot -> formulas.get(slot.name())).toArray(Input.Formula[]::new);
    State.require(Arrays.stream(inputs).allMatch(Objects::nonNull), "inputs");
    Scaling[] scalings = slots.stream().map(InputGroup.Slot::scaling).toArray(Scaling[]::new);
    double[][] matrix = new double[sample.size()][inputs.length];
    // A few rows at a time stay in the cache, while each formula still runs in a loop of its own.
    for (int first = 0; first < matrix.length; first += BLOCK_ROWS) {
      int end = Math.min(matrix.length, first + BLOCK_ROWS);
      for (int c = 0; c < inputs.length; c++) {
        for (int row = first; row < end; row++) {
          matrix[row][c] =
              scalings[c].scaled(inputs[c].at(sample.origins()[row], sample.targets()[row]));
        }
      }
    }
    return matrix;
  }

  @Override
  public State state() {
    State.Builder state =
        State.builder()
            .put("kind", KIND)
            .put("layout", spec.state())
            .put("phase", phase)
            .putChildren("branches", groups.stream().map(InputGroup::state).toList())
            .put("target", target.state());
    return (baseline == null ? state : state.put("baseline", baseline.state())).build();
  }

  static LaggedFeatures restore(State state, FeatureRequest request) {
    FeatureSpec spec = FeatureSpec.restore(state.child("layout"), request);
    State.require(!state.has("baseline") || spec.periods().fine(), "baseline");
    return new LaggedFeatures(
        spec,
        state.has("baseline") ? Baseline.restore(state.child("baseline")) : null,
        state.number("phase"),
        InputGroup.restoreAll(state),
        Scaling.restore(state.child("target")));
  }
}
