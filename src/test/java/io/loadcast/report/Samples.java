package io.loadcast.report;

import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.pipeline.ModelSummary;
import io.loadcast.screen.LoadScreen;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.testing.Synthetic;
import io.loadcast.text.Table;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A report of each kind, from synthetic load and from tables written out here. */
final class Samples {
  /** A name that would run, and fetch, if it were ever taken for markup. */
  static final String HOSTILE = "</script><img src=x onerror=\"alert(1)\"><!-- & 負載";

  /** Ten weeks of hours in Berlin, the last day of which has 25. Then a day of temperature. */
  static final LoadSeries HOURS = hours();

  private Samples() {}

  private static LoadSeries hours() {
    LoadSeries made = Synthetic.load(Step.hours(1), 70 * 24, 25, 3);
    double[] load = made.loads();
    Arrays.fill(load, 500, 510, Double.NaN);
    load[90] *= 3;
    ZonedDateTime start = ZonedDateTime.of(2018, 8, 19, 0, 0, 0, 0, ZoneId.of("Europe/Berlin"));
    return LoadSeries.of(TimeGrid.of(start, Step.hours(1)), load).withDrivers(made.drivers());
  }

  static Forecast forecast(LoadSeries history, int steps) {
    return Forecasters.named("naive").fit(history, Horizon.steps(steps)).forecast(history);
  }

  /** Forecasts of each whole span from an index on, which are the actual load times a factor. */
  static BacktestResult scaled(
      String model, LoadSeries series, int from, int steps, double factor) {
    List<BacktestResult.Window> windows = new ArrayList<>();
    for (int start = from; start + steps <= series.size(); start += steps) {
      double[] values = Values.of(start, start + steps, i -> factor * series.load(i));
      Band band =
          new Band(
              80,
              Values.of(0, steps, i -> values[i] - 30),
              Values.of(0, steps, i -> values[i] + 30));
      Forecast forecast =
          new Forecast(series.grid().startingAt(start), values, List.of(band), new Messages());
      windows.add(new BacktestResult.Window(series, start, forecast));
    }
    return new BacktestResult(model, series, windows, new Messages());
  }

  static Path write(Path file, boolean fleet, Consumer<Report> content) {
    Report report = new Report(text -> text);
    content.accept(report);
    Map<String, String> failures =
        fleet ? Map.of("broken " + HOSTILE, "It has no readings.") : Map.of();
    report.write(
        file,
        fleet,
        List.of(),
        Messages.of(List.of("A notice of " + HOSTILE), List.of()),
        failures);
    return file;
  }

  /** What goes into each kind of page for one series. Every name in them is hostile. */
  static Map<String, Consumer<Report>> kinds() {
    Driver named =
        Driver.knownAhead(HOSTILE, Driver.Kind.TEMPERATURE, HOURS.drivers().get(0).values());
    LoadSeries series = HOURS.named(HOSTILE).withDrivers(List.of(named));
    return Map.of(
        "forecast",
            r ->
                r.forecast(
                    series,
                    forecast(series, 25)
                        .with(
                            Messages.of(
                                List.of(), List.of(new Warning(Warning.Code.SPIKE, HOSTILE)))),
                    "naive"),
        "backtest", r -> r.backtest(scaled(HOSTILE, series, 35 * 24, 24, 1.02), true, Unit.NONE),
        "data", r -> r.data(LoadScreen.of(series, List.of()), List.of()),
        "model",
            r ->
                r.model(
                    HOSTILE,
                    new ModelSummary(
                        modelTables().get(0), Map.of("", modelTables().stream().skip(1).toList()))),
        "bench", r -> r.bench(List.of(benchTable())));
  }

  /** Three series whose errors are 1%, 5% and 3%. */
  static void fleet(Report report) {
    Map.of("north", 1.01, HOSTILE, 1.05, "south", 1.03)
        .forEach(
            (name, factor) ->
                report.backtest(
                    scaled("grnn", HOURS.named(name), 63 * 24, 24, factor), true, Unit.NONE));
  }

  private static List<Table> modelTables() {
    return List.of(
        table(
            "model",
            "property,value",
            Stream.of(Table.row("model", "parallel"), Table.row("drivers", HOSTILE))),
        table(
            "branches",
            "branch,inputs,units,hub,importance",
            Stream.of(
                Table.row(HOSTILE, 9, "12,6", false, 0.3),
                Table.row("calendar", 14, "12,6", false, 0.2),
                Table.row("load", 20, "16,8", true, 0.5))),
        table(
            "training",
            "member,step,rmse,gamma",
            IntStream.range(0, 50)
                .mapToObj(
                    i ->
                        Table.row(
                            1 + i / 30, i % 30, 0.1 + 1.0 / (1 + i % 30), 10 * Math.sqrt(i % 30)))),
        table(
            "grnn_sigma",
            "sigma,error,chosen",
            IntStream.range(-5, 4).mapToObj(i -> Table.row(Math.pow(2, -i), 1.0 + i * i, i == 0))),
        table(
            "som_calendar",
            "day_type,week,group",
            IntStream.range(0, 104)
                .mapToObj(
                    i ->
                        Table.row(
                            i < 52 ? "Mon to Fri" : "Sun and holidays", 1 + i % 52, 1 + i / 18))));
  }

  /** Made-up times, with one device that was not run. */
  private static Table benchTable() {
    Stream<List<Object>> rows =
        Stream.of(1000, 10_000, 100_000)
            .flatMap(
                size ->
                    Stream.of(
                        Table.row("grnn", "cpu", size, size / 1e5),
                        Table.row("grnn", HOSTILE, size, 0.2 + size / 3e4),
                        Table.row("grnn", "cuda", size, Double.NaN)));
    return table(
        "bench",
        "workload,device,size,seconds",
        Stream.concat(rows, Stream.of(Table.row("som", "cpu", 500, 0.3))));
  }

  private static Table table(String id, String columns, Stream<List<Object>> rows) {
    return new Table(id, Words.heading(id), List.of(columns.split(",", -1)), rows.toList());
  }
}
