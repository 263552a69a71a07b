package io.loadcast.cli;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.FleetModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.ReadOptions;
import io.loadcast.models.NamedForecaster;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits a model, or one for each series of a fleet, and saves it. */
@Command(
    description =
        "The zip also records how the data was read. A fleet's run that is interrupted goes on"
            + " where it stopped, when the same command is given again.")
final class TrainCommand extends Subcommand {
  @Mixin private DataFiles files;

  @Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "MODEL.zip",
      description = "The zip to write.")
  private @Nullable Path out;

  @Option(
      names = "--from-model",
      paramLabel = "OLD.zip",
      description = "Go on from this model's weights, with its settings, on the newer data.")
  private @Nullable Path earlier;

  @Mixin private ModelOptions model;
  @Mixin private DataOptions data;
  @Mixin private GroupOptions groups;
  @Mixin private FleetOptions many;
  @Mixin private ComputeOptions machine;

  @Override
  List<String> examples() {
    return List.of(
        "loadcast train demand.csv --horizon 48 --out demand.zip",
        "# Each night, take in the new readings in a fraction of the time",
        "loadcast train demand.csv --from-model monday.zip --out tuesday.zip",
        "# One zip for every feeder",
        "loadcast train feeders.csv --series feeder --total system --out feeders.zip");
  }

  @Override
  void run(Session session) {
    Path zip = Objects.requireNonNull(out);
    if (OutputOptions.misleads(zip, "zip")) {
      throw new InputException(
          "--out "
              + zip
              + ": train writes a model, so name a .zip. For the forecast itself, use forecast.");
    }
    if (earlier == null) {
      trainAfresh(zip, session);
    } else if (many.isOnSpark()) {
      throw new InputException(
          "--from-model runs on one machine. Leave out --spark, or train afresh.");
    } else {
      goOn(earlier, zip, session);
    }
    session.tell("Wrote " + zip + ".");
  }

  private void trainAfresh(Path zip, Session session) {
    Horizon horizon = model.horizon();
    NamedForecaster forecaster = model.forecaster(groups).withListener(session);
    ReadOptions reading = forecaster.readOptions(data.given());
    Compute compute = many.compute(machine, session);
    try (Fleet fleet = many.open(files.paths(), reading, machine, session)) {
      forecaster.withCompute(compute).train(fleet, horizon, zip);
    }
  }

  private void goOn(Path from, Path zip, Session session) {
    try (FleetModel saved =
        FleetModel.read(from).withCompute(machine.resolve(session)).withListener(session)) {
      model.requireSameAs(saved.sample());
      FleetModel changed = groups.appliedTo(model.overrides().appliedTo(saved));
      try (Fleet fleet = changed.readData(files.paths(), data.given())) {
        changed.retrain(fleet, zip);
      }
    }
  }
}
