package io.loadcast.features;

import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.state.State;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Scale-free inputs that serve every series of one step, whatever its size, unit or length. */
record PooledFeatures(
    FeatureRequest request,
    List<FeatureSpec.Column> columns,
    List<InputGroup> groups,
    Scaling target)
    implements FeatureSet {
  static final String KIND = "pooled";

  /** A forecast reads this far back: a year for its lags and slopes, and the weeks before that. */
  private static final int READ_DAYS = 400;

  private static final int READ_SEASONS = 6;

  /** The fewest steps before an origin: a day, or two readings. */
  static int fewest(Step step) {
    return Math.max(2, step.stepsIn(1));
  }

  @Override
  public InputRows rows(LoadSeries history, int[] origins) {
    return rows(history, origins, request.horizon());
  }

  private InputRows rows(LoadSeries history, int[] origins, int leads) {
    if (origins.length == 0) {
      return new InputRows(new double[0][], (row, output) -> output);
    }
    Step step = history.step();
    LoadSeries opening = history.head(origins[0]);
    int read =
        step.inDays() <= 1 ? step.stepsIn(READ_DAYS) : Math.max(12, READ_SEASONS * step.season());
    if (opening.readings() < (fewest(step) + 1) / 2) {
      throw new ShortHistoryException(request.model(), opening, fewest(step));
    }
    int last = origins[origins.length - 1];
    int offset = Math.max(0, origins[0] - opening.trailingGap() - read);
    PooledSeries series =
        new PooledSeries(history.head(last), last - offset, request.horizon(), columns);
    NamedValues values = PooledRow.named(series);
    UnaryOperator<double[]> scaled = scaler(values.names(), history);
    double[][] inputs = new double[origins.length * leads][];
    double[] anchors = new double[inputs.length];
    double[] scales = new double[inputs.length];
    double[] units = new double[origins.length];
    for (int k = 0; k < origins.length; k++) {
      // After a long gap, the forecast is one of longer leads from the last reading.
      int gap = history.head(origins[k]).trailingGap();
      int known = origins[k] - offset - (gap > step.season() ? gap : 0);
      boolean unseen = false;
      for (int lead = 0, at = k * leads; lead < leads; lead++, at++) {
        PooledRow row =
            new PooledRow(new KnownLoad(series, 0, known), origins[k] - offset + lead, values);
        inputs[at] = scaled.apply(values.values());
        anchors[at] = row.anchor();
        scales[at] = row.scale();
        unseen |= row.isOfUnseenType();
      }
      double seasons =
          Math.max(2 * series.periods.day(), series.load.count(known - series.memory(), known))
              / (double) step.season();
      Constants constants = request.constants();
      units[k] =
          scales[k * leads]
              * Math.hypot(1, constants.get(Constant.POOLED_SHORT_SEASONS) / seasons)
              * (unseen ? constants.get(Constant.POOLED_UNSEEN_DAY) : 1);
    }
    return new InputRows(
        inputs, (at, output) -> anchors[at] + scales[at] * target.unscaled(output), units);
  }

  /** Picks this feature set's inputs from a row whose values have these names, and scales them. */
  UnaryOperator<double[]> scaler(List<String> names, LoadSeries series) {
    List<InputGroup.Slot> slots = InputGroup.slots(groups);
    Scaling[] scalings = slots.stream().map(InputGroup.Slot::scaling).toArray(Scaling[]::new);
    int[] places = slots.stream().mapToInt(slot -> names.indexOf(slot.name())).toArray();
    double[] fixed = new double[places.length];
    for (int k = 0; k < places.length; k++) {
      String name = slots.get(k).name();
      State.require(places[k] >= 0 || StaticInputs.isStatic(name), "inputs");
      double value = places[k] >= 0 ? Double.NaN : StaticInputs.value(name, series);
      fixed[k] = Double.isNaN(value) ? 0 : scalings[k].scaled(value);
    }
    return values -> {
      double[] row = fixed.clone();
      for (int k = 0; k < row.length; k++) {
        row[k] = places[k] < 0 ? row[k] : scalings[k].scaled(values[places[k]]);
      }
      return row;
    };
  }

  @Override
  public Optional<Recent> recent(LoadSeries history, int[] origins, int days) {
    Step step = history.step();
    int[][] byOrigin = new int[origins.length][];
    int first =
        IntStream.range(0, history.size())
            .filter(i -> !Double.isNaN(history.load(i)))
            .findFirst()
            .orElse(0);
    Arrays.setAll(
        byOrigin,
        k ->
            IntStream.rangeClosed(1, step.inDays() <= 1 ? days : 0)
                .map(back -> history.grid().daysBefore(origins[k], back))
                .filter(origin -> origin >= first + step.season())
                .toArray());
    int[] others = Recent.others(byOrigin, origins);
    int leads = Math.min(step.stepsIn(1), request.horizon());
    return Optional.of(new Recent(byOrigin, others, rows(history, others, leads), leads));
  }

  @Override
  public State state() {
    return State.builder()
        .put("kind", KIND)
        .putChildren("columns", columns.stream().map(FeatureSpec.Column::state).toList())
        .putChildren("branches", groups.stream().map(InputGroup::state).toList())
        .put("target", target.state())
        .build();
  }

  static PooledFeatures restore(State state, FeatureRequest request) {
    return new PooledFeatures(
        request,
        state.children("columns").stream().map(FeatureSpec.Column::restore).toList(),
        InputGroup.restoreAll(state),
        Scaling.restore(state.child("target")));
  }
}
