package io.loadcast.evaluate;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Basis;
import io.loadcast.forecast.Delivery;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.Forecaster;
import io.loadcast.forecast.Horizon;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts the past from rolling origins, each time from what was known then. It is immutable:
 * each change gives a new one.
 *
 * <pre>{@code
 * BacktestResult result =
 *     Backtest.of(Horizon.steps(24)).from("2024-01-01").run(Forecasters.auto(), series);
 * double mae = result.metrics().mae();
 * }</pre>
 *
 * <p>By default the origins are a horizon apart, the model is fitted once, and the weather that
 * happened stands in for a perfect weather forecast.
 */
public final class Backtest {
  private static final int MOST_POINTS = 50_000_000;

  private final Horizon horizon;
  private final @Nullable String from;
  private final Horizon step;
  private final int refit;
  private final boolean futureWeather;
  private final List<Double> levels;
  private final @Nullable Horizon delay;

  /** A test as plain values, which can be sent to another machine. */
  @Internal
  public record Plan(
      String horizon,
      @Nullable String from,
      String step,
      int refit,
      boolean futureWeather,
      List<Double> levels,
      String delay)
      implements Serializable {
    public Backtest test() {
      return new Backtest(
          Horizon.restore(horizon),
          from,
          Horizon.restore(step),
          refit,
          futureWeather,
          levels,
          delay.isEmpty() ? null : Horizon.parse(delay));
    }
  }

  private Backtest(
      Horizon horizon,
      @Nullable String from,
      Horizon step,
      int refit,
      boolean futureWeather,
      List<Double> levels,
      @Nullable Horizon delay) {
    this.delay = delay;
    this.horizon = horizon;
    this.from = from;
    this.step = step;
    this.refit = refit;
    this.futureWeather = futureWeather;
    this.levels = levels;
  }

  /**
   * A test of the last fifth of a series, but no more than a year and no less than a horizon. With
   * a time of day to issue at, or for {@code tomorrow}, it makes one forecast a day.
   */
  public static Backtest of(Horizon horizon) {
    if (!horizon.period().isEmpty() && !horizon.isTomorrow()) {
      throw new InputException(
          "Horizon.covering("
              + horizon.period()
              + "): a backtest forecasts each day in turn. Give tomorrow, and the first day in Backtest.from().");
    }
    if (horizon.issueTime().filter(time -> !time.isDaily()).isPresent()) {
      throw new InputException(
          "withIssueTime(): a backtest issues a forecast every day. Give a time of day, such as 09:00.");
    }
    Horizon apart = horizon.isScheduled() ? Horizon.parse("1d") : horizon;
    return new Backtest(horizon, null, apart, Integer.MAX_VALUE, true, List.of(80.0, 95.0), null);
  }

  /**
   * Holds each reading back for so long after its interval, as when the meter's data comes late.
   */
  public Backtest withDelay(Horizon late) {
    if (late.isScheduled() || late.isUsual()) {
      throw new InputException("withDelay(): give steps, or a span such as 2h.");
    }
    return new Backtest(horizon, from, step, refit, futureWeather, levels, late);
  }

  /** Sets the first time forecast, in ISO 8601: from {@code 2024} to a full time with an offset. */
  public Backtest from(String time) {
    InputException.at(
        "Backtest.from()", () -> TimeGrid.of(LocalDate.EPOCH, Step.days(1)).ceiling(time));
    return new Backtest(horizon, time, step, refit, futureWeather, levels, delay);
  }

  /** Sets the distance between origins. */
  public Backtest withStep(Horizon apart) {
    return new Backtest(horizon, from, apart, refit, futureWeather, levels, delay);
  }

  /** Fits the model afresh every so many origins. */
  public Backtest withRefit(int origins) {
    if (origins < 1) {
      throw new InputException(
          "withRefit() must be 1 or more, not " + origins + ". Leave it out to fit once.");
    }
    return new Backtest(horizon, from, step, origins, futureWeather, levels, delay);
  }

  /** Hides everything after each origin but the holidays, as when there is no weather forecast. */
  public Backtest withoutFutureWeather() {
    return new Backtest(horizon, from, step, refit, false, levels, delay);
  }

  /** Sets the bands' levels in percent, which are 80 and 95 by default. */
  public Backtest withLevels(List<Double> percentages) {
    return new Backtest(
        horizon, from, step, refit, futureWeather, Band.checkedLevels(percentages), delay);
  }

  /**
   * Runs the test on the calling thread, with whatever threads the forecaster was given.
   *
   * @throws InputException if the period is outside the data, or the history does not suit the
   *     forecaster
   */
  public BacktestResult run(Forecaster forecaster, LoadSeries series) {
    return delivered(
        run(
            (share, listener) -> forecaster,
            series,
            Compute.cpu().withThreads(1),
            Listener.SILENT));
  }

  /**
   * Runs fits and origins side by side. {@code forecaster} gives one that keeps to a share of the
   * device and tells its notices to the listener it is handed. Each window runs from its origin,
   * until it is {@link #delivered}.
   */
  @Internal
  public BacktestResult run(
      BiFunction<Compute, Listener, Forecaster> forecaster,
      LoadSeries series,
      Compute compute,
      Listener listener) {
    LoadSeries known = futureWeather ? series : series.withoutFutureWeather();
    return new BacktestRun(series, known, deliveries(series), fitted(series), levels, listener)
        .run(forecaster, refit, compute);
  }

