package io.loadcast.cli;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.FleetPlan;
import io.loadcast.fleet.LocalFleet;
import io.loadcast.fleet.Outlook;
import io.loadcast.fleet.Total;
import io.loadcast.fleet.TotalBands;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.LoadData;
import io.loadcast.io.LoadFiles;
import io.loadcast.models.FittedModel;
import io.loadcast.series.LoadSeries;
import io.loadcast.store.ModelArchive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Forecasts with a saved model. */
@Command(
    description = "The data is read as the training data was, so its options need no repeating.")
final class PredictCommand extends Subcommand {
  /** With fewer of a fleet's series than this, the errors of its total are no guide. */
  private static final double LEAST_SHARE_OF_TOTAL = 0.9;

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

  @Option(
      names = "--total",
      paramLabel = "NAME",
      description = "Add the sum of the series. Default: as in training.")
  private String total = "";

  @Mixin private BandOptions bands;
  @Mixin private DataOptions data;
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
  void run(Session session) {
    output.check();
    requireModelFirst();
    List<Double> levels = bands.levels();
    Compute compute = machine.resolve(session);
    ForecastOutput forecasts = new ForecastOutput(session, output, bands, report);
    try (ModelArchive archive = ModelArchive.open(zip)) {
      Set<String> chosen = SavedModel.chosen(archive, only);
      LoadData read = LoadFiles.readAll(files, SavedModel.reading(archive, data), session);
      // One --target out of several is still a member of the fleet.
      if (archive.isFleet() && (read.isFleet() || archive.has(read.single().name()))) {
        List<LoadSeries> members = members(read, chosen, session);
        Fleet fleet = LocalFleet.of(members, read.options(), compute, session, session::failed);
        forecasts.write(true, each -> predictAll(archive, fleet, members.size(), each, forecasts));
        return;
      }
      SavedModel.requireSameShape(archive, read.isFleet());
      if (!total.isEmpty()) {
        throw new InputException(
            "--total " + total + ": the zip holds one model, not a fleet. Leave it out.");
      }
      FittedModel model = archive.model(compute);
      forecasts.write(
          false, each -> each.accept(cut(Outlook.of(read.single(), model, levels, session))));
    }
  }

  private void requireModelFirst() {
    Path last = files.get(files.size() - 1);
    if (ModelArchive.isModel(last) && Files.isRegularFile(zip) && !ModelArchive.isModel(zip)) {
      throw new InputException(
          "The model comes before the data, as in: loadcast predict " + last + " " + zip);
    }
  }

  private static List<LoadSeries> members(LoadData read, Set<String> chosen, Session session) {
    Predicate<String> wanted = name -> chosen.isEmpty() || chosen.contains(name);
    Set<String> absent = new LinkedHashSet<>(chosen);
    read.series().forEach(series -> absent.remove(series.name()));
    read.failures().keySet().forEach(absent::remove);
    absent.forEach(name -> session.failed(name, "the data has no rows for it."));
    read.failures().entrySet().stream()
        .filter(failure -> wanted.test(failure.getKey()))
        .forEach(failure -> session.failed(failure.getKey(), failure.getValue()));
    return read.series().stream().filter(series -> wanted.test(series.name())).toList();
  }

  private void predictAll(
      ModelArchive archive,
      Fleet fleet,
      int count,
      Consumer<Outlook> each,
      ForecastOutput forecasts) {
    Session session = forecasts.session();
    FleetPlan plan = FleetPlan.of(archive);
    String name = total.isEmpty() ? plan.total() : total;
    int trained = archive.series().size();
    Total sum = new Total(name);
    AtomicInteger done = new AtomicInteger();
    fleet.run(
        (series, share, listener) ->
            cut(Outlook.of(series, archive.model(series.name(), share), bands.levels(), listener)),
        name.isEmpty() ? each : each.andThen(sum::add).andThen(unused -> done.incrementAndGet()));
    if (only.isEmpty() && count + session.failures().size() < trained) {
      session.notice(
          "The zip has models for " + trained + " series, and the data has only " + count + ".");
    }
    if (name.isEmpty()) {
      return;
    }
    String part = done + " of the zip's " + trained + " series";
    if (done.get() >= LEAST_SHARE_OF_TOTAL * trained) {
      each.accept(forecasts.summed(sum, plan.bands()));
    } else if (total.isEmpty()) {
      session.notice(
          name + " is left out, with only " + part + " forecast. To sum those, pass --total NAME.");
    } else {
      session.notice(
          name
              + " sums only "
              + part
              + ", so its bands are empty. Train on those to calibrate them.");
      each.accept(forecasts.summed(sum, TotalBands.NONE));
    }
  }

  private Outlook cut(Outlook outlook) {
    if (horizon == null) {
      return outlook;
    }
    int steps = Horizon.parse(horizon).stepsOf(outlook.history().step());
    if (steps > outlook.forecast().size()) {
      throw new InputException(
          "--horizon "
              + horizon
              + ": the model was trained for "
              + outlook.forecast().size()
              + " steps. Ask for no more, or train one with this --horizon.");
    }
    return outlook.first(steps);
  }
}
