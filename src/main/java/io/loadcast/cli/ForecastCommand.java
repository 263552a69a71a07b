package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.fleet.Cluster;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.FleetTraining;
import io.loadcast.fleet.ForecastJob;
import io.loadcast.fleet.Outlook;
import io.loadcast.fleet.Recipe;
import io.loadcast.fleet.Total;
import io.loadcast.io.ReadOptions;
import io.loadcast.store.ModelZip;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits a model and forecasts from the end of the data. */
@Command(description = "Rows after the last reading, with an empty load, give the future weather.")
final class ForecastCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "Files of load, or - for standard input.")
  private List<Path> files;

  @Option(
      names = "--save",
      paramLabel = "MODEL.zip",
      description = "Also keep the model, for predict.")
  private @Nullable Path save;

  @Mixin private BandOptions bands;
  @Mixin private ModelOptions model;
  @Mixin private DataOptions data;
  @Mixin private FleetOptions many;
  @Mixin private ComputeOptions machine;
  @Mixin private OutputOptions output;
  @Mixin private ReportOption report;

  @Override
  List<String> examples() {
    return List.of(
        "loadcast forecast demand.csv",
        "# A week ahead, with a weather forecast and a page to send",
        "loadcast forecast demand.csv --join weather.csv --horizon 7d --report week.html",
        "# Daily peaks from half-hourly readings",
        "loadcast forecast demand.csv --resample 1d:max --holidays AU-VIC --out peaks.csv",
        "# Every feeder, and their sum",
        "loadcast forecast feeders.csv --series feeder --total system --out tomorrow.csv");
  }

  @Override
  boolean isWrittenElsewhere() {
    return many.folderForExecutors().isPresent();
  }

  @Override
  void run(Session session) {

    Recipe recipe = model.recipe(bands.levels());
    ReadOptions reading = data.given().withBranchColumns(model.branchColumns());
    Optional<String> folder = many.folderForExecutors();
    if (folder.isPresent()) {
      forecastInto(folder.get(), recipe, reading, session);
      return;
    }
    output.check();
    ForecastOutput forecasts = new ForecastOutput(session, output, bands, report);
    try (Fleet fleet = many.open(files, reading, machine, session)) {
      forecasts.write(
          fleet.isNamed(),
          each -> {
            if (many.total().isEmpty()) {
              forecast(fleet, recipe, each, session);
              return;
            }
            Total total = new Total(many.total());
            forecast(fleet, recipe, each.andThen(total::add), session);
            each.accept(forecasts.summed(total, total.calibrate()));
          });
    }
  }

  private void forecastInto(String folder, Recipe recipe, ReadOptions reading, Session session) {
    if (save != null || report.file().isPresent()) {
      throw new InputException(
          "--out "
              + folder
              + " is written by the executors, while --save and --report need the results here. Leave those out, or name a .csv file.");
    }
    try (Cluster cluster = (Cluster) many.open(files, reading, machine, session)) {
      cluster.forecastInto(folder, recipe, many.total());
    }
    session.tell("Wrote " + folder + ".");
  }

  private void forecast(Fleet fleet, Recipe recipe, Consumer<Outlook> each, Session session) {
    Path zip = save;
    if (zip == null) {
      fleet.run(new ForecastJob(recipe, false, !many.total().isEmpty()), each);
      return;
    }
    if (fleet.isNamed()) {
      new FleetTraining(zip, recipe).run(fleet, many.total(), each, session);
    } else {
      Consumer<Outlook> saving =
          one -> ModelZip.write(one.model().orElseThrow(), fleet.reading().state(), zip);
      fleet.run(new ForecastJob(recipe, true, false), saving.andThen(each));
    }
    session.tell("Wrote " + zip + ".");
  }
}
