package io.loadcast.cli;

import io.loadcast.cli.terminal.ForecastChart;
import io.loadcast.core.InputException;
import io.loadcast.fleet.SeriesForecast;
import io.loadcast.forecast.Aggregation;
import io.loadcast.forecast.Basis;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.Horizon;
import io.loadcast.pipeline.Explanation;
import io.loadcast.reconcile.Position;
import io.loadcast.series.Driver;
import io.loadcast.series.TimeGrid;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Where the forecasts of {@code forecast} and {@code predict} go: rows, a chart and a page.
 *
 * @param usualHorizon whether the user left open what to forecast
 */
record ForecastOutput(
    Session session,
    OutputOptions output,
    BandOptions bands,
    ExplainOption explain,
    ReportOption report,
    boolean usualHorizon) {
  /**
   * Writes each forecast as it is made.
   *
   * @param named whether rows start with their series's name
   * @param maker hands its forecasts to the consumer that it is given
   */
  void write(boolean named, Consumer<Consumer<SeriesForecast>> maker) {
    explain.check(bands);
    AtomicReference<SeriesForecast> last = new AtomicReference<>();
    output.stream(
        session,
        Stream.concat(bands.columns(named, "time").stream(), explain.columns().stream()).toList(),
        rows ->
            maker.accept(
                result -> {
                  if (last.getAndSet(result) == null) {
                    noteLongerWeather(result);
                  }
                  addRows(result, named, rows);
                  report.place(result.name(), result.position());
                  report.forecast(result, bands.levels(), explain.isAsked());
                }));
    SeriesForecast shown = Objects.requireNonNull(last.get());
    // Of a fleet only the total is drawn, which comes last.
    if (output.isWatched(session) && (!named || shown.position().equals(Position.TOTAL))) {
      session.out().println();
      ForecastChart.print(
          shown.history(),
          shown.forecast().keeping(bands.levels()),
          session.terminal(),
          session.out());
    }
    report.write(session, named);
  }

  /**
   * Weather that runs on suggests late readings, and a forecast that stops short of what is wanted.
   */
  private void noteLongerWeather(SeriesForecast result) {
    TimeGrid grid = result.history().grid();
    int end = result.history().size() + result.forecast().size();
    int weatherEnd =
        result.history().drivers().stream()
            .filter(driver -> driver.kind() != Driver.Kind.HOLIDAY)
            .mapToInt(Driver::size)
            .max()
            .orElse(0);
    if (usualHorizon && weatherEnd > end && result.forecast().basis().delivery() == Basis.UNKNOWN) {
      session.notice(
          "The forecast ends at %s, and the drivers run on to %s. For a later day, pass --for DATE."
              .formatted(grid.format(end - 1), grid.format(weatherEnd - 1)));
    }
  }

  private void addRows(SeriesForecast result, boolean named, OutputOptions.Rows rows) {
    Forecast forecast = result.forecast().delivered();
    List<double[]> parts = explain.parts(result, forecast);
    if (bands.aggregation().isPresent()) {
      Aggregation rule = bands.aggregation().get();
      Aggregation.Periods periods = rule.within(forecast.grid(), forecast.size());
      List<String> said = forecast.notices();
      parts = parts.stream().map(part -> rule.of(part, periods)).toList();
      double[] ofSteps = rule.of(forecast.values(), periods);
      forecast = rule.of(forecast);
      // Across weather scenarios, a sum's median is not the sum of its steps' medians.
      for (int i = 0; i < ofSteps.length && !parts.isEmpty(); i++) {
        parts.get(Explanation.PARTS.indexOf("weather"))[i] += forecast.value(i) - ofSteps[i];
      }
      forecast.notices().stream()
          .filter(
              text ->
                  !said.contains(text) && !session.heard().notices().contains(Flags.reword(text)))
          .forEach(session::notice);
    }
    IntFunction<List<Double>> figures = bands.figures(forecast);
    for (int i = 0; i < forecast.size(); i++) {
      List<Object> row = new ArrayList<>(named ? List.of(result.name()) : List.of());
      row.add(forecast.grid().format(i));
      row.addAll(figures.apply(i));
      for (double[] part : parts) {
        row.add(part[i]);
      }
      rows.add(row);
    }
  }

  /** Refuses what Spark's executors cannot do when they write the rows themselves. */
  static void requirePlain(
      String folder,
      BandOptions bands,
      ExplainOption explain,
      OutputOptions output,
      Horizon horizon) {
    if (!bands.arePlain() || explain.isAsked() || horizon.isScheduled() || output.rounds()) {
      throw new InputException(
          "--out "
              + folder
              + " is written by the executors, which take no --for, --issue-at, --quantiles, --aggregate, --explain or --round. Leave those out, or name a .csv file.");
    }
  }
}
