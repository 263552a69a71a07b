package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.HeldOut;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.models.export.Exported;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Any fitted model of the catalogue, with all that it takes to use it again elsewhere.
 *
 * <p>It holds one {@link Variant}, or two: one that reads the weather ahead and one that does
 * without. Each has its own bands, and each step of a forecast comes from the best that applies.
 */
@Internal
public final class FittedModel implements ForecastModel {
  private static final int FEWEST_READINGS = 2;

  private final Method method;
  private final Settings settings;
  private final int horizon;
  private final Schema schema;
  private final Provenance provenance;
  private final boolean wasNegative;
  private final List<Variant> variants;

  private FittedModel(
      Method method,
      Settings settings,
      int horizon,
      Schema schema,
      Provenance provenance,
      boolean wasNegative,
      List<Variant> variants) {
    this.method = method;
    this.settings = settings;
    this.horizon = horizon;
    this.schema = schema;
    this.provenance = provenance;
    this.wasNegative = wasNegative;
    this.variants = variants;
  }

  static FittedModel fit(Method method, LoadSeries history, Task task, boolean oneUse) {
    if (history.readings() < FEWEST_READINGS) {
      throw new ShortHistoryException(method.name(), history, FEWEST_READINGS);
    }
    Schema schema = Schema.of(history, DriverChoice.useful(method, history, task));
    LoadSeries data = schema.conform(history);
    List<Variant> variants =
        DriverChoice.variants(method, data, task, oneUse).stream()
            .map(ahead -> Variant.fit(method, data, ahead, task))
            .toList();
    return new FittedModel(
        method,
        task.settings(),
        task.horizon(),
        schema,
        Provenance.of(data, task),
        hasNegative(data),
        variants);
  }

  /** Retrains on newer data, from the present weights where the method has any. */
  public FittedModel continuedOn(LoadSeries history, Compute compute, Listener listener) {
    LoadSeries data = schema.conform(history);
    Task task = new Task(horizon, settings, provenance.seed(), compute, listener);
    return new FittedModel(
        method,
        settings,
        horizon,
        Schema.of(data, data.drivers()),
        Provenance.of(data, task),
        wasNegative || hasNegative(data),
        variants.stream().map(variant -> variant.continuedOn(method, data, task)).toList());
  }

  @Override
  public String name() {
    return method.name();
  }

  @Override
  public int horizon() {
    return horizon;
  }

  @Override
  public Forecast forecast(LoadSeries history, List<Double> levels) {
    LoadSeries data = schema.conform(history);
    double floor =
        method.isFormula() || wasNegative || hasNegative(data) ? Double.NEGATIVE_INFINITY : 0;
    Variant informed = variants.get(0);
    Variant blind = variants.get(variants.size() - 1);
    int covered = Variant.stepsCovered(data, informed.ahead(), horizon);
    Forecast forecast = (covered > 0 ? informed : blind).forecast(data, levels, floor);
    if (covered > 0 && covered < horizon && variants.size() > 1) {
      forecast = forecast.until(covered, blind.forecast(data, levels, floor));
    }
    if (!Arrays.stream(forecast.values()).allMatch(Double::isFinite)) {
      throw new InputException(
          history.name()
              + ": the "
              + name()
              + " model's forecast from "
              + data.grid().format(data.size() - 1)
              + " overflows. Give a shorter horizon, or use another model.");
    }
    List<String> notices = new ArrayList<>();
    if (method.driverUse(settings) == Method.DriverUse.AHEAD) {
      notices.addAll(
          DriverNotices.of(schema, data, informed.ahead(), horizon, variants.size() > 1));
    }
    if ((covered > 0 ? informed : blind).calibration().isEmpty()) {
      notices.add("The history is too short to calibrate bands, so they are empty.");
    }
    if (horizon > provenance.readings() / 2 && !method.isFormula()) {
      notices.add(
          "The horizon of %d steps is long beside the %d readings trained on. Its later steps, and their bands, could not be tested."
              .formatted(horizon, provenance.readings()));
    }
    if (data.trailingGap() >= Math.max(2, data.step().stepsIn(0.25))) {
      notices.add(
          "The last reading is at %s, %d steps before the origin. The forecast is less sure for it, and its bands are wider."
              .formatted(
                  data.grid().format(data.size() - 1 - data.trailingGap()), data.trailingGap()));
    }
    return forecast.withNotices(notices);
  }

