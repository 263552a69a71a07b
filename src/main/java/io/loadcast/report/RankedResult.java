package io.loadcast.report;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.core.Messages;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.evaluate.Metrics;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.methods.Catalogue;
import io.loadcast.pipeline.Method;
import io.loadcast.pipeline.Overrides;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.pipeline.Settings;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import io.loadcast.tuning.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;

/**
 * One model of a backtest, with its windows joined into one curve. Where they overlap the latest
 * forecast counts, and where none reaches the curve is NaN.
 */
final class RankedResult {
  static final String NAIVE = "naive";

  private final BacktestResult result;
  private final Ink ink;
  private final Metrics metrics;
  private final int first;

  /** The window that covers each interval from the first, or -1. */
  private final int[] covering;

  private RankedResult(BacktestResult result, Ink ink) {
    this.result = result;
    this.ink = ink;
    this.metrics = result.metrics();
    List<BacktestResult.Window> windows = result.windows();

    this.first = windows.get(0).start();
    this.covering =
        new int
            [windows.stream().mapToInt(one -> one.start() + one.size()).max().orElseThrow()
                - first];
    Arrays.fill(covering, -1);
    for (int k = 0; k < windows.size(); k++) {
      int from = windows.get(k).start() - first;
      Arrays.fill(covering, from, from + windows.get(k).size(), k);
    }
  }

  /** The models asked for, best first, and then the naive one, whether asked for or not. */
  static List<RankedResult> field(List<BacktestResult> results) {
    Measure measure = Measure.suiting(results.get(0).metrics());
    List<RankedResult> field = new ArrayList<>();
    results.stream()
        .filter(result -> !result.model().equals(NAIVE))
        .sorted(Comparator.comparingDouble(result -> measure.of(result.metrics())))
        .forEach(result -> field.add(new RankedResult(result, Ink.nth(field.size()))));
    results.stream()
        .filter(result -> result.model().equals(NAIVE))
        .findFirst()
        .or(() -> naiveBeside(results.get(0)))
        .ifPresent(
            naive -> field.add(new RankedResult(naive, field.isEmpty() ? Ink.FIRST : Ink.MUTED)));
    return field;
  }

  /** The naive model from the same origins; none if the history is shorter than its season. */
  private static Optional<BacktestResult> naiveBeside(BacktestResult other) {
    LoadSeries series = other.series();
    BacktestResult.Window opening = other.windows().get(0);
    List<Double> levels = opening.forecast().bands().stream().map(Band::level).toList();
    try {
      Method method = Catalogue.named(NAIVE);
      Compute compute = Compute.cpu().withThreads(1);
      Task task =
          new Task(
              other.windows().stream()
                  .map(BacktestResult.Window::forecast)
                  .mapToInt(one -> one.lead(one.size() - 1))
                  .max()
                  .orElseThrow(),
              Settings.standard(method),
              0,
              Constants.CURRENT,
              compute,
              Listener.SILENT);
      NavigableMap<Integer, Forecast> byOrigin = new TreeMap<>();
      other
          .windows()
          .forEach(one -> byOrigin.put(one.start() + 1 - one.forecast().lead(0), one.forecast()));
      if (byOrigin.firstKey() < 1) {
        return Optional.empty();
      }
      int[] starts = byOrigin.keySet().stream().mapToInt(Integer::intValue).toArray();
      List<BacktestResult.Window> windows = new ArrayList<>();
      Pipeline.fit(method, List.of(series.head(starts[0])), Overrides.NONE, task, true)
          .forecast(
              series,
              starts,
              levels,
              compute,
              (start, forecast) -> {
                Forecast theirs = Objects.requireNonNull(byOrigin.get(start));
                windows.add(
                    opening.with(
                        forecast.slice(theirs.lead(0) - 1, theirs.lead(theirs.size() - 1))));
              });
      return Optional.of(new BacktestResult(NAIVE, series, windows, new Messages()));
    } catch (InputException unsuited) {
      return Optional.empty();
    }
  }

  String name() {
    return result.model();
  }

  Ink ink() {
    return ink;
  }

  BacktestResult result() {
    return result;
  }

  LoadSeries series() {
    return result.series();
  }

  Metrics metrics() {
    return metrics;
  }

  /** The series's index of the first time forecast. */
  int first() {
    return first;
  }

  /** One past the series's index of the last time forecast. */
  int end() {
    return first + covering.length;
  }

  double forecast(int index) {
    return read(index, Forecast::value);
  }

  /** The forecast minus the actual value. */
  double error(int index) {
    return forecast(index) - series().load(index);
  }

  /** Adds the bands that could be calibrated to a chart whose axis starts at an index. */
  void addBands(Chart chart, int from, int to) {
    List<Band> bands = result.windows().get(0).forecast().bands();
    for (int k = 0; k < bands.size(); k++) {
      int band = k;
      double[] lower =
          Values.of(from, to, i -> read(i, (f, lead) -> f.bands().get(band).lower(lead)));
      double[] upper =
          Values.of(from, to, i -> read(i, (f, lead) -> f.bands().get(band).upper(lead)));
      if (Values.any(lower)) {
        chart.band(Words.band(bands.get(k).level()), lower, upper);
      }
    }
  }

  private double read(int index, ToDoubleBiFunction<Forecast, Integer> part) {
    if (index < first || index >= end() || covering[index - first] < 0) {
      return Double.NaN;
    }
    BacktestResult.Window window = result.windows().get(covering[index - first]);
    return part.applyAsDouble(window.forecast(), index - window.start());
  }
}
