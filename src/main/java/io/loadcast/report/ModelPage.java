package io.loadcast.report;

import io.loadcast.pipeline.ModelSummary;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What a model learned. It draws the tables that it knows by their ids, and prints the rest. */
final class ModelPage {

  private ModelPage() {}

  /** Takes the tables that {@code inspect} prints of a model. */
  static Page of(String series, ModelSummary summary) {
    Page page = new Page("Model", series);
    Map<String, String> facts = new LinkedHashMap<>();
    List<Table> about = List.of(summary.facts());
    about.forEach(
        table ->
            table.rows().forEach(row -> facts.put(row.get(0).toString(), row.get(1).toString())));
    if (facts.keySet().containsAll(List.of("model", "step", "horizon"))) {
      page.summary(
          "The "
              + facts.get("model")
              + " model, which forecasts "
              + facts.get("horizon")
              + " of "
              + facts.get("step")
              + ".");
    }
    for (String key : List.of("model", "trained on", "drivers")) {
      page.stand(key, facts.getOrDefault(key, ""));
    }
    List.of("trained on", "drivers")
        .forEach(key -> page.fact(Words.heading(key), facts.getOrDefault(key, "")));
    variants(summary)
        .forEach(
            (name, its) -> {
              if (!name.isEmpty()) {
                page.heading(Words.heading(name));
              }
              its.forEach(table -> cards(table).forEach(page::add));
            });
    page.heading("How it was made");
    about.forEach(table -> page.add(Card.of(table.titled("Settings and data"))));
    return page;
  }

  /** Each variant's tables, the calendar first, without those that an earlier variant had too. */
  private static Map<String, List<Table>> variants(ModelSummary summary) {
    Map<String, List<Table>> variants = new LinkedHashMap<>();
    Set<Table> seen = new HashSet<>();
    summary
        .variants()
        .forEach(
            (name, tables) -> {
              for (Table table : tables) {
                if (!table.rows().isEmpty() && seen.add(table)) {
                  List<Table> its = variants.computeIfAbsent(name, unused -> new ArrayList<>());
                  its.add(table.id().equals("som_calendar") ? 0 : its.size(), table);
                }
              }
            });
    return variants;
  }

  private static List<Card> cards(Table table) {
    TableColumns columns = new TableColumns(table);
    String title = table.title();
    return switch (table.id()) {
      case "branches" ->
          List.of(
              new Card(title, NetworkDiagram.caption(columns))
                  .half()
                  .add(NetworkDiagram.of(columns)),
              new Card(
                      "What each branch holds",
                      "The more its importance, the more the forecast leans on it.")
                  .half()
                  .add(new TableView(table).metering("importance")));
      case "inputs" ->
          List.of(new Card(title, "").add(new TableView(table).metering("importance")));
      case "training" -> training(columns);
      case "members" ->
          List.of(
              new Card(title, "The forecast is their weighted mean.")
                  .add(new TableView(table).metering("weight")));
      case "grnn_sigma" -> List.of(search(columns, "sigma", "error", Axis::logarithmic));
      case "grnn_lags" -> List.of(search(columns, "lags", "bic", axis -> axis));
      case "som_maps" ->
          List.of(choice(columns, Axis.names(columns.texts("map")), "davies_bouldin"));
      case "som_calendar" ->
          List.of(
              new Card(title, "A day's group comes from its type and its week of the year.")
                  .add(GroupCalendar.of(columns)));
      case "som_groups" -> List.of(new Card(title, "").add(new TableView(table).showing(0)));
      case "grnn" -> List.of(Card.of(transposed(table)).half());
      default -> List.of(Card.of(table));
    };
  }

  private static Table transposed(Table oneRow) {
    List<List<Object>> rows =
        IntStream.range(0, oneRow.columns().size())
            .mapToObj(k -> Table.row(oneRow.columns().get(k), oneRow.rows().get(0).get(k)))
            .toList();
    return new Table(oneRow.id(), oneRow.title(), List.of("property", "value"), rows);
  }

  /** A search along one setting, with what it chose. */
  private static Card search(
      TableColumns trials, String setting, String score, Function<Axis, Axis> scale) {
    TableColumns sorted = trials.sortedBy(setting);
    return choice(
        sorted, scale.apply(Axis.numbers(Words.heading(setting), sorted.numbers(setting))), score);
  }

  private static Card choice(TableColumns trials, Axis axis, String score) {
    double[] scores = trials.numbers(score);
    double[] chosen = trials.numbers("chosen");
    String name = score.equals("davies_bouldin") ? "Index" : Words.heading(score);
    Chart chart = new Chart(axis, name).line(name, Ink.FIRST, scores);
    // Errors far from the best setting would flatten the curve where it matters.
    if (Values.max(scores) > 10 * scores[Values.lowest(scores)]) {
      chart.logarithmic();
    }
    if (Values.max(chosen) > 0) {
      chart.mark(Values.highest(chosen), scores[Values.highest(chosen)], "Chosen");
    }
    return new Card(trials.table().title(), "Lower is better.").half().add(chart);
  }

  private static List<Card> training(TableColumns steps) {
    List<Card> cards = new ArrayList<>();
    cards.add(
        new Card(
                steps.table().title(),
                "The error on the training rows, in the network's scaled unit.")
            .half()
            .add(curves(steps, "rmse", "RMSE").logarithmic()));
    if (Values.any(steps.numbers("gamma"))) {
      cards.add(
          new Card("Gamma", "The number of weights that the data, and not the prior, determine.")
              .half()
              .add(curves(steps, "gamma", "Effective weights").fromZero()));
    }
    return cards;
  }

  private static Chart curves(TableColumns steps, String column, String title) {
    double[] along = Values.known(steps.numbers("step")).distinct().sorted().toArray();
    Chart chart = new Chart(Axis.numbers("Step", along), title);
    int ink = 0;
    for (Map.Entry<String, TableColumns> member : steps.by("member").entrySet()) {

      chart
          .line(member.getKey(), Ink.nth(ink), member.getValue().numbers(column))
          .at(member.getValue().places("step", along));
      chart.hiddenIf(ink++ >= Ink.COUNT);
    }
    return chart;
  }
}
