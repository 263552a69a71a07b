package io.loadcast.pipeline;

import io.loadcast.calibrate.Calibration;
import io.loadcast.calibrate.HeldOut;
import io.loadcast.combine.Weighing;
import io.loadcast.compute.Compute;
import io.loadcast.compute.dispatch.DeviceLog;
import io.loadcast.compute.jvm.VectorApi;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.Messages;
import io.loadcast.features.HolidayFinder;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.RollingModel;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.reconcile.Bounds;
import io.loadcast.reconcile.GroupCalibration;
import io.loadcast.reconcile.Grouping;
import io.loadcast.reconcile.PastErrors;
import io.loadcast.reconcile.Reconciliation;
import io.loadcast.screen.DriverProfile;
import io.loadcast.series.LoadSeries;
import io.loadcast.tuning.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * The stages of a forecast, in order: screen, features, learn, combine, calibrate, reconcile.
 *
 * <p>{@link #fit} runs the first five on a history. {@link #forecast} runs them again on newer data
 * with all that was learned held fixed, and {@link #reconcile} adds up a fleet's forecasts.
 */
@Internal
public final class Pipeline {

  /** The length of history from which the plain loops are worth a notice. */
  private static final int SLOW_WITHOUT_VECTORS = 5000;

  /** A short history gives up less and less to the test, down to this share of what was asked. */
  private static final double LEAST_SHARE_HELD = 0.01;

  private Pipeline() {}

  /**
   * Fits a model to a set of series, which holds only one unless the method is pooled.
   *
   * @param oneUse whether to fit only the variants that a forecast from these histories needs
   */
  public static FittedModel fit(
      Method method, List<LoadSeries> set, Overrides overrides, Task task, boolean oneUse) {
    if (set.get(0).size() >= SLOW_WITHOUT_VECTORS && !VectorApi.isLoaded()) {
      task.listener()
          .notice(
              "Java lacks the Vector API, so training uses slower loops. Start it with --add-modules "
                  + VectorApi.MODULE
                  + ".");
    }
    try (DeviceLog ran = DeviceLog.open()) {
      ScreenedSet screened = ScreenedSet.of(method, withHolidays(set, task), overrides, task);
      Schema schema =
          Schema.of(screened.sound(), DriverChoice.useful(method, screened.sound(), task));
      ScreenedSet data = screened.conformed(schema);
      List<Variant> variants =
          DriverChoice.variants(method, data.sound(), task, oneUse).stream()
              .map(ahead -> variant(method, data.view(ahead), ahead, task))
              .toList();
      return FittedModel.of(method, task, overrides, schema, data, variants, ran);
    }
  }

  /** Before screening, which would take a deep holiday that it did not know of for a fault. */
  private static List<LoadSeries> withHolidays(List<LoadSeries> set, Task task) {
    String key = DriverChoice.HOLIDAYS.key();
    return task.settings().offers(key) && task.settings().text(key).equals("find")
        ? HolidayFinder.withHolidays(set, task.listener())
        : set;
  }

  /** Retrains on newer data, from the present weights where the method has any. */
  public static FittedModel refit(
      FittedModel old, List<LoadSeries> set, Compute compute, Listener listener) {
    try (DeviceLog ran = DeviceLog.open()) {
      List<LoadSeries> known =
          set.stream().map(one -> old.asked().known(one, Long.MIN_VALUE)).toList();
      return refit(old, known, compute, listener, ran).asking(old.asked());
    }
  }

  private static FittedModel refit(
      FittedModel old, List<LoadSeries> set, Compute compute, Listener listener, DeviceLog ran) {
    Method method = old.method();
    Task task =
        new Task(
            old.horizon(),
            old.settings(),
            old.provenance().seed(),
            Constants.CURRENT,
            compute,
            listener);
    ScreenedSet data =
        ScreenedSet.of(
            method, set.stream().map(old.schema()::conform).toList(), old.overrides(), task);
    ForecastRun since = new ForecastRun(old, data.given().get(0), List.of());
    boolean sameScale = method.isPooled() || since.isOnTrainingScale();
    if (!sameScale) {
      listener.notice(
          "The load is on another scale than the earlier model's, so it is fitted afresh.");
    }
    List<Variant> variants = new ArrayList<>();
    for (Variant before : old.variants()) {
      Optional<Predictor> continued =
          sameScale
              ? before.predictor().continuedOn(data.view(before.ahead()), task)
              : Optional.empty();
      // All of the data is now seen, so the bands keep their calibration and the old fit's errors.
      variants.add(
          continued.isPresent()
              ? new Variant(
                  before.ahead(),
                  false,
                  continued.get(),
                  before.calibration(),
                  method.isPooled() ? List.of() : since.recentErrors(variants.size(), compute),
                  before.heldOut())
              : variant(method, data.view(before.ahead()), before.ahead(), task));
    }
    return FittedModel.of(
        method,
        task,
        old.overrides(),
        Schema.of(data.sound(), old.schema().drivers().stream().map(DriverProfile::name).toList()),
        data,
        variants,
        ran);
  }

  /** Forecasts from each of some rising sizes of a series, using nothing that came after it. */
  static void forecast(
      FittedModel model,
      LoadSeries series,
      int[] starts,
      int steps,
      List<Double> levels,
      Compute compute,
      RollingModel.Sink sink) {
    new ForecastRun(model, series, model.schema().conform(series), levels, steps)
        .run(starts, compute, sink);
  }

  /**
   * Forecasts from the origin to the end of what the model is asked for, in a fleet that ends at a
   * time in seconds from 1970.
   */
  public static Forecast forecastOnTo(
      long commonEnd, FittedModel model, LoadSeries history, List<Double> levels) {
    return new DeliveryRun(model, history, commonEnd).forecast(levels);
  }

  /** Reconcile: groups and a total, to which each forecast and {@link #pastErrors} are added. */
  public static Reconciliation reconcile(
      Grouping grouping, Overrides overrides, GroupCalibration trained, boolean backtest) {
    return new Reconciliation(
        grouping, new Bounds(overrides.floor(), overrides.ceiling()), trained, backtest);
  }

  /**
   * The held-out forecasts from which a total's bands are calibrated; none after reloading. A
   * pooled model has to make them, so it does only if there are sums.
   */
  public static PastErrors pastErrors(FittedModel model, LoadSeries history, boolean toSum) {
    if (model.method().isPooled() && !toSum) {
      return PastErrors.of(history, List.of(), List.of());
    }
    // A horizon before the end, the weather that followed is known.
    boolean informed =
        model.isInformedBy(history.head(Math.max(1, history.size() - model.horizon())));
    return PastErrors.of(history, model.heldOut(informed, history), model.heldOut(false, history));
  }

  private static Variant variant(
      Method method, List<LoadSeries> set, List<String> ahead, Task task) {
    LoadSeries history = set.get(0);
    DoubleSummaryStatistics load =
        Arrays.stream(history.loads()).filter(Double::isFinite).summaryStatistics();
    if (method.kind() != Method.Kind.FORMULA
        && !method.isPooled()
        && load.getMin() == load.getMax()) {
      Predictor last = new SeasonalRepeat(1, task.horizon());
      Variant tested =
          tested(last, set, one -> method.testedSteps(one, task.horizon()), ahead, task);
      return new Variant(ahead, true, last, tested.calibration(), List.of(), tested.heldOut());
    }
    Iterator<Method> candidates = method.candidates(history, task).iterator();
    while (true) {
      try {
        return learn(candidates.next(), set, ahead, task);
      } catch (ShortHistoryException e) {
        if (!candidates.hasNext()) {
          throw e;
        }
      }
    }
  }

  /** Features and learn: fits without the end of the data, tests on it, and then takes it in. */
  private static Variant learn(Method method, List<LoadSeries> set, List<String> ahead, Task task) {
    if (!method.canOverfit()) {
      return tested(
          method.fit(set, task), set, one -> method.testedSteps(one, task.horizon()), ahead, task);
    }
    for (double share = 1; share > LEAST_SHARE_HELD; share *= 2.0 / 3) {
      double part = share;
      ToIntFunction<LoadSeries> held =
          one -> (int) (part * method.testedSteps(one, task.horizon()));
      if (set.size() == 1
          && Origins.holdsOutASeason(set.get(0), held.applyAsInt(set.get(0)), task.horizon())) {
        continue;
      }
      Predictor trial;
      try {
        // Its notices would only repeat those of the final fit.
        trial =
            method.fit(
                set.stream().map(one -> one.head(one.size() - held.applyAsInt(one))).toList(),
                task.with(new Messages(task.listener())));
      } catch (ShortHistoryException e) {
        continue;
      }
      Variant tested = tested(trial, set, held, ahead, task);
      Predictor whole =
          tested.predictor().continuedOn(set, task).orElseGet(() -> method.fit(set, task));
      return new Variant(ahead, false, whole, tested.calibration(), List.of(), tested.heldOut());
    }
    return new Variant(ahead, false, method.fit(set, task), Calibration.NONE, List.of(), List.of());
  }

  /**
   * Forecasts the last steps of each series from rolling origins, and learns from how that went.
   */
  private static Variant tested(
      Predictor predictor,
      List<LoadSeries> set,
      ToIntFunction<LoadSeries> steps,
      List<String> ahead,
      Task task) {
    List<Origins.Trial> trials =
        Origins.test(predictor, set, steps, task.horizon(), task.compute());
    Predictor weighed =
        combine(predictor, trials, set.stream().mapToInt(steps).sum() / (double) task.horizon());
    return calibrate(weighed, trials, ahead, task);
  }

  /** Combine: weighs the members by their held-out errors. */
  private static Predictor combine(
      Predictor predictor, List<Origins.Trial> trials, double horizons) {
    Weighing weighing = new Weighing();
    trials.forEach(trial -> weighing.add(trial.forecasts(), trial.actual()));
    return predictor.weighed(
        weighing.weigh(
            predictor.weights(), predictor.worthOfWeights(), Math.min(trials.size(), horizons)));
  }

  /** Calibrate: turns the blend's held-out errors into bands. */
  private static Variant calibrate(
      Predictor predictor, List<Origins.Trial> trials, List<String> ahead, Task task) {
    List<HeldOut> heldOut =
        trials.stream()
            .map(trial -> trial.heldOut(predictor))
            .filter(one -> Arrays.stream(one.forecast().values()).allMatch(Double::isFinite))
            .toList();
    return new Variant(
        ahead, false, predictor, Calibration.of(heldOut, task.constants()), List.of(), heldOut);
  }
}
