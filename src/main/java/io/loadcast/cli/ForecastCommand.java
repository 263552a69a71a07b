package io.loadcast.cli;

import io.loadcast.compute.Compute;
import io.loadcast.fleet.Recipe;
import io.loadcast.forecast.Forecast;
import io.loadcast.io.LoadData;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Fits a model and forecasts from the end of the data. */
@Command(description = "Rows after the last reading, with an empty load, give the future weather.")
final class ForecastCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "Files of load, or - for standard input.")
  private List<Path> files;

  @Mixin private BandOptions bands;
  @Mixin private ModelOptions model;
  @Mixin private DataOptions data;
  @Mixin private ComputeOptions machine;
  @Mixin private OutputOptions output;

  @Override
  List<String> examples() {
    return List.of("loadcast forecast demand.csv");
  }

  @Override
  void run(Session session) {
    output.check();
    Recipe recipe = model.recipe(bands.levels());
    Compute compute = machine.resolve(session);
    LoadData read = data.read(files, model.branchColumns(), session);
    output.stream(
        session,
        bands.columns(read.isFleet(), "time"),
        rows ->
            Fleets.of(read, compute, session)
                .run(
                    (series, share, listener) -> {
                      Forecast forecast = recipe.forecast(series, share, listener);
                      forecast.notices().forEach(listener::notice);
                      return Map.entry(series.name(), forecast);
                    },
                    made -> {
                      List<String> name = read.isFleet() ? List.of(made.getKey()) : List.of();
                      Forecast forecast = made.getValue();
                      for (int i = 0; i < forecast.size(); i++) {
                        rows.add(BandOptions.row(name, forecast, i, forecast.grid().format(i)));
                      }
                    }));
  }
}
