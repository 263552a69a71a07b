package io.loadcast.pipeline;

import io.loadcast.calibrate.HeldOut;
import io.loadcast.compute.Compute;
import io.loadcast.compute.dispatch.DeviceLog;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.Horizon;
import io.loadcast.forecast.RollingModel;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Period;
import io.loadcast.state.State;
import io.loadcast.tuning.Constants;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * Any fitted model of the catalogue, with all that it takes to use it again elsewhere.
 *
 * @param wasNegative whether the load went below zero, so that its forecasts may too
 * @param asked what it forecasts unless it is told otherwise
 * @param variants one, or two: one that reads the weather ahead and one that does without. Each has
 *     its own bands, and each step of a forecast comes from the best that applies
 */
@Internal
public record FittedModel(
    Method method,
    Settings settings,
    int horizon,
    Constants constants,
    Overrides overrides,
    Schema schema,
    Provenance provenance,
    LoadRange range,
    boolean wasNegative,
    List<Variant> variants,
    Horizon asked)
    implements RollingModel {
  private static final int POOLED_SEASONS = 10;

  static FittedModel of(
      Method method,
      Task task,
      Overrides overrides,
      Schema schema,
      ScreenedSet data,
      List<Variant> variants,
      DeviceLog ran) {
    ran.tell(task.listener());
    // A pooled model serves any scale.
    LoadRange range =
        method.isPooled() ? LoadRange.around(Double.NaN) : LoadRange.of(data.sound().get(0));
    return new FittedModel(
        method,
        task.settings(),
        task.horizon(),
        task.constants(),
        overrides,
        schema,
        Provenance.of(data.given(), task, ran.devices()),
        range,
        range.low() < 0,
        variants,
        Horizon.steps(task.horizon()));
  }

  @Override
  public String name() {
    return method.name();
  }

  /** The same model with more periods left out, or other bounds. */
  public FittedModel with(Overrides more) {
    return new FittedModel(
        method,
        settings,
        horizon,
        constants,
        overrides.and(more),
        schema,
        provenance,
        range,
        wasNegative,
        variants,
        asked);
  }

  /** The same model for another horizon, whether or not it was fitted for one so long. */
  public FittedModel asking(Horizon other) {
    return new FittedModel(
        method,
        settings,
        horizon,
        constants,
        overrides,
        schema,
        provenance,
        range,
        wasNegative,
        variants,
        other);
  }

  @Override
  public FittedModel withHorizon(Horizon other) {
    if (!other.isUsual() && other.period().isEmpty() && other.stepsOf(schema.step()) > horizon) {
      throw new InputException(
          "Horizon.parse(%s): the model was trained for %d steps. Ask for no more, or train one with this horizon."
              .formatted(other, horizon));
    }
    return asking(other.over(asked));
  }

  @Override
  public Map<String, double[]> explain(LoadSeries history, Forecast forecast) {
    return new Explanation(this, history, forecast).parts();
  }

  @Override
  public Forecast forecast(LoadSeries history, List<Double> levels) {
    return Pipeline.forecastOnTo(Long.MIN_VALUE, this, history, levels).delivered();
  }

  @Override
  public void forecast(
      LoadSeries series, int[] starts, List<Double> levels, Compute compute, Sink sink) {
    Pipeline.forecast(this, series, starts, horizon, levels, compute, sink);
  }

  @Override
  public LoadSeries scored(LoadSeries series) {
    return Period.blanked(overrides.excluded(), series);
  }

  /** The variant that reads the weather ahead, or the one that does without. */
  public Variant variant(boolean informed) {
    return variants.get(informed ? 0 : variants.size() - 1);
  }

  /**
   * A variant's forecasts of the end of a series that it was fitted to; none after reloading. A
   * pooled model keeps none for any one series, but leans so little on each that it can make them
   * afresh.
   */
  List<HeldOut> heldOut(boolean informed, LoadSeries history) {
    Variant variant = variant(informed);
    if (!method.isPooled()) {
      return variant.heldOut();
    }
    ToIntFunction<LoadSeries> steps =
        one ->
            Math.min(
                one.size() / 2,
                Math.max(horizon, POOLED_SEASONS * Math.max(3, one.step().season())));
    return Origins.test(
            variant.predictor(),
            List.of(seenBy(informed, history)),
            steps,
            horizon,
            Compute.cpu().withThreads(1))
        .stream()
        .map(trial -> trial.heldOut(variant.predictor()))
        .toList();
  }

  /** Whether a history has the future values that the first variant reads. */
  public boolean isInformedBy(LoadSeries history) {
    return DriverChoice.stepsCovered(schema.conform(history), variants.get(0).ahead(), horizon) > 0;
  }

  /** A history as one variant's networks see it: screened, and on the scale of training. */
  public LoadSeries seenBy(boolean informed, LoadSeries history) {
    return Variant.view(
        new ForecastRun(this, schema.conform(history), List.of()).atEnd().history(),
        variant(informed).ahead());
  }

  /** What {@code inspect} shows. */
  public ModelSummary summary() {
    return ModelSummary.of(this);
  }

  public State state() {
    return State.builder()
        .put("model", name())
        .put("settings", settings.state())
        .put("horizon", horizon)
        .put("asked", asked.lasting().toString())
        .put("constants", constants.state())
        .put("overrides", overrides.state())
        .put("data", schema.state())
        .put("training", provenance.state())
        .put("load_range", range.state())
        .put("was_negative", wasNegative)
        .putChildren("variants", variants.stream().map(Variant::state).toList())
        .build();
  }

  /** The model of this method that {@link #state()} saved, in this release or an earlier one. */
  public static FittedModel restore(Method method, State state, Compute compute) {
    int horizon = state.integer("horizon", 1, Horizon.MOST_STEPS);
    List<State> saved = state.children("variants");
    State.require(saved.size() == 1 || saved.size() == 2, "variants");
    Constants constants = Constants.within(state);
    Task task =
        new Task(
            horizon,
            Settings.restore(method, state.child("settings")),
            0,
            constants,
            compute,
            Listener.SILENT);
    List<Variant> variants =
        saved.stream().map(variant -> Variant.restore(method, variant, task)).toList();
    return new FittedModel(
        method,
        task.settings(),
        horizon,
        constants,
        Overrides.within(state),
        Schema.restore(state.child("data")),
        Provenance.restore(state.child("training")),
        state.has("load_range")
            ? LoadRange.restore(state.child("load_range"))
            : LoadRange.around(variants.get(0).calibration().level()),
        state.flag("was_negative"),
        variants,
        state.has("asked") ? Horizon.restore(state.text("asked")) : Horizon.steps(horizon));
  }

  @Override
  public String toString() {
    return name() + " model of " + schema.target();
  }
}
