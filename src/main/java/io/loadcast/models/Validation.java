package io.loadcast.models;

import io.loadcast.compute.parallel.Parallel;
import io.loadcast.evaluate.HeldOut;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;

/** Holds back the end of the training data, to see how a fit does on what it has not seen. */
final class Validation {
  private static final int MOST_ORIGINS = 400;
  private static final int MOST_POINTS = 100_000;

  /** A predictor fitted to all the data, and the held-out forecasts of its trial fit. */
  record Result(Predictor predictor, List<HeldOut> heldOut) {}

  /** What came of one origin, beside the readings after it. */
  record Attempt<T>(TimeGrid grid, T outcome, double[] actual) {}

  private Validation() {}

  /** Fits without the end, forecasts the end, and then takes the end in too. */
  static Result fitTwice(Method method, LoadSeries history, Task task) {
    for (int held = heldOutSteps(history, task.horizon()); held > 0; held = held * 2 / 3) {
      Predictor trial;
      int split = history.size() - held;
      try {
        trial = method.fit(history.head(split), task.withoutNotices());
      } catch (ShortHistoryException e) {
        continue;
      }
      Result tested = trial.tested(history, origins(history, split, task.horizon()), task);
      return new Result(
          tested.predictor.continuedOn(history, task).orElseGet(() -> method.fit(history, task)),
          tested.heldOut);
    }
    return new Result(method.fit(history, task), List.of());
  }

  /**
   * A third of the history, but no more than shows every season: a year, or for coarse steps, whose
   * years hold few readings, as many years as give a few dozen.
   */
  static int heldOutSteps(LoadSeries history, int horizon) {
    int enough = Math.max(Math.max(history.step().stepsIn(365), 36), horizon);
    return Math.min(enough, history.size() / 3);
  }

  /**
   * The sizes of history to forecast from, rising. They are counted back from the end, so that
   * series that end together share them.
   */
  static List<Integer> origins(LoadSeries history, int split, int horizon) {
    Step step = history.step();
    int day = step.isIntraday() ? step.stepsIn(1) : 1;
    int days = (history.size() - split) / day;
    int most = Math.max(12, Math.min(MOST_ORIGINS, MOST_POINTS / horizon));
    int apart = Math.max(1, (days + most - 1) / most);
    if (apart % 7 == 0) {
      apart++; // Or every origin would fall on one day of the week.
    }
    TreeSet<Integer> origins = new TreeSet<>(List.of(split));
    for (int back = 1; back <= days; back += apart) {
      int origin =
          step.isIntraday()
              ? history.grid().daysBefore(history.size(), back)
              : history.size() - back;
      origins.add(origin);
      // Forecasts may start at any time of day. The golden ratio spreads these evenly over it.
      for (int extra = 0; extra < Math.min(day - 1, Math.max(1, most / 2 / days)); extra++) {
        origins.add(origin + (int) (day * (origins.size() * 0.6180339887 % 1)));
      }
    }
    return List.copyOf(origins.subSet(split, history.size()));
  }

  /** Tries a forecast from each origin that has a reading to compare with and history enough. */
  static <T> List<Attempt<T>> attempt(
      LoadSeries history, List<Integer> origins, Task task, Function<LoadSeries, T> forecast) {
    List<Optional<Attempt<T>>> attempts =
        Parallel.map(
            task.compute(),
            origins.size(),
            (index, share) -> attempt(history, origins.get(index), task.horizon(), forecast));
    return attempts.stream().flatMap(Optional::stream).toList();
  }

  private static <T> Optional<Attempt<T>> attempt(
      LoadSeries history, int origin, int horizon, Function<LoadSeries, T> forecast) {
    double[] actual = new double[horizon];
    Arrays.setAll(actual, i -> history.load(origin + i));
    if (Arrays.stream(actual).noneMatch(Double::isFinite)) {
      return Optional.empty();
    }
    try {
      TimeGrid grid = history.grid().startingAt(origin);
      return Optional.of(new Attempt<>(grid, forecast.apply(history.head(origin)), actual));
    } catch (ShortHistoryException e) {
      return Optional.empty();
    }
  }

  /** The attempts whose forecasts are finite, as calibration takes them. */
  static <T> List<HeldOut> heldOut(
      List<Attempt<T>> attempts, Function<T, Predictor.Prediction> reading) {
    List<HeldOut> windows = new ArrayList<>();
    for (Attempt<T> attempt : attempts) {
      Predictor.Prediction prediction = reading.apply(attempt.outcome);
      if (Arrays.stream(prediction.values()).allMatch(Double::isFinite)) {
        windows.add(
            new HeldOut(attempt.grid, prediction.values(), attempt.actual, prediction.signals()));
      }
    }
    return windows;
  }
}
