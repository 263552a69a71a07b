package io.loadcast.cli;

import io.loadcast.cli.BacktestCommand.Weather;
import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.FleetModel;
import io.loadcast.io.LoadData;
import io.loadcast.io.LoadFiles;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.store.Dl4jZip;
import io.loadcast.store.ModelArchive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a saved model's networks in Deeplearning4j's own format. */
@Command(
    description =
        "ModelSerializer.restoreComputationGraph reads the zip. Its entry loadcast.json names and"
            + " scales each input and output.")
final class ExportCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "MODEL.zip", description = "What train wrote.")
  private Path zip;

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "DATA",
      description = "Load from whose end to add the inputs of one forecast, as an example.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "FILE.zip",
      description = "The zip to write.")
  private @Nullable Path out;

  @Option(names = "--only", paramLabel = "NAME", description = "Of a fleet, the series to export.")
  private @Nullable String only;

  @Option(
      names = "--weather",
      paramLabel = "actual|none",
      description =
          "The networks that read future weather, or those that do without. Default: those that"
              + " suit DATA, or else the first.")
  private @Nullable String weather;

  @Mixin private DataOptions data;

  @Override
  List<String> examples() {
    return List.of(
        "loadcast export demand.zip --out network.zip",
        "# With the inputs for tomorrow's forecast, to check your own against",
        "loadcast export demand.zip demand.csv --out network.zip");
  }

  @Override
  void run(Session session) {
    Path target = Objects.requireNonNull(out);
    if (OutputOptions.isDash(target)) {
      throw new InputException("--out -: export writes a zip, so name a file.");
    }
    try (ModelArchive archive = ModelArchive.open(zip)) {
      FittedModel model = model(archive);
      LoadSeries history = files.isEmpty() ? null : history(archive, session);
      boolean informed =
          weather == null
              ? history == null || model.isInformedBy(history)
              : Choice.of("--weather", weather, Weather.values()) == Weather.ACTUAL;
      State written = Dl4jZip.write(model, informed, history, target);
      List<String> ahead = written.texts("drivers_ahead");
      if (!ahead.isEmpty()) {
        session.tell("Its inputs include future values of " + String.join(", ", ahead) + ".");
      }
      session.tell(
          "Wrote "
              + target
              + ". To restore it, put Deeplearning4j 1.0.0-M2.1"
              + (written.texts("custom_layers").isEmpty() ? "" : " and Loadcast's jar")
              + " on the class path.");
    }
  }

  private FittedModel model(ModelArchive archive) {
    if (only != null) {
      return (FittedModel) FleetModel.of(archive).withOnly(List.of(only)).model(only);
    }
    if (archive.isFleet()) {
      throw new InputException(zip + " holds a fleet. Choose one series with --only NAME.");
    }
    return archive.model(Compute.cpu());
  }

  private LoadSeries history(ModelArchive archive, Session session) {
    FleetModel saved = FleetModel.of(archive);
    LoadData read =
        LoadFiles.readAll(files, saved.readOptions().overriddenBy(data.given()), session);
    if (only == null || !read.isFleet()) {
      if (read.isFleet() && archive.isPooled()) {
        throw new InputException(
            "The data holds a fleet. Choose the example's series with --only NAME.");
      }
      if (only == null) {
        saved.matched(Fleet.of(read));
      }
      return read.single();
    }
    String reason = read.failures().getOrDefault(only, "the data has no rows for it.");
    return read.series().stream()
        .filter(series -> series.name().equals(only))
        .findFirst()
        .orElseThrow(() -> new InputException("--only " + only + ": " + reason));
  }
}
