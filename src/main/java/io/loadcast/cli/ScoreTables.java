package io.loadcast.cli;

import io.loadcast.evaluate.Metrics;
import io.loadcast.evaluate.Metrics.BandScore;
import io.loadcast.forecast.Band;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays out a backtest's metrics: as one wide table for programs, and narrower ones for people. */
final class ScoreTables {
  private static final String ALL_SERIES = "(all)";
  private static final int WORST_NAMED = 3;
  private static final List<String> ERRORS =
      List.of("points", "mape", "mae", "rmse", "bias", "sde", "nmae", "nrmse", "nbias", "mase");

  private final List<Scores> models;
  private final boolean fleet;
  private final boolean byLead;
  private final String weather;

  /** One row's metrics, and what they are of. A lead of 0 stands for all leads. */
  private record Line(String series, String model, int lead, Metrics metrics) {}

  /**
   * {@code weather} is what the forecasts knew of it: {@code actual}, {@code forecast} or {@code
   * none}, or empty.
   */
  ScoreTables(List<Scores> models, boolean fleet, boolean byLead, String weather) {
    this.models = models;
    this.fleet = fleet;
    this.byLead = byLead;
    this.weather = weather;
  }

  /** Every figure. The lead is empty in a row of all leads. */
  Table whole() {
    return table(
        "metrics",
        "Metrics",
        join(overall(), leads()),
        byLead,
        join(join(List.of("weather"), ERRORS), join(List.of("zeros"), bandColumns())),
        m ->
            join(
                join(List.of(weather), errors(m, Double.NaN)), join(List.of(m.zeros()), bands(m))));
  }

  List<Table> readable() {
    String title =
        switch (weather) {
          case "actual" -> "Errors, with the actual weather as a perfect weather forecast";
          case "forecast" -> "Errors, with the weather forecasts as they were issued";
          case "none" -> "Errors, with no future weather";
          default -> "Errors of the forecasts as they were issued";
        };
    List<Table> tables = new ArrayList<>();
    addPair(tables, "", title, "Bands", overall(), false);
    if (byLead) {
      addPair(tables, "_by_lead", "Errors by lead", "Bands by lead", leads(), true);
    }
    return tables;
  }

  /** Sentences that name the worst series, and say why a figure is missing. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    Metrics first = models.get(0).overall();
    if (first.zeros() > 0) {
      remarks.add(
          "MAPE is undefined where an actual value is zero, as "
              + first.zeros()
              + " of the "
              + first.count()
              + (first.zeros() == 1 ? " is" : " are")
              + ". Read NMAE or MASE instead.");
    }
    for (Scores scores : models) {
      if (scores.worstFirst().size() > 1) {
        remarks.add(worst(scores));
      }
    }
    return remarks;
  }

  private static String worst(Scores scores) {
    return scores.worstFirst().stream()
        .limit(Math.min(WORST_NAMED, scores.worstFirst().size() / 2))
        .map(entry -> String.format(Locale.ROOT, "%s (%.2f%%)", entry.getKey(), entry.getValue()))
        .collect(
            Collectors.joining(
                ", ",
                "Worst series for "
                    + scores.model()
                    + (scores.ranksByMape() ? ", by MAPE: " : ", by NMAE: "),
                "."));
  }

  private void addPair(
      List<Table> tables, String id, String errors, String bands, List<Line> lines, boolean leads) {
    tables.add(table("errors" + id, errors, lines, leads, ERRORS, m -> errors(m, "undefined")));
    if (!bandColumns().isEmpty()) {
      tables.add(table("bands" + id, bands, lines, leads, bandColumns(), ScoreTables::bands));
    }
  }

  private Table table(
      String id,
      String title,
      List<Line> lines,
      boolean leads,
      List<String> figures,
      Function<Metrics, List<Object>> cells) {
    List<List<Object>> rows = new ArrayList<>();
    for (Line line : lines) {
      Object lead = line.lead() == 0 ? (Object) Double.NaN : (Object) line.lead();
      rows.add(join(keys(line.series(), line.model(), lead, leads), cells.apply(line.metrics())));
    }
    return new Table(id, title, join(keys("series", "model", "lead", leads), figures), rows);
  }

  private <T> List<T> keys(T series, T model, T lead, boolean leads) {
    return join(fleet ? List.of(series, model) : List.of(model), leads ? List.of(lead) : List.of());
  }

  /** Each series with its models side by side, then each level, and all of the series together. */
  private List<Line> overall() {
    List<Line> lines = new ArrayList<>();
    if (fleet) {
      Map<String, List<Line>> bySeries = new LinkedHashMap<>();
      for (Scores scores : models) {
        scores
            .bySeries()
            .forEach((name, metrics) -> add(new Line(name, scores.model(), 0, metrics), bySeries));
      }
      for (Scores scores : models) {
        scores
            .byLevel()
            .forEach(
                (level, metrics) ->
                    add(new Line("(" + level + ")", scores.model(), 0, metrics), bySeries));
      }
      bySeries.values().forEach(lines::addAll);
    }
    models.forEach(scores -> lines.add(new Line(ALL_SERIES, scores.model(), 0, scores.overall())));
    return lines;
  }

  private static void add(Line line, Map<String, List<Line>> bySeries) {
    bySeries.computeIfAbsent(line.series(), unused -> new ArrayList<>()).add(line);
  }

  private List<Line> leads() {
    List<Line> lines = new ArrayList<>();
    for (Scores scores : byLead ? models : List.<Scores>of()) {
      for (int i = 0; i < scores.byLead().size(); i++) {
        lines.add(
            new Line(ALL_SERIES, scores.model(), scores.firstLead() + i, scores.byLead().get(i)));
      }
    }
    return lines;
  }

  private static List<Object> errors(Metrics m, Object undefined) {
    Object mape = m.zeros() > 0 ? undefined : m.mape().orElse(Double.NaN);
    return Table.row(
        m.count(), mape, m.mae(), m.rmse(), m.bias(), m.sde(), m.nmae(), m.nrmse(), m.nbias(),
        m.mase());
  }

  private List<String> bandColumns() {
    return models.get(0).byLead().get(0).bands().stream()
        .map(BandScore::level)
        .map(Band::label)
        .flatMap(level -> Stream.of("coverage_" + level, "width_" + level, "pinball_" + level))
        .toList();
  }

  private static List<Object> bands(Metrics metrics) {
    return metrics.bands().stream()
        .<Object>flatMap(band -> Stream.of(band.coverage(), band.width(), band.pinball()))
        .toList();
  }

  private static <T> List<T> join(List<? extends T> first, List<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }
}
