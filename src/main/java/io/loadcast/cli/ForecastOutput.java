package io.loadcast.cli;

import io.loadcast.cli.terminal.ForecastChart;
import io.loadcast.fleet.Outlook;
import io.loadcast.fleet.Total;
import io.loadcast.fleet.TotalBands;
import io.loadcast.forecast.Forecast;
import io.loadcast.models.FittedModel;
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
  void write(boolean named, Consumer<Consumer<Outlook>> maker) {
    AtomicReference<Outlook> last = new AtomicReference<>();
    output.stream(
        session,
        bands.columns(named, "time"),
        rows ->
            maker.accept(
                outlook -> {
                  last.set(outlook);
                  addRows(outlook, named, rows);
                  report.forecast(
                      outlook.history(),
                      outlook.forecast(),
                      outlook.model().map(FittedModel::name).orElse("sum"));
                }));
    Outlook shown = Objects.requireNonNull(last.get());
    // Of a fleet only the total is drawn, which comes last.
    if (output.isWatched(session) && (!named || shown.isTotal())) {
      session.out().println();
      ForecastChart.print(shown.history(), shown.forecast(), session.terminal(), session.out());
    }
    report.write(session, named);
  }

  /** The total as one more forecast, having said what it leaves out. */
  Outlook summed(Total total, TotalBands calibration) {
    Outlook outlook = total.outlook(calibration, bands.levels());
    FleetOptions.noteFailures(outlook.name(), session);
    outlook.forecast().notices().forEach(session::notice);
    return outlook;
  }

  private static void addRows(Outlook outlook, boolean named, OutputOptions.Rows rows) {
    List<String> name = named ? List.of(outlook.name()) : List.of();
    Forecast forecast = outlook.forecast();
    for (int i = 0; i < forecast.size(); i++) {
      rows.add(BandOptions.row(name, forecast, i, forecast.grid().format(i)));
    }
  }
}
