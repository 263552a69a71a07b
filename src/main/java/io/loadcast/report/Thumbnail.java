package io.loadcast.report;

import io.loadcast.forecast.Forecast;
import io.loadcast.series.LoadSeries;

/** Small charts, of which a fleet's front page shows several side by side. */
final class Thumbnail {
  private static final int FEWEST_PAST_STEPS = 21;
  private static final int MOST_TESTED_STEPS = 168;

  private Thumbnail() {}

  /** A forecast with its narrowest band, after the load that led up to it. */
  static Chart of(LoadSeries history, Forecast forecast) {
    LoadSeries recent = history.tail(Math.max(FEWEST_PAST_STEPS, 2 * forecast.size()));
    int past = recent.size();
    Chart chart = new Chart(Axis.time(recent.grid(), past + forecast.size()), "Load");
    chart.line("Forecast", Ink.FIRST, forecast.values()).from(past);
    chart.line("Actual", Ink.ACTUAL, recent.loads());
    forecast.bands().stream()
        .filter(band -> !Double.isNaN(band.lower(0)))
        .findFirst()
        .ifPresent(
            band ->
                chart
                    .band(
                        Words.band(band.level()),
                        Values.of(0, forecast.size(), band::lower),
                        Values.of(0, forecast.size(), band::upper))
                    .from(past));
    return chart.origin(past - 1);
  }

  /** The end of a backtest. */
  static Chart of(RankedResult model) {
    int from = Math.max(model.first(), model.end() - MOST_TESTED_STEPS);
    return new Chart(Axis.time(model.series().grid().startingAt(from), model.end() - from), "Load")
        .line("Actual", Ink.ACTUAL, Values.of(from, model.end(), model.series()::load))
        .line(model.name(), Ink.FIRST, Values.of(from, model.end(), model::forecast));
  }
}
