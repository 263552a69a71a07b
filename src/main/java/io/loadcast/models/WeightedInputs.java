package io.loadcast.models;

import io.loadcast.features.Framed;
import io.loadcast.features.Framing;
import io.loadcast.features.Query;
import io.loadcast.features.Rows;
import io.loadcast.learn.grnn.Relevance;
import io.loadcast.models.export.Feed;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.Arrays;
import java.util.List;

/**
 * A framing whose inputs are each multiplied by their {@link Relevance}, for the learners that go
 * by distance and cannot weigh the inputs themselves.
 */
record WeightedInputs(Framing framing, double[] weights) {
  static final String SAME_PERIOD = "same-period";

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
  record Training(WeightedInputs inputs, Rows rows, int overlap) {}

  static Setting rows(int standard) {
    return Setting.whole(
        "rows", Integer.toString(standard), 8, 10_000_000, "The most training rows to use");
  }

  static boolean isSamePeriod(Settings settings) {
    return settings.offers("inputs") && settings.text("inputs").equals(SAME_PERIOD);
  }

  static Training fit(String model, LoadSeries history, Task task) {
    Settings settings = task.settings();
    boolean thesis = isSamePeriod(settings);
    Framed framed =
        thesis
            ? Framing.samePeriod(model, history, task.horizon(), List.of())
            : Framing.lagged(model, history, task.horizon(), List.of());
    Framing framing = framed.framing();
    Rows rows = framed.rows(settings.whole("rows"), task.seed());
    int days = Math.max(1, task.horizon() / history.step().stepsIn(1));
    int overlap = thesis ? 0 : (int) Math.min(rows.size(), (long) rows.perDay() * days);
    double[] weights =
        framing.groups().stream()
            .flatMap(group -> group.names().stream())
            .mapToDouble(name -> name.equals(LEVEL) ? 0 : 1)
            .toArray();
    WeightedInputs inputs = new WeightedInputs(framing, weights);
    if (settings.isAuto("weights") ? !thesis : settings.text("weights").equals("learned")) {
      double[] learned = Relevance.of(inputs.weigh(rows.inputs()), rows.targets(), overlap);
      Arrays.setAll(learned, k -> learned[k] * weights[k]);
      inputs = new WeightedInputs(framing, learned);
    }
    return new Training(
        inputs,
        new Rows(inputs.weigh(rows.inputs()), rows.targets(), rows.ages(), rows.perDay()),
        overlap);
  }

  Query query(LoadSeries history) {
    Query query = framing.query(history);
    return new Query(weigh(query.inputs()), query.decoder());
  }

  Feed feed() {
    return Feed.of(framing, weights, this::query);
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
    return State.builder().put("framing", framing.state()).put("weights", weights).build();
  }

  static WeightedInputs restore(String model, State state, int horizon) {
    Framing framing = Framing.restore(model, state.child("framing"), horizon);
    return new WeightedInputs(framing, state.vector("weights", framing.width()));
  }
}
