package io.loadcast.cli;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.fleet.Fleet;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.ReadOptions;
import io.loadcast.models.NamedForecaster;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Forecasts the past with one model or several, and scores them. */
@Command(
    description =
        "Each forecast sees only the load before it. Standard output has the metrics, and --out has"
            + " every forecast. --model takes a list.")
final class BacktestCommand extends Subcommand {
  @Mixin private DataFiles files;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "The first time forecast. Default: the last fifth of the data, up to a year.")
  private String from = "";

  @Option(
      names = "--step",
      paramLabel = "N|SPAN",
      description = "The distance between origins. Default: the horizon.")
  private String step = "";

  @Option(
      names = "--refit",
      paramLabel = "N",
      description = "Fit afresh every N origins. Default: fit once.")
  private int refit = Integer.MAX_VALUE;

  @Option(
      names = "--weather",
      paramLabel = "actual|none",
      description =
          "actual (default) stands in for a perfect weather forecast; none hides all but holidays"
              + " after each origin.")
  private String weather = "actual";

  @Option(
      names = "--delay",
      paramLabel = "N|SPAN",
      description = "Hold each reading back for so long, as when it arrives late.")
  private String delay = "";

  @Option(names = "--by-lead", description = "Also give the metrics at each lead.")
  private boolean byLead;

  @Mixin private BandOptions bands;
  @Mixin private ModelOptions model;
  @Mixin private DataOptions data;
  @Mixin private GroupOptions groups;
  @Mixin private FleetOptions many;
  @Mixin private ComputeOptions machine;
  @Mixin private OutputOptions output;
  @Mixin private ReportOption report;

  private boolean hasArchive;

  enum Weather {
    ACTUAL,
    NONE
  }

  @Override
  List<String> examples() {
    return List.of(
        "loadcast backtest demand.csv --from 2024-01-01",
        "# As it is really done: each day, from what was known at 09:00 on the day before",
        "loadcast backtest demand.csv --join forecasts.csv --issue-at 09:00 --for tomorrow --delay 2h",
        "# Three models side by side, keeping every forecast",
        "loadcast backtest demand.csv --model auto,grnn,naive --out forecasts.csv --report test.html",
        "# As it would go with no weather forecast, retraining every 30 days",
        "loadcast backtest demand.csv --horizon 1d --weather none --refit 30");
  }

  @Override
  void run(Session session) {
    output.check();
    Weather known = Choice.of("--weather", weather, Weather.values());
    List<NamedForecaster> forecasters = model.forecasters(groups);
    Backtest plan = plan(known);
    ReadOptions reading = data.given();
    for (NamedForecaster one : forecasters) {
      reading = one.readOptions(reading);
    }
    Compute compute = many.compute(machine, session);
    try (Fleet fleet = many.open(files.paths(), reading, machine, session)) {
      report.reading(fleet.reading());
      List<Scores> scores = new ArrayList<>();
      Consumer<OutputOptions.Rows> work =
          rows ->
              forecasters.forEach(
                  one ->
                      scores.add(
                          test(one.withCompute(compute).withListener(session), plan, fleet, rows)));
      if (output.hasOut()) {
        output.stream(
            session,
            bands.columns(fleet.isNamed(), "model", "origin", "time", "lead", "actual"),
            work);
      } else {
        work.accept(row -> {});
      }
      if (scores.get(0).overall().count() == 0) {
        throw new InputException(
            "The test period has no readings to score. Give an earlier --from.");
      }
      ScoreTables tables =
          new ScoreTables(
              scores,
              fleet.isNamed(),
              byLead,
              hasArchive && known == Weather.ACTUAL ? "forecast" : Choice.word(known));
      if (!output.hasOut() || output.isToFile()) {
        output.print(session, tables.readable(), tables.whole());
      }
      tables.remarks().forEach(session::notice);
      report.write(session, fleet.isNamed());
    }
  }

  private Backtest plan(Weather known) {
    Backtest test = Backtest.of(model.horizon()).withLevels(bands.needed()).withRefit(refit);
    test = from.isEmpty() ? test : test.from(from);
    test = step.isEmpty() ? test : test.withStep(Horizon.parse(step));
    test = delay.isEmpty() ? test : test.withDelay(Horizon.parse(delay));
    return known == Weather.ACTUAL ? test : test.withoutFutureWeather();
  }

  private Scores test(
      NamedForecaster forecaster, Backtest test, Fleet fleet, OutputOptions.Rows rows) {
    Scores scores = new Scores(forecaster.name());
    forecaster.backtest(
        fleet,
        test,
        (steps, position) -> {
          BacktestResult result =
              bands.aggregation().map(rule -> steps.aggregate(rule.toString())).orElse(steps);
          if (output.hasOut()) {
            addRows(result, fleet.isNamed(), rows);
          }
          hasArchive |= !steps.series().archives().isEmpty();
          report.place(result.series().name(), position);
          report.backtest(steps.keeping(bands.levels()), test.plan().futureWeather());
          scores.add(result.keeping(bands.levels()), position);
        });
    return scores;
  }

  private void addRows(BacktestResult result, boolean fleet, OutputOptions.Rows rows) {
    List<String> name = fleet ? List.of(result.series().name()) : List.of();
    for (BacktestResult.Window window : result.windows()) {
      Forecast forecast = window.forecast();
      String origin = forecast.grid().format(-forecast.lead(0));
      IntFunction<List<Double>> figures = bands.figures(forecast);
      for (int i = 0; i < window.size(); i++) {
        List<Object> row = new ArrayList<>(name);
        row.addAll(
            List.of(
                result.model(),
                origin,
                forecast.grid().format(i),
                forecast.lead(i),
                window.actual(i)));
        row.addAll(figures.apply(i));
        rows.add(row);
      }
    }
  }
}
