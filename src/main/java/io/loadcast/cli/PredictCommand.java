package io.loadcast.cli;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.FleetModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.ReadOptions;
import io.loadcast.store.ModelArchive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
    Compute compute = many.compute(machine, session);
    try (FleetModel saved = FleetModel.read(zip)) {
      predict(saved.withCompute(compute), session);
    }
  }

  /** The same for a client of the server, whose options may name no file. */
  void answer(FleetModel saved, Session session) {
    data.refuseFiles();
    predict(saved, session);
  }

  private void predict(FleetModel saved, Session session) {
    List<Double> levels = bands.needed();
    Horizon ahead = period.with(horizon);
    ReadOptions reading = data.given();
    ForecastOutput forecasts =
        new ForecastOutput(session, output, bands, explain, report, ahead.isUsual());
    FleetModel model =
        groups
            .appliedTo(overrides.appliedTo(saved))
            .withOnly(chosen(saved, only))
            .withListener(session);
    if (many.isOnSpark()) {
      predictOnSpark(model, ahead, forecasts, session);
      return;
    }
    try (Fleet fleet = model.readData(files, reading)) {
      report.reading(fleet.reading());
      forecasts.write(fleet.isNamed(), each -> model.forecast(fleet, levels, ahead, each));
    }
  }

  /** The series that {@code --only} names, in a list or one by one. A name may hold a comma. */
  static List<String> chosen(FleetModel saved, List<String> only) {
    return only.stream()
        .flatMap(
            given ->
                saved.series().contains(given)
                    ? Stream.of(given)
                    : Stream.of(given.split(" *, *", -1)))
        .distinct()
        .toList();
  }

  private void predictOnSpark(
      FleetModel model, Horizon ahead, ForecastOutput forecasts, Session session) {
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
    Horizon asked = ahead.over(model.sample().asked());
    folder.ifPresent(place -> ForecastOutput.requirePlain(place, bands, explain, output, asked));
    try (Cluster cluster =
        many.connect(model.readOptions().overriddenBy(data.given()), machine, session)) {
      cluster.send(zip);
      if (folder.isPresent()) {
        cluster.predictInto(folder.get(), model, bands.needed(), ahead);
        session.tell("Wrote " + folder.get() + ".");
      } else {
        forecasts.write(true, each -> model.forecast(cluster, bands.needed(), ahead, each));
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
