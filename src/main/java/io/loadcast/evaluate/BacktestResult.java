package io.loadcast.evaluate;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.forecast.Aggregation;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.LoadSeries;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** One model's forecasts of one series's past, beside what happened. */
public final class BacktestResult {
  private final String model;
  private final LoadSeries series;
  private final List<Window> windows;
  private final Messages messages = new Messages();
  private final double seasonalChange;

  /** Takes at least one window, in order of time. */
  @Internal
  public BacktestResult(String model, LoadSeries series, List<Window> windows, Messages said) {
    this.model = model;
    this.series = series;
    this.windows = List.copyOf(windows);
    said.tell(messages);
    this.seasonalChange = seasonalChange(series, windows.get(0).start());
  }

  /**
   * Scores forecasts that were already issued, by Loadcast or another system, against the readings.
   * It warns if the latest errors, or the bands' coverage, have drifted.
   *
   * @throws InputException if none has a reading to score, or they differ in their bands' levels
   */
  public static BacktestResult of(String source, LoadSeries readings, List<Forecast> issued) {
    return IssuedScores.of(source, readings, issued);
  }

  /** The same test of each period's peak or sum, as {@link Forecast#aggregate} gives them. */
  public BacktestResult aggregate(String rule) {
    Aggregation by = Aggregation.parse(rule);
    if (by.step() == null) {
      throw new InputException(
          "Forecast.aggregate(%s): a backtest scores periods of the calendar. Name one, as in 1mo:%s."
              .formatted(rule, rule));
    }
    LoadSeries coarse = by.of(windows.get(0).series);
    List<Window> whole =
        windows.stream()
            .filter(one -> by.within(one.forecast.grid(), one.size()).count() > 0)
            .map(one -> Window.on(coarse, by.of(one.forecast)))
            .toList();
    if (whole.isEmpty()) {
      throw new InputException(
          "Forecast.aggregate("
              + rule
              + "): no forecast covers a whole period. Pass Horizon.covering(tomorrow), or a longer Horizon.parse().");
    }
    return new BacktestResult(model, coarse, whole, messages);
  }

  /** The same with only the bands at these levels. */
  @Internal
  public BacktestResult keeping(List<Double> levels) {
    return new BacktestResult(
        model,
        series,
        windows.stream().map(w -> w.with(w.forecast.keeping(levels))).toList(),
        messages);
  }

  /** The model's name. */
  public String model() {
    return model;
  }

  /** The whole series, with the history before the test period. */
  public LoadSeries series() {
    return series;
  }

  /** The forecast from each origin, earliest first. */
  public List<Window> windows() {
    return windows;
  }

  /** All that the reader of these forecasts should know: routine choices, and then the warnings. */
  public List<String> notices() {
    return messages.sentences();
  }

  /** The reasons why some of the forecasts may be wrong, with each kind given once. */
  public List<Warning> warnings() {
    return messages.warnings();
  }

  /** A copy of its notices and its warnings, apart. */
  @Internal
  public Messages messages() {
    return Messages.of(messages.notices(), messages.warnings());
  }

  /** The metrics over every origin and lead. */
  public Metrics metrics() {
    return metrics(index -> true);
  }

  /** The metrics at each step of the forecasts. Index 0 is the first that is delivered. */
  public List<Metrics> metricsByLead() {
    int leads = windows.stream().mapToInt(Window::size).max().orElseThrow();
    List<ErrorSums> sums = Stream.generate(this::emptySums).limit(leads).toList();
    score(index -> true, sums::get);
    return sums.stream().map(Metrics::new).toList();
  }

  /** The metrics of the points whose index in the series passes a test, such as the Mondays. */
  @Internal
  public Metrics metrics(IntPredicate chosen) {
    ErrorSums sums = emptySums();
    score(chosen, lead -> sums);
    return new Metrics(sums);
  }

  private ErrorSums emptySums() {
    return new ErrorSums(windows.get(0).forecast().bands().stream().map(Band::level).toList());
  }

  private void score(IntPredicate chosen, IntFunction<ErrorSums> sumsAtLead) {
    for (Window window : windows) {
      for (int i = 0; i < window.size(); i++) {
        if (chosen.test(window.start() + i)) {
          sumsAtLead.apply(i).add(window.forecast(), i, window.actual(i), seasonalChange);
        }
      }
    }
  }

  /** MASE's divisor. A history of one season or less is measured from step to step. */
  private static double seasonalChange(LoadSeries series, int end) {
    int lag = end > series.step().season() ? series.step().season() : 1;
    double sum = 0;
    int count = 0;
    for (int i = lag; i < end; i++) {
      double change = Math.abs(series.load(i) - series.load(i - lag));
      if (!Double.isNaN(change)) {
        sum += change;
        count++;
      }
    }
    return sum / count;
  }

  /** The forecast from one origin. Index 0 is a lead of one step. */
  public static final class Window {
    private final LoadSeries series;
    private final int start;
    private final Forecast forecast;

    @Internal
    public Window(LoadSeries series, int start, Forecast forecast) {
      this.series = series;
      this.start = start;
      this.forecast = forecast;
    }

    static Window on(LoadSeries series, Forecast forecast) {
      return new Window(series, series.grid().ceiling(forecast.grid().epochSecond(0)), forecast);
    }

    /** Another forecast of the same series. */
    @Internal
    public Window with(Forecast other) {
      return on(series, other);
    }

    /** The series's index of the first step forecast. The origin is that step's lead before it. */
    public int start() {
      return start;
    }

    /** The forecast, which may run on past the end of the data. */
    public Forecast forecast() {
      return forecast;
    }

    /** The number of steps that lie within the data. */
    public int size() {
      return Math.min(forecast.size(), series.size() - start);
    }

    /** What happened at an index of the forecast, or NaN in a gap. */
    public double actual(int index) {
      return series.load(start + index);
    }
  }
}
