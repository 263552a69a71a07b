package io.loadcast.cli;

import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.fleet.SeriesForecast;
import io.loadcast.io.LoadData;
import io.loadcast.io.ReadOptions;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.reconcile.Position;
import io.loadcast.report.Inspection;
import io.loadcast.report.Report;
import io.loadcast.report.Unit;
import io.loadcast.screen.LoadScreen;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Period;
import io.loadcast.text.Table;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The option of every command that can also write a page. Without it, nothing here does anything.
 */
final class ReportOption {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with charts, which needs no network.")
  private @Nullable Path file;

  @Option(
      names = "--title",
      paramLabel = "TEXT",
      description = "The page's title. Default: the file's name.")
  private String title = "";

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "The load's unit on the page, such as MW. Default: from its column's heading.")
  private String unit = "";

  private String heading = "";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private final Report report = new Report(Flags::reword);

  Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  void place(String name, Position position) {
    ifAsked(() -> report.place(name, position));
  }

  /** Takes the heading of a fleet's column of load, which may name its unit. */
  void reading(ReadOptions options) {
    heading = options.values().text(io.loadcast.io.option.Option.FOUND_TARGET).orElse("");
  }

  private Unit unitOf(LoadSeries series) {
    return unit.isEmpty()
        ? Unit.inHeading(heading.isEmpty() ? series.name() : heading)
        : new Unit(unit);
  }

  void forecast(SeriesForecast result, List<Double> levels, boolean explained) {
    ifAsked(
        () ->
            report.forecast(
                result.history(),
                result.forecast().keeping(levels),
                result.madeBy(),
                unitOf(result.history()),
                result.model().filter(model -> explained)));
  }

  void score(BacktestResult result) {
    ifAsked(() -> report.score(result, unitOf(result.series())));
  }

  void backtest(BacktestResult result, boolean withActualWeather) {
    ifAsked(() -> report.backtest(result, withActualWeather, unitOf(result.series())));
  }

  void data(LoadData data, List<Period> excluded) {
    ifAsked(
        () ->
            data.series().stream()
                .map(series -> LoadScreen.of(series, excluded))
                .forEach(one -> report.data(one, Inspection.of(data, one))));
  }

  void model(String series, FittedModel model) {
    ifAsked(() -> report.model(series, model.summary()));
  }

  void bench(List<Table> results) {
    ifAsked(() -> report.bench(results));
  }

  /** Writes what was added, with all that the session has heard. */
  void write(Session session, boolean fleet) {
    if (file != null) {
      Map<String, String> failures = new LinkedHashMap<>(session.failures());
      failures.replaceAll((name, reason) -> withoutFolders(reason));
      report.entitle(title);
      report.write(
          file,
          fleet,
          paths(command.positionalParameters())
              .map(path -> String.valueOf(path.getFileName()))
              .toList(),
          Messages.of(
              session.heard().notices().stream().map(this::withoutFolders).toList(),
              session.heard().warnings().stream()
                  .map(w -> new Warning(w.code(), withoutFolders(w.message())))
                  .toList()),
          failures);
      session.tell("Wrote the report to " + file + ".");
    }
  }

  /** Folders are not the business of whoever gets the page, so files go by their names alone. */
  private String withoutFolders(String text) {
    String plain = text;
    for (Path path : paths(command.args()).toList()) {
      plain = plain.replace(path.toString(), String.valueOf(path.getFileName()));
    }
    return plain;
  }

  private static Stream<Path> paths(List<? extends ArgSpec> arguments) {
    return arguments.stream()
        .filter(argument -> List.of(argument.auxiliaryTypes()).contains(Path.class))
        .flatMap(argument -> argument.stringValues().stream())
        .filter(text -> !text.equals("-") && !text.startsWith("/dev/"))
        .map(Path::of);
  }

  private void ifAsked(Runnable addition) {
    if (file != null) {
      addition.run();
    }
  }
}
