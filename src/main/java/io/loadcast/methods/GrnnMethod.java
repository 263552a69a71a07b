package io.loadcast.methods;

import io.loadcast.combine.MemberForecasts;
import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.export.ExportGraph;
import io.loadcast.features.InputRows;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.learn.grnn.Grnn;
import io.loadcast.learn.grnn.SigmaSearch;
import io.loadcast.pipeline.DriverChoice;
import io.loadcast.pipeline.Method;
import io.loadcast.pipeline.Predictor;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Settings;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The {@link Grnn} as a model of the catalogue: on the usual inputs, Yao's or the thesis's. */
final class GrnnMethod implements Method {
  static final String NAME = "grnn";

  private static final String WINDOW = "window";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "A general regression neural network: the weighted mean of what followed similar times";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.choice(
            "inputs",
            List.of(Setting.AUTO, "lagged", WINDOW, InputStyle.THESIS),
            "Lags, calendar and drivers; Yao's window of load; or the thesis's pairs"),
        Setting.choice(
            "search", List.of("ladder", "grid", "halving"), "Which sigmas leave-one-out tries"),
        Setting.number("sigma", Setting.AUTO, 1e-6, 1e6, "The bandwidth, on scaled inputs"),
        WeightedInputs.WEIGHTS,
        WeightedInputs.rows(20_000),
        WindowGrnn.LAGS,
        WindowGrnn.SLIDE,
        WindowGrnn.CHANGE,
        DriverChoice.SCREEN);
  }

  @Override
  public DriverUse driverUse(Settings settings) {
    if (asksForWindow(settings)) {
      return DriverUse.NONE;
    }
    return InputStyle.of(settings).driverUse();
  }

  private static boolean asksForWindow(Settings settings) {
    return settings.text("inputs").equals(WINDOW)
        || (settings.isAuto("inputs") && WindowGrnn.isAdjusted(settings));
  }

  @Override
  public Predictor fit(LoadSeries history, Task task) {
    if (asksForWindow(task.settings())) {
      return WindowGrnn.fit(history, task);
    }
    if (WindowGrnn.isAdjusted(task.settings())) {
      throw new InputException(
          "NamedForecaster.with(inputs="
              + task.settings().text("inputs")
              + "): lags, slide and change shape only a window. Leave them out, or set"
              + " inputs=window.");
    }
    WeightedInputs.Prepared training;
    try {
      training = WeightedInputs.fit(NAME, history, task);
    } catch (ShortHistoryException e) {
      // A few years of annual load are what the window was made for.
      if (task.settings().isAuto("inputs") && history.step().inDays() > 1) {
        return WindowGrnn.fit(history, task);
      }
      throw e;
    }
    Grnn grnn =
        train(training.rows().inputs(), training.rows().targets(), training.overlap(), task);
    return new Fitted(training.inputs(), grnn, task.compute());
  }

  /** A network with the sigma that the settings give, or search for. */
  static Grnn train(double[][] patterns, double[][] targets, int overlap, Task task) {
    Settings settings = task.settings();
    SigmaSearch search = SigmaSearch.valueOf(settings.text("search").toUpperCase(Locale.ROOT));
    return settings.isAuto("sigma")
        ? Grnn.fit(patterns, targets, search, overlap, task.compute())
        : Grnn.fit(patterns, targets, settings.number("sigma"), overlap, task.compute());
  }

  @Override
  public Predictor restore(State state, Task task) {
    Grnn grnn = Grnn.restore(state.child("grnn"));
    if (state.has(WINDOW)) {
      return WindowGrnn.restore(state, grnn, task.horizon(), task.compute());
    }
    WeightedInputs inputs = WeightedInputs.restore(state.child("inputs"), task.features(NAME));
    State.require(grnn.inputs() == inputs.features().width() && grnn.outputs() == 1, "patterns");
    return new Fitted(inputs, grnn, task.compute());
  }

  /** The network's size, and its leave-one-out curve. */
  static List<Table> describe(Grnn grnn) {
    return List.of(
        new Table(
            "grnn",
            "GRNN",
            List.of("patterns", "inputs", "outputs", "sigma"),
            List.of(Table.row(grnn.size(), grnn.inputs(), grnn.outputs(), grnn.sigma()))),
        new Table(
            "grnn_sigma",
            "Leave-one-out error by sigma",
            List.of("sigma", "error", "chosen"),
            grnn.curve().stream()
                .map(t -> Table.row(t.sigma(), t.error(), t.sigma() == grnn.sigma()))
                .toList()));
  }

  private record Fitted(WeightedInputs inputs, Grnn grnn, Compute compute) implements Predictor {
    @Override
    public MemberForecasts predict(LoadSeries history) {
      InputRows query = inputs.query(history);
      return MemberForecasts.of(query.loads(grnn.predict(query.inputs(), compute)));
    }

    @Override
    public Optional<ExportGraph> exportGraph() {
      return Optional.of(ExportGraph.of(inputs.feed(), grnn));
    }

    @Override
    public State state() {
      return State.builder().put("inputs", inputs.state()).put("grnn", grnn.state()).build();
    }

    @Override
    public List<Table> describe() {
      return GrnnMethod.describe(grnn);
    }
  }
}
