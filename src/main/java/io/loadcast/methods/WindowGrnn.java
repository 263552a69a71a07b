package io.loadcast.methods;

import io.loadcast.combine.MemberForecasts;
import io.loadcast.compute.Compute;
import io.loadcast.export.ExportGraph;
import io.loadcast.export.ExportInputs;
import io.loadcast.features.InputRows;
import io.loadcast.features.SlidingWindow;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.learn.grnn.Grnn;
import io.loadcast.pipeline.Predictor;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Settings;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The GRNN of Yao, Liu, Wu and Xue (2007): a {@link SlidingWindow} whose length m has the least
 * {@code BIC = N ln E + m ln N}, where E is the leave-one-out error and N the number of readings.
 *
 * @param orders a row of m, E and BIC for each length tried
 */
record WindowGrnn(SlidingWindow window, Grnn grnn, double[][] orders, Compute compute)
    implements Predictor {
  static final Setting LAGS =
      Setting.whole("lags", Setting.AUTO, 1, 10_000, "Readings in the window; auto goes by BIC");
  static final Setting SLIDE =
      Setting.whole("slide", "1", 1, 10_000, "Steps from one training window to the next");
  static final Setting CHANGE =
      Setting.choice(
          "change",
          List.of(Setting.AUTO, "ratios", "differences", "none"),
          "How a window follows growth; auto takes ratios if the load stays above zero");

  private static final int FEWEST_PATTERNS = 3;
  private static final int MOST_ORDERS = 12;

  /** The search costs the square of the patterns times their length, for each order. */
  private static final double MOST_WORK = 2e9;

  /** Whether any setting is given that only a window has. */
  static boolean isAdjusted(Settings settings) {
    return List.of(LAGS, SLIDE, CHANGE).stream()
        .anyMatch(setting -> !settings.text(setting.key()).equals(setting.standard()));
  }

  static WindowGrnn fit(LoadSeries history, Task task) {
    Settings settings = task.settings();
    SlidingWindow.Change change =
        settings.isAuto("change")
            ? SlidingWindow.Change.suiting(history)
            : SlidingWindow.Change.valueOf(settings.text("change").toUpperCase(Locale.ROOT));
    SlidingWindow scaled = SlidingWindow.of(GrnnMethod.NAME, history, task.horizon(), change);
    int readings = history.readings();
    int slide = settings.whole("slide");
    int spanned = task.horizon() + (FEWEST_PATTERNS - 1) * slide;
    int[] candidates =
        settings.isAuto("lags")
            ? candidates(readings, history.step().season(), readings - spanned)
            : new int[] {settings.whole("lags")};
    int longest = candidates[candidates.length - 1];
    int most =
        Math.min(settings.whole("rows"), (int) Math.sqrt(MOST_WORK / (longest + task.horizon())));
    List<double[]> orders = new ArrayList<>();
    Grnn best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int lags : candidates) {
      SlidingWindow.Patterns patterns = scaled.withLags(lags).patterns(history, slide, most);
      if (patterns.inputs().length >= FEWEST_PATTERNS) {
        // Windows nearer than a horizon share readings in their targets.
        int overlap = (task.horizon() - 1) / slide;
        Grnn grnn = GrnnMethod.train(patterns.inputs(), patterns.targets(), overlap, task);
        double bic = bic(readings, grnn.error(), lags);
        orders.add(new double[] {lags, grnn.error(), bic});
        if (bic < least) {
          least = bic;
          best = grnn;
        }
      }
    }
    if (best == null) {
      throw new ShortHistoryException(GrnnMethod.NAME, history, candidates[0] + spanned);
    }
    return new WindowGrnn(
        scaled.withLags(best.inputs()), best, orders.toArray(double[][]::new), task.compute());
  }

  /** An error lost in rounding counts as that rounding, so that the shortest exact window wins. */
  static double bic(int readings, double error, int lags) {
    return readings * Math.log(Math.max(error, 1e-20)) + lags * Math.log(readings);
  }

  /**
   * Lengths around Yao's first guess, ascending. The rule stops at 200 readings; beyond that the
   * guess stays where it was, and one and two seasons are tried as well.
   */
  static int[] candidates(int readings, int season, int longest) {
    int n = Math.min(readings, 200);
    double guess = n <= 40 ? n / 2.0 : n <= 100 ? n * 5 / 12.0 : n / Math.log(n);
    return IntStream.concat(
            IntStream.rangeClosed(1, MOST_ORDERS)
                .map(k -> (int) Math.round(guess * 1.25 * k / MOST_ORDERS)),
            IntStream.of(season, 2 * season).filter(lags -> lags <= longest))
        .map(lags -> Math.max(1, Math.min(longest, lags)))
        .distinct()
        .sorted()
        .toArray();
  }

  @Override
  public MemberForecasts predict(LoadSeries history) {
    InputRows query = window.query(history);
    double[] outputs = grnn.predict(query.inputs(), compute)[0];
    Arrays.setAll(outputs, lead -> query.decoder().load(lead, outputs[lead]));
    return MemberForecasts.of(outputs);
  }

  @Override
  public List<Table> describe() {
    List<Table> tables = new ArrayList<>(GrnnMethod.describe(grnn));
    tables.add(
        new Table(
            "grnn_lags",
            "BIC by the window's length",
            List.of("lags", "error", "bic", "chosen"),
            Arrays.stream(orders)
                .map(row -> Table.row((int) row[0], row[1], row[2], row[0] == window.lags()))
                .toList()));
    return tables;
  }

  @Override
  public Optional<ExportGraph> exportGraph() {
    return Optional.of(ExportGraph.byLead(ExportInputs.of(window), grnn));
  }

  @Override
  public State state() {
    return State.builder()
        .put("window", window.state())
        .put("grnn", grnn.state())
        .put("tried_lags", orders)
        .build();
  }

  static WindowGrnn restore(State state, Grnn grnn, int horizon, Compute compute) {
    State.require(grnn.outputs() == horizon && grnn.inputs() > 0, "patterns");
    return new WindowGrnn(
        SlidingWindow.restore(GrnnMethod.NAME, state.child("window"), grnn.inputs(), horizon),
        grnn,
        state.matrix("tried_lags", 3),
        compute);
  }
}
