package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.core.Warning;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.forecast.Forecast;
import io.loadcast.io.LoadData;
import io.loadcast.reconcile.Position;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Period;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Scores forecasts that were already issued. */
@Command(
    description =
        "A file of forecasts has a column of times and one of forecasts, and may have bands such as lower_80"
            + " and upper_80, and the columns series, model and origin. The readings come last.")
final class ScoreCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FORECASTS... DATA",
      hideParamSyntax = true,
      description = "Files of forecasts, and then the file of readings.")
  private List<Path> files;

  @Option(
      names = "--forecast",
      paramLabel = "COLUMN",
      description = "The column of forecasts, where its name does not say so.")
  private String column = "";

  @Option(names = "--by-lead", description = "Also give the metrics at each lead.")
  private boolean byLead;

  @Mixin private OverrideOptions.Exclusions exclusions;
  @Mixin private DataOptions data;
  @Mixin private OutputOptions output;
  @Mixin private ReportOption report;

  @Override
  List<String> examples() {
    return List.of(
        "loadcast score bids/*.csv demand.csv",
        "# Ours against a vendor's, with a page to send",
        "loadcast score ours.csv vendor.csv demand.csv --report score.html");
  }

  @Override
  void run(Session session) {
    output.check();
    if (files.size() < 2) {
      throw new InputException(
          "score needs the forecasts and then the readings, as in: " + examples().get(0));
    }
    LoadData read = data.read(files.subList(files.size() - 1, files.size()), List.of(), session);
    read.failures().forEach(session::failed);
    report.reading(read.options());
    ForecastSources sources =
        new ForecastSources(files.subList(0, files.size() - 1), column, read.options(), session);
    Map<String, Scores> scores = new LinkedHashMap<>();
    for (LoadSeries series : read.series()) {
      Map<String, List<Forecast>> issued = sources.of(series, read.isFleet());
      if (issued.isEmpty()) {
        session.notice(series.name() + " has no forecasts, and is not scored.");
      }
      LoadSeries shared =
          shared(Period.blanked(exclusions.given().excluded(), series), issued.values(), session);
      issued.forEach(
          (name, forecasts) -> {
            BacktestResult result = BacktestResult.of(name, shared, forecasts);
            result
                .warnings()
                .forEach(
                    one ->
                        session.warning(
                            read.isFleet()
                                ? new Warning(one.code(), series.name() + ", " + one.message())
                                : one));
            report.score(result);
            scores.computeIfAbsent(name, Scores::new).add(result, Position.SERIES);
          });
    }
    if (scores.isEmpty()) {
      throw new InputException(
          "The forecasts name none of the readings' series. Spell the names alike.");
    }
    ScoreTables tables = new ScoreTables(List.copyOf(scores.values()), read.isFleet(), byLead, "");
    output.stream(session, tables.readable(), tables.whole());
    tables.remarks().forEach(session::notice);
    report.write(session, read.isFleet());
  }

  /** The readings without those that only some sources forecast, so that all meet the same test. */
  private static LoadSeries shared(
      LoadSeries series, Collection<List<Forecast>> sources, Session session) {
    int[] counts = new int[series.size()];
    for (List<Forecast> source : sources) {
      source.stream()
          .flatMapToInt(
              one -> {
                int start = series.grid().ceiling(one.grid().epochSecond(0));
                return IntStream.range(0, one.size())
                    .filter(i -> !Double.isNaN(one.value(i) + series.load(start + i)))
                    .map(i -> start + i);
              })
          .distinct()
          .forEach(index -> counts[index]++);
    }
    if (IntStream.of(counts).allMatch(count -> count == 0 || count == sources.size())) {
      return series;
    }
    if (IntStream.of(counts).noneMatch(count -> count == sources.size())) {
      session.notice("The sources have no time in common, so each is scored on its own times.");
      return series;
    }
    session.notice("The sources are compared only on the times that all of them forecast.");
    return series.withLoad(
        IntStream.range(0, counts.length)
            .mapToDouble(
                i -> counts[i] == 0 || counts[i] == sources.size() ? series.load(i) : Double.NaN)
            .toArray());
  }
}
