package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.fleet.BacktestJob;
import io.loadcast.fleet.BacktestTotal;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.Scores;
import io.loadcast.io.ReadOptions;
import io.loadcast.series.TimeGrid;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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

  @Option(names = "--by-lead", description = "Also give the metrics at each lead.")
  private boolean byLead;

  @Mixin private BandOptions bands;
  @Mixin private ModelOptions model;
  @Mixin private DataOptions data;
  @Mixin private FleetOptions many;
  @Mixin private ComputeOptions machine;
  @Mixin private OutputOptions output;
  @Mixin private ReportOption report;

  enum Weather {
    ACTUAL,
    NONE
  }

  @Override
  List<String> examples() {
    return List.of(
        "loadcast backtest demand.csv --from 2024-01-01",
        "# Three models side by side, keeping every forecast",
        "loadcast backtest demand.csv --model auto,grnn,naive --out forecasts.csv --report test.html",
        "# As it would go with no weather forecast, retraining every 30 days",
        "loadcast backtest demand.csv --horizon 1d --weather none --refit 30");
  }

  @Override
  void run(Session session) {
    output.check();
    Weather known = Choice.of("--weather", weather, Weather.values());
    List<BacktestJob> jobs =
        model.recipes(bands.levels()).stream()
            .map(recipe -> new BacktestJob(recipe, from, step, refit, known == Weather.ACTUAL))
            .toList();
    ReadOptions reading = data.given().withBranchColumns(model.branchColumns());
    try (Fleet fleet = many.open(files, reading, machine, session)) {
      List<Scores> scores = new ArrayList<>();
      Consumer<OutputOptions.Rows> work =
          rows -> jobs.forEach(job -> scores.add(test(job, fleet, rows, session)));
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
      ScoreTables tables = new ScoreTables(scores, fleet.isNamed(), byLead, Choice.word(known));
      if (!output.hasOut() || output.isToFile()) {
        output.print(session, tables.readable(), tables.whole());
      }
      tables.remarks().forEach(session::notice);
      report.write(session, fleet.isNamed());
    }
  }

  private Scores test(BacktestJob job, Fleet fleet, OutputOptions.Rows rows, Session session) {
    Scores scores = new Scores(job.recipe().model());
    Consumer<BacktestResult> write =
        result -> {
          addRows(result, fleet.isNamed(), rows);
          report.backtest(result, job.futureWeather());
        };
    Consumer<BacktestJob.Tested> each =
        tested -> write.andThen(scores::add).accept(tested.result());
    if (many.total().isEmpty()) {
      fleet.run(job, each);
      return scores;
    }
    BacktestTotal total = new BacktestTotal(many.total());
    fleet.run(job, each.andThen(total::add));
    Optional<BacktestResult> sum = total.result(scores.model(), bands.levels());
    if (sum.isEmpty()) {
      session.failed(
          many.total(), "its series have no origin in common. Give them one with --from.");
    } else {
      FleetOptions.noteFailures(many.total(), session);
      sum.get().notices().forEach(session::notice);
      write.andThen(scores::addTotal).accept(sum.get());
    }
    return scores;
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
