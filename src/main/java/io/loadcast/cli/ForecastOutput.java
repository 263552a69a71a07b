package io.loadcast.cli;

import io.loadcast.cli.terminal.ForecastChart;
import io.loadcast.fleet.SeriesForecast;
import io.loadcast.forecast.Forecast;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Where the forecasts of {@code forecast} and {@code predict} go: rows, a chart and a page. */
record ForecastOutput(
    Session session, OutputOptions output, BandOptions bands, ReportOption report) {
  /**
   * Writes each forecast as it is made.
   *
   * @param named whether rows start with their series's name
   * @param maker hands its forecasts to the consumer that it is given
   */
  void write(boolean named, Consumer<Consumer<SeriesForecast>> maker) {
    AtomicReference<SeriesForecast> last = new AtomicReference<>();
    output.stream(
        session,
        bands.columns(named, "time"),
        rows ->
            maker.accept(
                result -> {
                  last.set(result);
                  addRows(result, named, rows);
                  report.place(result.name(), result.position());
                  report.forecast(result.history(), result.forecast(), result.madeBy());
                }));
    SeriesForecast shown = Objects.requireNonNull(last.get());
    // Of a fleet only the total is drawn, which comes last.
    if (output.isWatched(session) && (!named || shown.isTotal())) {
      session.out().println();
      ForecastChart.print(shown.history(), shown.forecast(), session.terminal(), session.out());
    }
    report.write(session, named);
  }

  private static void addRows(SeriesForecast result, boolean named, OutputOptions.Rows rows) {
    List<String> name = named ? List.of(result.name()) : List.of();
    Forecast forecast = result.forecast();
    for (int i = 0; i < forecast.size(); i++) {
      rows.add(BandOptions.row(name, forecast, i, forecast.grid().format(i)));
    }
  }
}
