package io.loadcast.evaluate;

import io.loadcast.compute.Compute;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Listener;
import io.loadcast.core.MessageTally;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.evaluate.BacktestResult.Window;
import io.loadcast.forecast.Delivery;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Forecaster;
import io.loadcast.forecast.Horizon;
import io.loadcast.forecast.RollingModel;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;

/**
 * One run of a {@link Backtest}. A model is fitted on {@link LoadSeries#head}, which holds no later
 * load. It forecasts from the same, unless it is a {@link RollingModel}, which keeps to that
 * itself.
 */
final class BacktestRun {
  private static final String ACTIVITY = "Origins";

  private final LoadSeries series;
  private final LoadSeries known;
  private final int[] starts;
  private final List<Delivery> deliveries;
  private final Horizon horizon;
  private final List<Double> levels;
  private final Listener listener;
  private final AtomicInteger done = new AtomicInteger();
  private final NavigableMap<Integer, ShortHistoryException> skipped =
      new ConcurrentSkipListMap<>();

  /** One fit's forecasts. The model itself is dropped as soon as they are made. */
  private record Stretch(String model, List<Window> windows, Messages messages) {}

  /** {@code known} is the series with only those drivers known ahead that the test allows. */
  BacktestRun(
      LoadSeries series,
      LoadSeries known,
      List<Delivery> deliveries,
      Horizon horizon,
      List<Double> levels,
      Listener listener) {
    this.series = series;
    this.known = known;
    this.deliveries = deliveries;
    this.starts = deliveries.stream().mapToInt(Delivery::origin).toArray();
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
        stretches.get(0).model(), series, windows, messages(stretches, windows));
  }

  private Stretch stretch(
      BiFunction<Compute, Listener, Forecaster> forecaster, int first, int count, Compute share) {
    Messages fitting = new Messages(listener);
    ForecastModel model =
        forecaster.apply(share, fitting).fit(deliveries.get(first).known(known), horizon);
    int[] own =
        Arrays.copyOfRange(starts, first, (int) Math.min(starts.length, (long) first + count));
    List<Window> windows = new ArrayList<>();
    LoadSeries scored = model instanceof RollingModel rolling ? rolling.scored(series) : series;
    // With an archive of weather forecasts, no two origins see the same drivers.
    if (model instanceof RollingModel rolling && known.archives().isEmpty()) {
      rolling.forecast(
          known,
          own,
          levels,
          share,
          new RollingModel.Sink() {
            @Override
            public void accept(int start, Forecast forecast) {
              windows.add(new Window(scored, start, forecast));
              listener.progress(ACTIVITY, done.incrementAndGet(), starts.length);
            }

            @Override
            public void refuse(int start, ShortHistoryException reason) {
              skipped.put(start, reason);
              listener.progress(ACTIVITY, done.incrementAndGet(), starts.length);
            }
          });
    } else {
      Parallel.map(
              share, own.length, (k, unused) -> window(model, scored, deliveries.get(first + k)))
          .forEach(one -> one.ifPresent(windows::add));
    }
    return new Stretch(model.name(), windows, fitting);
  }

  /** Empty where a gap before the origin leaves the model too little to go on. */
  private Optional<Window> window(ForecastModel model, LoadSeries scored, Delivery delivery) {
    int start = delivery.origin();
    try {
      return Optional.of(new Window(scored, start, model.forecast(delivery.known(known), levels)));
    } catch (ShortHistoryException e) {
      skipped.put(start, e);
      return Optional.empty();
    } finally {
      listener.progress(ACTIVITY, done.incrementAndGet(), starts.length);
    }
  }

  private Messages messages(List<Stretch> stretches, List<Window> windows) {
    Messages fitted = new Messages();
    MessageTally ofFits = new MessageTally();
    stretches.forEach(stretch -> ofFits.add("", stretch.messages()));
    ofFits.tell(stretches.size(), "fits", fitted);
    // A window that is cut at the end of the data warns of missing weather for steps never scored.
    List<Window> whole = windows.stream().filter(w -> w.size() == w.forecast().size()).toList();
    List<Window> heard = whole.isEmpty() ? windows : whole;
    MessageTally ofOrigins = new MessageTally();
    heard.forEach(window -> ofOrigins.add("", window.forecast().messages()));
    Messages all = Messages.of(fitted.notices(), List.of());
    ofOrigins.tell(heard.size(), "origins", all);
    // A fault just before the test period is met both by the fit and by the first origins.
    List<Warning> later = all.warnings();
    fitted.warnings().stream()
        .filter(one -> later.stream().noneMatch(other -> other.message().startsWith(one.message())))
        .forEach(all::warning);

    long begins =
        known.archives().stream()
            .mapToLong(a -> a.issues().get(0).issued())
            .max()
            .orElse(Long.MIN_VALUE);
    if (begins > deliveries.get(0).issued()) {
      all.notice(
          "The weather forecasts begin at "
              + series.grid().clock().localTime(begins)
              + ". Before that, any weather that was observed stands in for them.");
    }
    if (!skipped.isEmpty()) {
      all.notice(
          skipped.size()
              + " of the "
              + starts.length
              + " origins follow too long a gap to forecast from, and are left out. The first is "
              + series.grid().format(skipped.firstKey() - 1)
              + ".");
    }
    return all;
  }
}
