package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.fleet.Fleet;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.ReadOptions;
import io.loadcast.models.NamedForecaster;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits a model and forecasts from the end of the data. */
@Command(description = "Rows after the last reading, with an empty load, give the future weather.")
final class ForecastCommand extends Subcommand {
  @Mixin private DataFiles files;

  @Option(
      names = "--save",
      paramLabel = "MODEL.zip",
      description = "Also keep the model, for predict.")
  private @Nullable Path save;

  @Mixin private BandOptions bands;
  @Mixin private ExplainOption explain;
  @Mixin private ModelOptions model;
  @Mixin private DataOptions data;
  @Mixin private GroupOptions groups;
  @Mixin private FleetOptions many;
  @Mixin private ComputeOptions machine;
  @Mixin private OutputOptions output;
  @Mixin private ReportOption report;

  @Override
  List<String> examples() {
    return List.of(
        "loadcast forecast demand.csv",
        "# Tomorrow's bid, with the reasons",
        "loadcast forecast demand.csv --join weather.csv --for tomorrow --issue-at 09:00 --explain",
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

    List<Double> levels = bands.needed();
    NamedForecaster chosen = model.forecaster(groups).withListener(session);
    Horizon horizon = model.horizon();
    ReadOptions reading = chosen.readOptions(data.given());
    Optional<String> folder = many.folderForExecutors();
    if (folder.isPresent()) {
      forecastInto(folder.get(), chosen, reading, session);
      return;
    }
    output.check();
    ForecastOutput forecasts =
        new ForecastOutput(session, output, bands, explain, report, horizon.isUsual());
    NamedForecaster forecaster = chosen.withCompute(many.compute(machine, session));
    try (Fleet fleet = many.open(files.paths(), reading, machine, session)) {
      report.reading(fleet.reading());
      forecasts.write(
          fleet.isNamed(),
          each -> {
            if (save == null) {
              forecaster.forecast(fleet, levels, horizon, each);
            } else {
              forecaster.train(fleet, levels, horizon, save, each);
              session.tell("Wrote " + save + ".");
            }
          });
    }
  }

  private void forecastInto(
      String folder, NamedForecaster forecaster, ReadOptions reading, Session session) {
    if (save != null || report.file().isPresent()) {
      throw new InputException(
          "--out "
              + folder
              + " is written by the executors, while --save and --report need the results here. Leave those out, or name a .csv file.");
    }
    ForecastOutput.requirePlain(folder, bands, explain, output, model.horizon());
    try (Cluster cluster = many.connect(reading, machine, session)) {
      cluster.forecastInto(folder, forecaster, bands.needed(), model.horizon());
    }
    session.tell("Wrote " + folder + ".");
  }
}
