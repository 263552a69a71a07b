package io.loadcast.cli;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.fleet.Cluster;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.FleetModel;
import io.loadcast.fleet.FleetPrediction;
import io.loadcast.fleet.LocalFleet;
import io.loadcast.forecast.Horizon;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Overrides;
import io.loadcast.reconcile.Grouping;
import io.loadcast.store.ModelArchive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Forecasts with a saved model. */
@Command(
    description = "The data is read as the training data was, so its options need no repeating.")
final class PredictCommand extends Subcommand {

  @Parameters(index = "0", paramLabel = "MODEL.zip", description = "What train wrote.")
  private Path zip;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "DATA",
      description = "The latest load, and any future weather.")
  private List<Path> files;

  @Option(
      names = "--horizon",
      paramLabel = "N|SPAN",
      description = "Less far ahead than the model was trained for.")
  private @Nullable String horizon;

  @Option(
      names = "--only",
      paramLabel = "A,B",
      description = "Of a fleet, only these series. Default: all in the data.")
  private List<String> only = new ArrayList<>();

  @Mixin private PeriodOptions period;
  @Mixin private OverrideOptions overrides;
  @Mixin private BandOptions bands;
  @Mixin private ExplainOption explain;
  @Mixin private DataOptions data;
  @Mixin private GroupOptions groups;
  @Mixin private FleetOptions many;
  @Mixin private ComputeOptions machine;
  @Mixin private OutputOptions output;
  @Mixin private ReportOption report;

  @Override
  List<String> examples() {
    return List.of(
        "loadcast predict demand.zip demand.csv",
        "loadcast predict demand.zip demand.csv --join weather.csv --out tomorrow.csv",
        "# Two of a fleet, loading only their models",
        "loadcast predict feeders.zip feeders.csv --only harbour,campus");
  }

  @Override
  boolean isWrittenElsewhere() {
    return many.folderForExecutors().isPresent();
  }

  @Override
  void run(Session session) {
    if (!isWrittenElsewhere()) {
      output.check();
    }
    requireModelFirst();
    List<Double> levels = bands.needed();
    Horizon ahead = period.with(horizon);
    Overrides added = overrides.given();
    Compute compute = machine.resolve(session);
    ForecastOutput forecasts =
        new ForecastOutput(session, output, bands, explain, report, ahead.isUsual());
    if (many.isOnSpark()) {
      predictOnSpark(levels, ahead, forecasts, session);
      return;
    }
    try (ModelArchive archive = ModelArchive.open(zip);
        LocalFleet read =
            LocalFleet.read(
                files,
                SavedModel.reading(archive, data),
                compute,
                session,
                SavedModel.chosen(archive, only))) {
      Set<String> chosen = SavedModel.chosen(archive, only);
      report.reading(read.reading());
      // One --target out of several is still a member of the fleet.
      if (read.isNamed()
          ? archive.isFleet() || archive.isPooled()
          : read.names().stream().anyMatch(archive::has)) {
        chosen.stream()
            .filter(name -> !read.names().contains(name) && !session.failures().containsKey(name))
            .forEach(name -> session.failed(name, "the data has no rows for it."));
        Fleet fleet = read.asNamed();
        FleetModel saved = FleetModel.of(archive).with(added);
        FleetPrediction prediction =
            new FleetPrediction(
                saved.with(groups.given()),
                levels,
                ahead,
                chosen,
                !groups.given().total().isEmpty());
        forecasts.write(true, each -> prediction.run(fleet, each, session));
        return;
      }
      SavedModel.requireSameShape(archive, read.isNamed());
      if (read.names().isEmpty()) {
        throw new InputException(
            "--only chooses among named series, and the data holds one unnamed. Leave it out.");
      }
      if (!groups.given().equals(Grouping.NONE)) {
        throw new InputException(
            "The zip holds one model, not a fleet. Leave out --total, --groups and --reconcile.");
      }
      FittedModel model = archive.model(compute).with(added);
      forecasts.write(
          false,
          each ->
              read.run(
                  (series, share, own) ->
                      FleetPrediction.one(model, series, levels, ahead, Long.MIN_VALUE, own),
                  each));
    }
  }

  private void predictOnSpark(
      List<Double> levels, @Nullable Horizon ahead, ForecastOutput forecasts, Session session) {
    Optional<String> folder = many.folderForExecutors();
    if (!only.isEmpty()) {
      throw new InputException(
          "--only is for one machine. Leave out --spark, or give only those series's data.");
    }
    if (folder.isPresent() && report.file().isPresent()) {
      throw new InputException(
          "--out "
              + folder.get()
              + " is written by the executors, while --report needs the results here. Leave it out, or name a .csv file.");
    }
    try (ModelArchive archive = ModelArchive.open(zip)) {
      SavedModel.requireSameShape(archive, true);
      FleetModel saved = FleetModel.of(archive).with(overrides.given()).with(groups.given());
      FleetPrediction prediction =
          new FleetPrediction(saved, levels, ahead, Set.of(), !groups.given().total().isEmpty());
      Horizon asked =
          Objects.requireNonNullElse(ahead, Horizon.usual()).over(saved.plan().recipe().horizon());
      folder.ifPresent(place -> ForecastOutput.requirePlain(place, bands, explain, output, asked));
      try (Cluster cluster = many.connect(SavedModel.reading(archive, data), machine, session)) {
        cluster.send(zip);
        if (folder.isPresent()) {
          cluster.predictInto(folder.get(), prediction);
          session.tell("Wrote " + folder.get() + ".");
        } else {
          forecasts.write(true, each -> prediction.run(cluster, each, session));
        }
      }
    }
  }

  private void requireModelFirst() {
    Path last = files.get(files.size() - 1);
    if (ModelArchive.isModel(last) && Files.isRegularFile(zip) && !ModelArchive.isModel(zip)) {
      throw new InputException(
          "The model comes before the data, as in: loadcast predict " + last + " " + zip);
    }
  }
}
