package io.loadcast.pipeline;

import io.loadcast.calibrate.Calibration;
import io.loadcast.calibrate.HeldOut;
import io.loadcast.combine.Weighing;
import io.loadcast.compute.Compute;
import io.loadcast.compute.jvm.VectorApi;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.RollingModel;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.reconcile.Bounds;
import io.loadcast.reconcile.GroupCalibration;
import io.loadcast.reconcile.Grouping;
import io.loadcast.reconcile.PastErrors;
import io.loadcast.reconcile.Reconciliation;
import io.loadcast.screen.LoadMessages;
import io.loadcast.screen.LoadScreen;
import io.loadcast.screen.ScreenedDrivers;
import io.loadcast.screen.Screening;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Quantiles;
import io.loadcast.tuning.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The stages of a forecast, in order: screen, features, learn, combine, calibrate, reconcile.
 *
 * <p>{@link #fit} runs the first five on a history. {@link #forecast} runs them again on newer data
 * with all that was learned held fixed, and {@link #reconcile} adds up a fleet's forecasts.
 */
@Internal
public final class Pipeline {
  private static final int FEWEST_READINGS = 2;

  /** The length of history from which the plain loops are worth a notice. */
  private static final int SLOW_WITHOUT_VECTORS = 5000;

  /** A series that is later than a week, and than so many horizons, has ended. */
  private static final int MOST_LATE_HORIZONS = 2;

  private Pipeline() {}

  /**
   * Fits a model.
   *
   * @param oneUse whether to fit only the variants that a forecast from this history needs
   */
  public static FittedModel fit(
      Method method, LoadSeries history, Overrides overrides, Task task, boolean oneUse) {
    if (history.size() >= SLOW_WITHOUT_VECTORS && !VectorApi.isLoaded()) {
      task.listener()
          .notice(
              "Java lacks the Vector API, so training uses slower loops. Start it with --add-modules "
                  + VectorApi.MODULE
                  + ".");
    }
    LoadSeries sound = screen(method, history, overrides, task);
    Schema schema = Schema.of(sound, DriverChoice.useful(method, sound, task));
    LoadSeries data = schema.conform(sound);
    List<List<String>> wanted = DriverChoice.variants(method, data, task, oneUse);
    List<Variant> variants =
        wanted.stream().map(ahead -> variant(method, data, ahead, task)).toList();
    return FittedModel.of(method, task, overrides, schema, schema.conform(history), data, variants);
  }

  /** Retrains on newer data, from the present weights where the method has any. */
  public static FittedModel refit(
      FittedModel old, LoadSeries history, Compute compute, Listener listener) {
    Method method = old.method();
    Task task =
        new Task(
            old.horizon(),
            old.settings(),
            old.provenance().seed(),
            Constants.CURRENT,
            compute,
            listener);
    LoadSeries given = old.schema().conform(history);
    LoadSeries data = screen(method, given, old.overrides(), task);
    ForecastRun since = new ForecastRun(old, given, List.of());
    boolean sameScale = since.isOnTrainingScale();
    if (!sameScale) {
      listener.notice(
          "The load is on another scale than the earlier model's, so it is fitted afresh.");
    }
    List<Variant> variants = new ArrayList<>();
    for (Variant before : old.variants()) {
      Optional<Predictor> continued =
          sameScale
              ? before.predictor().continuedOn(Variant.view(data, before.ahead()), task)
              : Optional.empty();
      // All of the data is now seen, so the bands keep their calibration and the old fit's errors.
      variants.add(
          continued.isPresent()
              ? new Variant(
                  before.ahead(),
                  false,
                  continued.get(),
                  before.calibration(),
                  since.recentErrors(variants.size(), compute),
                  before.heldOut())
              : variant(method, data, before.ahead(), task));
    }
    return FittedModel.of(
        method, task, old.overrides(), Schema.of(data, data.drivers()), given, data, variants);
  }

  /** Forecasts from each of some rising sizes of a series, using nothing that came after it. */
  static void forecast(
      FittedModel model,
      LoadSeries series,
      int[] starts,
      List<Double> levels,
      Compute compute,
      RollingModel.Sink sink) {
    new ForecastRun(model, model.schema().conform(series), levels).run(starts, compute, sink);
  }

  /**
   * Forecasts from the end of a history, and on as far as a series would reach that ended at a
   * later time, in seconds from 1970. One that is far later is not carried on.
   */
  public static Forecast forecastOnTo(
      long commonEnd, FittedModel model, LoadSeries history, List<Double> levels) {
    int end = history.size();
    int late =
        commonEnd > history.grid().epochSecond(end) ? history.grid().ceiling(commonEnd) - end : 0;
    if (late == 0
        || late > Math.max(history.step().stepsIn(7), MOST_LATE_HORIZONS * model.horizon())) {
      return model.forecast(history, levels);
    }
    int[] starts =
        IntStream.concat(
                IntStream.iterate(end, at -> at < end + late, at -> at + model.horizon()),
                IntStream.of(end + late))
            .toArray();
    List<Forecast> parts = new ArrayList<>();
    forecast(
        model,
        history.padded(end + late),
        starts,
        levels,
        Compute.cpu().withThreads(1),
        (start, one) -> parts.add(one));
    Forecast whole = parts.get(0);
    for (int k = 1; k < starts.length; k++) {
      whole = whole.first(starts[k] - end, parts.get(k));
    }
    Messages said = parts.get(0).messages();
    said.warning(
        new Warning(
            Warning.Code.STALE_READINGS,
            "The readings end at %s, %d steps before the latest series, so it is forecast that much further to keep the total whole. Give its newer readings."
                .formatted(history.grid().format(end - 1), late)));
    return new Forecast(whole.grid(), whole.values(), whole.bands(), said);
  }

  /** Reconcile: groups and a total, to which each forecast and {@link #pastErrors} are added. */
  public static Reconciliation reconcile(
      Grouping grouping, Overrides overrides, GroupCalibration trained, boolean backtest) {
    return new Reconciliation(
        grouping, new Bounds(overrides.floor(), overrides.ceiling()), trained, backtest);
  }

  /** The held-out forecasts from which a total's bands are calibrated; none after reloading. */
  public static PastErrors pastErrors(FittedModel model, LoadSeries history) {
    // A horizon before the end, the weather that followed is known.
    boolean informed =
        model.isInformedBy(history.head(Math.max(1, history.size() - model.horizon())));
    return PastErrors.of(
        history, model.variant(informed).heldOut(), model.variant(false).heldOut());
  }

  /** Screen: sets faulty readings and driver values aside, and says so. */
  private static LoadSeries screen(
      Method method, LoadSeries history, Overrides overrides, Task task) {
    Screening load = LoadScreen.of(history, overrides.excluded());
    LoadSeries sound = load.cleaned();
    if (sound.readings() < FEWEST_READINGS) {
      throw new ShortHistoryException(method.name(), sound, FEWEST_READINGS);
    }
    new LoadMessages(load, method.kind() != Method.Kind.LEARNED).ofTraining(task.listener());
    if (method.driverUse(task.settings()) == Method.DriverUse.NONE) {
      return sound;
    }
    ScreenedDrivers drivers = ScreenedDrivers.of(sound);
    drivers.warnOfTraining(task.horizon(), task.listener());
    return drivers.series();
  }

  private static Variant variant(Method method, LoadSeries data, List<String> ahead, Task task) {
    LoadSeries history = Variant.view(data, ahead);
    Quantiles load = Quantiles.of(history.loads());
    if (method.kind() != Method.Kind.FORMULA && load.at(0) == load.at(1)) {
      Predictor last = new SeasonalRepeat(1, task.horizon());
      Variant tested =
          tested(last, history, method.testedSteps(history, task.horizon()), ahead, task);
      return new Variant(ahead, true, last, tested.calibration(), List.of(), tested.heldOut());
    }
    Iterator<Method> candidates = method.candidates(history, task).iterator();
    while (true) {
      try {
        return learn(candidates.next(), history, ahead, task);
      } catch (ShortHistoryException e) {
        if (!candidates.hasNext()) {
          throw e;
        }
      }
    }
  }

  /** Features and learn: fits without the end of the history, tests on it, and then takes it in. */
  private static Variant learn(Method method, LoadSeries history, List<String> ahead, Task task) {
    int end = method.testedSteps(history, task.horizon());
    if (!method.canOverfit()) {
      return tested(method.fit(history, task), history, end, ahead, task);
    }
    for (int held = end; held > 0; held = held * 2 / 3) {
      Predictor trial;
      try {
        // Its notices would only repeat those of the final fit.
        trial =
            method.fit(
                history.head(history.size() - held), task.with(new Messages(task.listener())));
      } catch (ShortHistoryException e) {
        continue;
      }
      Variant tested = tested(trial, history, held, ahead, task);
      Predictor whole =
          tested.predictor().continuedOn(history, task).orElseGet(() -> method.fit(history, task));
      return new Variant(ahead, false, whole, tested.calibration(), List.of(), tested.heldOut());
    }
    return new Variant(
        ahead, false, method.fit(history, task), Calibration.NONE, List.of(), List.of());
  }

  /** Forecasts the last so many steps from rolling origins, and learns from how that went. */
  private static Variant tested(
      Predictor predictor, LoadSeries history, int steps, List<String> ahead, Task task) {
    int[] origins = Origins.after(Math.max(1, history.size() - steps), history, task.horizon());
    List<Origins.Trial> trials = Origins.test(predictor, history, origins, task);
    Predictor weighed = combine(predictor, trials, steps / (double) task.horizon());
    return calibrate(weighed, trials, ahead, task);
  }

  /** Combine: weighs the members by their held-out errors. */
  private static Predictor combine(
      Predictor predictor, List<Origins.Trial> trials, double horizons) {
    Weighing weighing = new Weighing();
    trials.forEach(trial -> weighing.add(trial.forecasts(), trial.actual()));
    return predictor.weighed(
        weighing.weigh(predictor.weights(), Math.min(trials.size(), horizons)));
  }

  /** Calibrate: turns the blend's held-out errors into bands. */
  private static Variant calibrate(
      Predictor predictor, List<Origins.Trial> trials, List<String> ahead, Task task) {
    List<HeldOut> heldOut =
        trials.stream()
            .map(
                t ->
                    new HeldOut(
                        Variant.blend(predictor, t.forecasts(), t.history(), t.origin()),
                        t.actual()))
            .filter(one -> Arrays.stream(one.forecast().values()).allMatch(Double::isFinite))
            .toList();
    return new Variant(
        ahead, false, predictor, Calibration.of(heldOut, task.constants()), List.of(), heldOut);
  }
}