  /** The held-out forecasts of the variant that serves this history; none after reloading. */
  public List<HeldOut> heldOut(LoadSeries history) {
    return variant(isInformedBy(history)).heldOut();
  }

  /** Whether a history has the future values that the first variant reads. */
  public boolean isInformedBy(LoadSeries history) {
    return Variant.stepsCovered(schema.conform(history), variants.get(0).ahead(), horizon) > 0;
  }

  /** One variant as a DL4J graph; empty if it is made of no networks. */
  public Optional<Exported> exported(boolean informed) {
    Variant variant = variant(informed);
    UnaryOperator<LoadSeries> view = data -> Variant.view(schema.conform(data), variant.ahead());
    return variant.predictor().wiring().map(wiring -> new Exported(wiring, variant.ahead(), view));
  }

  private Variant variant(boolean informed) {
    return variants.get(informed ? 0 : variants.size() - 1);
  }

  /** What {@code inspect} shows: the model's facts, then what each variant says of itself. */
  public List<Table> describe() {
    List<String> drivers = schema.drivers().stream().map(DriverSpec::name).toList();
    List<Table> tables = new ArrayList<>();
    tables.add(
        new Table(
            "model",
            "Model",
            List.of("property", "value"),
            List.of(
                Table.row("model", name()),
                Table.row("settings", settings.toString()),
                Table.row("target", schema.target()),
                Table.row("drivers", drivers.isEmpty() ? "none" : String.join(", ", drivers)),
                Table.row("step", schema.step().toString()),
                Table.row("horizon", horizon + " steps"),
                Table.row("zone", provenance.zone().isEmpty() ? "not given" : provenance.zone()),
                Table.row(
                    "trained on",
                    provenance.first()
                        + " to "
                        + provenance.last()
                        + ", "
                        + provenance.readings()
                        + " readings"),
                Table.row("data SHA-256", provenance.sha256()),
                Table.row("seed", Long.toString(provenance.seed())),
                Table.row("device", provenance.device()),
                Table.row("made by", "Loadcast " + provenance.version()))));
    for (Variant variant : variants) {
      String when =
          variants.size() == 1
              ? ""
              : variant.ahead().isEmpty() ? ", without future weather" : ", with future weather";
      variant
          .predictor()
          .describe()
          .forEach(table -> tables.add(table.titled(table.title() + when)));
    }
    return tables;
  }

  public State state() {
    return State.builder()
        .put("model", name())
        .put("settings", settings.state())
        .put("horizon", horizon)
        .put("data", schema.state())
        .put("training", provenance.state())
        .put("was_negative", wasNegative)
        .putChildren("variants", variants.stream().map(Variant::state).toList())
        .build();
  }

  public static FittedModel restore(State state, Compute compute) {
    Method method = Catalogue.named(state.text("model"));
    int horizon = state.integer("horizon", 1, Horizon.MOST_STEPS);
    List<State> saved = state.children("variants");
    State.require(saved.size() == 1 || saved.size() == 2, "variants");
    return new FittedModel(
        method,
        Settings.restore(method, state.child("settings")),
        horizon,
        Schema.restore(state.child("data")),
        Provenance.restore(state.child("training")),
        state.flag("was_negative"),
        saved.stream().map(variant -> Variant.restore(method, variant, horizon, compute)).toList());
  }

  private static boolean hasNegative(LoadSeries history) {
    for (int i = 0; i < history.size(); i++) {
      if (history.load(i) < 0) {
        return true;
      }
    }
    return false;
  }
}
