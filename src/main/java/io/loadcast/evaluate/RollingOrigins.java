package io.loadcast.evaluate;

import io.loadcast.compute.Compute;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.BacktestResult.Window;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Forecaster;
import io.loadcast.forecast.Horizon;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;

/**
 * One run of a {@link Backtest}. Models see only {@link LoadSeries#head}, which holds no later
 * load, so none of them can leak it.
 */
final class RollingOrigins {
  private static final String ACTIVITY = "Origins";

  private final LoadSeries series;
  private final LoadSeries known;
  private final int[] starts;
  private final Horizon horizon;
  private final List<Double> levels;
  private final Listener listener;
  private final AtomicInteger done = new AtomicInteger();
  private final NavigableMap<Integer, ShortHistoryException> skipped =
      new ConcurrentSkipListMap<>();

  /** One fit's forecasts. The model itself is dropped as soon as they are made. */
  private record Stretch(String model, List<Window> windows, List<String> notices) {}

  /** {@code known} is the series with only those drivers known ahead that the test allows. */
  RollingOrigins(
      LoadSeries series,
      LoadSeries known,
      int[] starts,
      Horizon horizon,
      List<Double> levels,
      Listener listener) {
    this.series = series;
    this.known = known;
    this.starts = starts;
    this.horizon = horizon;
    this.levels = levels;
    this.listener = listener;
  }

  BacktestResult run(
      BiFunction<Compute, Listener, Forecaster> forecaster, int refit, Compute compute) {
    int each = Math.min(refit, starts.length);
    int fits = (starts.length - 1) / each + 1;
    if (fits > 1) {
      listener.progress(ACTIVITY, 0, starts.length);
    }
    List<Stretch> stretches =
        Parallel.map(compute, fits, (fit, share) -> stretch(forecaster, fit * each, each, share));
    List<Window> windows = stretches.stream().flatMap(s -> s.windows().stream()).toList();
    if (windows.isEmpty()) {
      throw skipped.firstEntry().getValue();
    }
    return new BacktestResult(
        stretches.get(0).model(), series, windows, notices(stretches, windows));
  }

  private Stretch stretch(
      BiFunction<Compute, Listener, Forecaster> forecaster, int first, int count, Compute share) {
    HeldNotices fitting = new HeldNotices(listener);
    ForecastModel model = forecaster.apply(share, fitting).fit(known.head(starts[first]), horizon);
    List<Optional<Window>> windows =
        Parallel.map(
            share,
            Math.min(count, starts.length - first),
            (k, unused) -> window(model, starts[first + k]));
    return new Stretch(
        model.name(), windows.stream().flatMap(Optional::stream).toList(), fitting.notices());
  }

  /** Empty where a gap before the origin leaves the model too little to go on. */
  private Optional<Window> window(ForecastModel model, int start) {
    try {
      return Optional.of(new Window(series, start, model.forecast(known.head(start), levels)));
    } catch (ShortHistoryException e) {
      skipped.put(start, e);
      return Optional.empty();
    } finally {
      listener.progress(ACTIVITY, done.incrementAndGet(), starts.length);
    }
  }

  private List<String> notices(List<Stretch> stretches, List<Window> windows) {
    NoticeTally ofFits = new NoticeTally();
    stretches.forEach(stretch -> ofFits.addAll(stretch.notices()));
    List<String> notices = new ArrayList<>(ofFits.summary(stretches.size(), "fits"));

    // A window that is cut at the end of the data warns of missing weather for steps never scored.
    List<Window> whole = windows.stream().filter(w -> w.size() == w.forecast().size()).toList();
    List<Window> heard = whole.isEmpty() ? windows : whole;
    NoticeTally ofOrigins = new NoticeTally();
    heard.forEach(window -> ofOrigins.addAll(window.forecast().notices()));
    notices.addAll(ofOrigins.summary(heard.size(), "origins"));

    if (!skipped.isEmpty()) {
      notices.add(
          skipped.size()
              + " of the "
              + starts.length
              + " origins follow too long a gap to forecast from, and are left out. The first is "
              + series.grid().format(skipped.firstKey() - 1)
              + ".");
    }
    return notices;
  }
}
