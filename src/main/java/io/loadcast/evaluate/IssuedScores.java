package io.loadcast.evaluate;

import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import io.loadcast.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Sets issued forecasts beside the readings, and looks for drift in the latest of them. */
final class IssuedScores {
  /** The latest days, or steps if those are longer, that are set against those before. */
  private static final int RECENT = 7;

  /** Errors have drifted once they are half as large again, and chance does not explain it. */
  private static final double LEAST_RATIO = 1.5;

  /**
   * Standard errors that chance is allowed. A day counts as one trial, as its errors move together.
   */
  private static final double CHANCE = 3;

  /** For coverage, a day is worth about this many independent outcomes. */
  private static final int OUTCOMES_IN_A_DAY = 3;

  private IssuedScores() {}

  static BacktestResult of(String source, LoadSeries readings, List<Forecast> issued) {
    TimeGrid grid = readings.grid();
    List<BacktestResult.Window> windows = new ArrayList<>();
    for (Forecast one : issued) {
      int start = grid.ceiling(one.grid().epochSecond(0));
      if (!one.grid().step().equals(grid.step())
          || grid.epochSecond(start) != one.grid().epochSecond(0)) {
        throw new InputException(
            "%s: the forecast from %s, in steps of %s, is not on the readings' intervals of %s. Bring them to one step with withResampling()."
                .formatted(source, one.grid().format(0), one.grid().step(), grid.step()));
      }
      if (IntStream.range(0, one.size())
          .anyMatch(i -> !Double.isNaN(one.value(i) + readings.load(start + i)))) {
        windows.add(BacktestResult.Window.on(readings, one.slice(Math.max(0, -start), one.size())));
      }
    }
    if (windows.isEmpty()) {
      throw new InputException(
          "%s has no forecast for a time with a reading of %s, which runs from %s to %s. Give the readings of the times forecast."
              .formatted(
                  source, readings.name(), grid.format(0), grid.format(readings.size() - 1)));
    }
    if (issued.stream()
            .map(one -> one.bands().stream().map(Band::level).toList())
            .distinct()
            .count()
        > 1) {
      throw new InputException(
          source + ": the forecasts have bands at different levels. Score them apart.");
    }
    windows.sort(Comparator.comparingInt(BacktestResult.Window::start));
    Messages said = new Messages();
    warnOfDrift(new BacktestResult(source, readings, windows, said), said);
    return new BacktestResult(source, readings, windows, said);
  }

  private static void warnOfDrift(BacktestResult result, Listener listener) {
    int day = result.series().step().stepsIn(1);
    int end = result.windows().stream().mapToInt(w -> w.start() + w.size()).max().orElseThrow();
    int split = end - RECENT * day;
    Metrics recent = result.metrics(index -> index >= split);
    String since =
        result.model()
            + ": since "
            + result.series().grid().format(Math.max(split, result.windows().get(0).start()));
    double[] before =
        IntStream.iterate(
                split - day, from -> from >= result.windows().get(0).start(), from -> from - day)
            .limit(8L * RECENT)
            .mapToDouble(from -> result.metrics(i -> i >= from && i < from + day).mae())
            .filter(Double::isFinite)
            .toArray();
    double usual = Arrays.stream(before).average().orElse(Double.NaN);
    double variance =
        Arrays.stream(before).map(mae -> (mae - usual) * (mae - usual)).sum() / (before.length - 1);
    double chance = CHANCE * Math.sqrt(variance / RECENT + variance / before.length);
    if (before.length >= RECENT && recent.mae() > Math.max(LEAST_RATIO * usual, usual + chance)) {
      listener.warning(
          new Warning(
              Warning.Code.ERROR_DRIFT,
              "%s the mean absolute error has been %s, against %s before, with a bias of %s. Check the readings and the weather, or train again."
                  .formatted(
                      since,
                      Digits.text(recent.mae()),
                      Digits.text(usual),
                      Digits.text(recent.bias()))));
    }
    double outcomes =
        Math.min(RECENT, recent.count() / (double) day) * Math.min(day, OUTCOMES_IN_A_DAY);
    recent.bands().stream()
        .filter(band -> recent.count() >= RECENT * day / 2)
        .filter(
            band ->
                band.coverage()
                    < band.level()
                        - CHANCE * Math.sqrt(band.level() * (100 - band.level()) / outcomes))
        .limit(1)
        .forEach(
            band ->
                listener.warning(
                    new Warning(
                        Warning.Code.COVERAGE_DRIFT,
                        "%s the %s%% band has held only %d%% of the readings. Train again, to calibrate it."
                            .formatted(
                                since, Band.label(band.level()), Math.round(band.coverage())))));
  }
}
