package io.loadcast.cli;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.fleet.FleetModel;
import io.loadcast.io.LoadData;
import io.loadcast.io.ReadOptions;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Provenance;
import io.loadcast.reconcile.Grouping;
import io.loadcast.report.Inspection;
import io.loadcast.series.Period;
import io.loadcast.store.ModelArchive;
import io.loadcast.text.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows what was understood of some data, or what a model learned. */
@Command(
    description =
        "For data: its columns, span, gaps and correlations. For a zip: its settings, its members"
            + " and what each of them learned.")
final class InspectCommand extends Subcommand {
  /** Long tables that exist to be drawn. The terminal shows them only under --verbose. */
  private static final Set<String> FOR_CHARTS = Set.of("som_calendar", "training");

  @Parameters(
      arity = "1..*",
      paramLabel = "DATA|MODEL.zip",
      description = "Files of load, or one model.")
  private List<Path> files;

  @Option(
      names = "--only",
      paramLabel = "A,B",
      description = "Of a fleet's zip, explain the models of these series.")
  private List<String> only = new ArrayList<>();

  @Mixin private OverrideOptions.Exclusions exclusions;
  @Mixin private DataOptions data;
  @Mixin private OutputOptions output;
  @Mixin private ReportOption report;

  @Override
  List<String> examples() {
    return List.of(
        "loadcast inspect demand.csv",
        "loadcast inspect demand.zip --report model.html",
        "# One model of a fleet",
        "loadcast inspect feeders.zip --only harbour");
  }

  @Override
  void run(Session session) {
    output.check();
    Optional<Path> zip = files.stream().filter(ModelArchive::isModel).findFirst();
    if (zip.isEmpty()) {
      inspectData(session);
    } else if (files.size() > 1) {
      throw new InputException(zip.get() + " is a model. Inspect it alone, without other files.");
    } else {
      try (ModelArchive archive = ModelArchive.open(zip.get())) {
        inspectZip(archive, session);
      }
    }
  }

  private void inspectData(Session session) {
    if (!only.isEmpty()) {
      throw new InputException(
          "--only chooses among the models of a fleet's zip. Leave it out for data.");
    }
    LoadData read = data.read(files, List.of(), session);
    read.failures().forEach(session::failed);
    List<Period> excluded = exclusions.given().excluded();
    output.write(session, Inspection.of(read, excluded));
    report.data(read, excluded);
    report.write(session, read.isFleet());
  }

  private void inspectZip(ModelArchive archive, Session session) {
    FleetModel saved = FleetModel.of(archive);
    List<String> chosen = PredictCommand.chosen(saved, only);
    saved.withOnly(chosen);
    List<Table> tables = new ArrayList<>();
    if (!archive.isFleet()) {
      FittedModel model = archive.model(Compute.cpu());
      tables.addAll(model.summary().tables());
      report.model(String.valueOf(files.get(0).getFileName()), model);
    } else if (chosen.isEmpty()) {
      tables.addAll(overview(archive, saved, session));
      session.tell("--only NAME explains one series's model.");
    }
    for (String name : archive.isFleet() ? chosen : List.<String>of()) {
      FittedModel model = archive.model(name, Compute.cpu());
      model
          .summary()
          .tables()
          .forEach(table -> tables.add(table.titled(name + ": " + table.title())));
      report.model(name, model);
    }
    archive
        .reading()
        .map(ReadOptions::restore)
        .ifPresent(options -> tables.add(options.describe()));
    if (!output.hasOut() && output.summaryFormat() == Format.TABLE && !session.isVerbose()) {
      tables.removeIf(table -> FOR_CHARTS.contains(table.id()));
    }
    output.write(session, tables);
    report.write(session, archive.isFleet());
  }

  private List<Table> overview(ModelArchive archive, FleetModel saved, Session session) {
    List<List<Object>> rows = new ArrayList<>();
    for (String name : archive.series()) {
      session.progress("Series", rows.size(), archive.series().size());
      FittedModel model = archive.model(name, Compute.cpu());
      Provenance training = model.provenance();
      rows.add(Table.row(name, training.first(), training.last(), training.readings()));
      report.model(name, model);
    }
    FittedModel sample = saved.sample();
    Grouping grouping = saved.grouping();
    List<List<Object>> facts =
        List.of(
            Table.row("series", Integer.toString(saved.series().size())),
            Table.row("model", sample.name()),
            Table.row("horizon", sample.horizon() + " steps"),
            Table.row("seed", Long.toString(sample.provenance().seed())),
            Table.row("total", grouping.total().isEmpty() ? "none" : grouping.total()),
            Table.row(
                "groups",
                grouping.columns().isEmpty()
                    ? "none"
                    : String.join(", ", grouping.columns())
                        + (grouping.usesMinT() ? " (MinT)" : " (bottom-up)")));
    return List.of(
        new Table("fleet", "Fleet", List.of("property", "value"), facts),
        new Table("series", "Training data", List.of("series", "first", "last", "readings"), rows));
  }
}
