package io.loadcast.methods;

import io.loadcast.export.ExportInputs;
import io.loadcast.features.FeatureRequest;
import io.loadcast.features.FeatureSet;
import io.loadcast.features.InputRows;
import io.loadcast.features.TrainingRows;
import io.loadcast.features.TrainingSet;
import io.loadcast.learn.grnn.Relevance;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Settings;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.Arrays;
import java.util.List;

/**
 * A feature set whose inputs are each multiplied by their {@link Relevance}, for the learners that
 * go by distance and cannot weigh the inputs themselves.
 */
record WeightedInputs(FeatureSet features, double[] weights) {

  /** Growth carries this input away from every training row, so it counts for nothing here. */
  private static final String LEVEL = "load: level";

  static final Setting WEIGHTS =
      Setting.choice(
          "weights",
          List.of(Setting.AUTO, "learned", "equal"),
          "How much each input counts; auto learns it, except for inputs=same-period");

  /**
   * The weighted training rows.
   *
   * @param overlap how many rows on each side of one share much of its error
   */
  record Prepared(WeightedInputs inputs, TrainingRows rows, int overlap) {}

  static Setting rows(int standard) {
    return Setting.whole(
        "rows", Integer.toString(standard), 8, 10_000_000, "The most training rows to use");
  }

  static Prepared fit(String model, LoadSeries history, Task task) {
    Settings settings = task.settings();
    InputStyle style = InputStyle.of(settings);
    TrainingSet trainingSet = style.trainingSet(model, history, task);
    FeatureSet features = trainingSet.features();
    TrainingRows rows = trainingSet.rows(settings.whole("rows"), task.seed());
    int days = Math.max(1, task.horizon() / history.step().stepsIn(1));
    int overlap =
        style.isSequential() ? (int) Math.min(rows.size(), (long) rows.perDay() * days) : 0;
    double[] weights =
        features.groups().stream()
            .flatMap(group -> group.names().stream())
            .mapToDouble(name -> name.equals(LEVEL) ? 0 : 1)
            .toArray();
    WeightedInputs inputs = new WeightedInputs(features, weights);
    if (settings.isAuto("weights")
        ? style.isSequential()
        : settings.text("weights").equals("learned")) {
      double[] learned = Relevance.of(inputs.weigh(rows.inputs()), rows.targets(), overlap);
      Arrays.setAll(learned, k -> learned[k] * weights[k]);
      inputs = new WeightedInputs(features, learned);
    }
    return new Prepared(
        inputs,
        new TrainingRows(inputs.weigh(rows.inputs()), rows.targets(), rows.ages(), rows.perDay()),
        overlap);
  }

  InputRows query(LoadSeries history) {
    InputRows query = features.query(history);
    return new InputRows(weigh(query.inputs()), query.decoder());
  }

  ExportInputs feed() {
    return ExportInputs.of(features, weights, this::query);
  }

  private double[][] weigh(double[][] rows) {
    double[][] weighted = new double[rows.length][weights.length];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      Arrays.setAll(weighted[i], k -> row[k] * weights[k]);
    }
    return weighted;
  }

  State state() {
    return State.builder().put("framing", features.state()).put("weights", weights).build();
  }

  static WeightedInputs restore(State state, FeatureRequest request) {
    FeatureSet features = FeatureSet.restore(state.child("framing"), request);
    return new WeightedInputs(features, state.vector("weights", features.width()));
  }
}
