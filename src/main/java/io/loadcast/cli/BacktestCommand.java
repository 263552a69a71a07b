package io.loadcast.cli;

import io.loadcast.compute.Compute;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.Recipe;
import io.loadcast.fleet.Scores;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.LoadData;
import io.loadcast.series.TimeGrid;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Forecasts the past with one model or several, and scores them. */
@Command(
    description =
        "Each forecast sees only the load before it. Standard output has the metrics, and --out has"
            + " every forecast. --model takes a list.")
final class BacktestCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "Files of load, or - for standard input.")
  private List<Path> files;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "The first time forecast. Default: the last fifth of the data, up to a year.")
  private @Nullable String from;

  @Option(
      names = "--step",
      paramLabel = "N|SPAN",
      description = "The distance between origins. Default: the horizon.")
  private @Nullable String step;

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

  @Option(names = "--by-lead", description = "Also give the metrics at each lead.")
  private boolean byLead;

  @Mixin private BandOptions bands;
  @Mixin private ModelOptions model;
  @Mixin private DataOptions data;
  @Mixin private ComputeOptions machine;
  @Mixin private OutputOptions output;

  private enum Weather {
    ACTUAL,
    NONE
  }

  @Override
  List<String> examples() {
    return List.of("loadcast backtest demand.csv --from 2024-01-01");
  }

  @Override
  void run(Session session) {
    output.check();
    List<Recipe> recipes = model.recipes(bands.levels());
    Backtest test = plan(recipes.get(0));
    Compute compute = machine.resolve(session);
    LoadData read = data.read(files, model.branchColumns(), session);
    Fleet fleet = Fleets.of(read, compute, session);
    List<Scores> scores = new ArrayList<>();
    java.util.function.Consumer<OutputOptions.Rows> work =
        rows -> {
          for (Recipe recipe : recipes) {
            Scores own = new Scores(recipe.model());
            scores.add(own);
            fleet.run(
                (series, share, listener) -> {
                  BacktestResult result =
                      test.run(
                          (c, l) -> recipe.forecaster(c, l).forOneUse(), series, share, listener);
                  result.notices().forEach(listener::notice);
                  return result;
                },
                result -> {
                  own.add(result);
                  addRows(result, read.isFleet(), rows);
                });
          }
        };
    if (output.hasOut()) {
      output.stream(
          session,
          bands.columns(read.isFleet(), "model", "origin", "time", "lead", "actual"),
          work);
    } else {
      work.accept(row -> {});
    }
    ScoreTables tables = new ScoreTables(scores, read.isFleet(), byLead, weather);
    output.print(session, tables.readable(), tables.whole());
    tables.remarks().forEach(session::notice);
  }

  private Backtest plan(Recipe recipe) {
    Backtest test = Backtest.of(recipe.ahead()).withLevels(recipe.levels()).withRefit(refit);
    test = from == null ? test : test.from(from);
    test = step == null ? test : test.withStep(Horizon.parse(step));
    return Choice.of("--weather", weather, Weather.values()) == Weather.NONE
        ? test.withoutFutureWeather()
        : test;
  }

  private static void addRows(BacktestResult result, boolean fleet, OutputOptions.Rows rows) {
    List<String> name = fleet ? List.of(result.series().name()) : List.of();
    for (BacktestResult.Window window : result.windows()) {
      TimeGrid grid = window.forecast().grid();
      String origin = result.series().grid().format(window.start() - 1);
      for (int i = 0; i < window.size(); i++) {
        rows.add(
            BandOptions.row(
                name,
                window.forecast(),
                i,
                result.model(),
                origin,
                grid.format(i),
                i + 1,
                window.actual(i)));
      }
    }
  }
}