  /** A result with each window cut to what was asked for. */
  @Internal
  public BacktestResult delivered(BacktestResult whole) {
    if (!horizon.isScheduled() && delay == null) {
      return whole;
    }
    TimeGrid grid = whole.series().grid();
    Schedule schedule = new Schedule(horizon, delay);
    List<BacktestResult.Window> windows = new ArrayList<>();
    for (BacktestResult.Window window : whole.windows()) {
      Delivery one = schedule.withOrigin(window.start(), grid);
      Forecast made = window.forecast();
      int end = Math.min(one.steps(), made.size());
      if (one.first() < Math.min(whole.series().size(), one.origin() + end)) {
        windows.add(
            window.with(
                made.with(made.basis().scheduled(one.issued(), Basis.UNKNOWN))
                    .slice(one.first() - one.origin(), end)));
      }
    }
    return new BacktestResult(whole.model(), whole.series(), windows, whole.messages());
  }

  /** What a model is fitted for, so as to reach the end of every delivery. */
  @Internal
  public Horizon fitted(LoadSeries series) {
    return !horizon.isScheduled() && delay == null && series.archives().isEmpty()
        ? horizon
        : Horizon.steps(deliveries(series).stream().mapToInt(Delivery::steps).max().orElseThrow());
  }

  /** The number of intervals that the first fit sees. */
  @Internal
  public int firstOrigin(LoadSeries series) {
    return deliveries(series).get(0).origin();
  }

  @Internal
  public Plan plan() {
    return new Plan(
        horizon.toString(),
        from,
        step.toString(),
        refit,
        futureWeather,
        levels,
        delay == null ? "" : delay.toString());
  }

  /** When each fit is made for the series whose test starts first, in seconds from 1970. */
  @Internal
  public long[] fitTimes(List<LoadSeries> set) {
    List<LoadSeries> tested =
        set.stream().filter(one -> first(one) >= 1 && first(one) < one.size()).toList();
    LoadSeries series =
        Collections.min(
            tested.isEmpty() ? set : tested,
            Comparator.comparingLong(one -> one.grid().epochSecond(first(one))));
    int[] starts = deliveries(series).stream().mapToInt(Delivery::origin).toArray();
    return LongStream.iterate(0, k -> k < starts.length, k -> k + refit)
        .map(k -> series.grid().epochSecond(starts[(int) k]))
        .toArray();
  }

  private int first(LoadSeries series) {
    return from == null ? usualFirst(series) : series.grid().ceiling(from);
  }

  /** The index of the first time forecast. */
  @Internal
  public int firstIndex(LoadSeries series) {
    TimeGrid grid = series.grid();
    int first = first(series);
    if (first < 1 || first >= series.size()) {
      throw new InputException(
          series.name()
              + ": Backtest.from("
              + (from == null ? grid.format(first) : from)
              + ")"
              + (first < 1 ? " leaves no history to learn from" : " leaves nothing to forecast")
              + ". Give a time within the data, which runs from "
              + grid.format(0)
              + " to "
              + grid.format(series.size() - 1)
              + ".");
    }
    return first;
  }

  private int usualFirst(LoadSeries series) {
    int steps = horizon.stepsOf(series.step());
    int wanted = Math.min(series.size() / 5, series.step().stepsIn(365));
    int first = series.size() - Math.min(Math.max(1, wanted / steps) * steps, series.size() / 2);
    if (!series.step().isIntraday()) {
      return first;
    }
    // Day-ahead forecasts are made for whole days, wherever the file happens to end.
    TimeGrid grid = series.grid();
    int midnight = grid.ceiling(grid.localTime(first).toLocalDate().atStartOfDay());
    return midnight > series.size() / 2 ? midnight : first;
  }

  private List<Delivery> deliveries(LoadSeries series) {
    int first = firstIndex(series);
    int apart = step.stepsOf(series.step());
    int count = (series.size() - first - 1) / apart + 1;
    long points = (long) count * horizon.stepsOf(series.step());
    if (points > MOST_POINTS) {
      throw new InputException(
          series.name()
              + ": "
              + count
              + " origins make "
              + points
              + " forecasts, and the most is "
              + MOST_POINTS
              + ". Give a longer withStep() or a later Backtest.from().");
    }
    List<Delivery> all =
        new Schedule(horizon, delay)
            .from(first, apart, series)
            .filter(one -> one.origin() > 0)
            .toList();
    if (all.isEmpty()) {
      throw new InputException(
          series.name()
              + ": no forecast has both readings before it and readings to score. Give an earlier Backtest.from() or a shorter withDelay().");
    }
    return all;
  }

  /** Starts with the forecast whose readings end at a time. */
  @Internal
  public Backtest fromOrigin(String time, TimeGrid grid) {
    return from(
        grid.format(new Schedule(horizon, delay).withOrigin(grid.ceiling(time), grid).first()));
  }
}
