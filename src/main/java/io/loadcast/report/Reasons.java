package io.loadcast.report;

import io.loadcast.forecast.Forecast;
import io.loadcast.pipeline.Explanation;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The cards that explain a forecast: its parts, and why it differs from the days before. */
final class Reasons {
  private static final List<String> CHANGING =
      Explanation.PARTS.subList(1, Explanation.PARTS.size());

  private Reasons() {}

  /** {@code whole} runs from the end of the history. */
  static List<Card> of(FittedModel model, LoadSeries history, Forecast whole, Unit unit) {
    Forecast forecast = whole.delivered();
    Explanation explanation = new Explanation(model, history, forecast);
    Map<String, double[]> parts = explanation.parts();
    Chart chart =
        new Chart(Axis.time(forecast.grid(), forecast.size()), unit.titling("Part")).level(0);
    List<String> active =
        CHANGING.stream()
            .filter(name -> Arrays.stream(parts.get(name)).anyMatch(value -> value != 0))
            .toList();
    active.forEach(
        name ->
            chart.line(
                Words.heading(name),
                Ink.nth(active.indexOf(name)),
                Objects.requireNonNull(parts.get(name))));
    List<Card> cards = new ArrayList<>();
    if (forecast.size() > 1 && !active.isEmpty()) {
      cards.add(
          new Card(
                  "What the forecast is made of",
                  "These parts add to a level of "
                      + unit.after(Words.number(mean(parts, "level", forecast.size())))
                      + ". Weather is the effect of its departure from the recent mean, and recent is that of the last week.")
              .add(chart));
    }
    if (forecast.grid().step().inDays() <= 1) {
      changes(explanation, parts, history, whole, unit).ifPresent(cards::add);
    }
    return cards;
  }

  private static Optional<Card> changes(
      Explanation explanation,
      Map<String, double[]> parts,
      LoadSeries history,
      Forecast whole,
      Unit unit) {
    Forecast forecast = whole.delivered();
    int steps = Math.min(forecast.size(), forecast.grid().step().stepsIn(1));
    int first = history.size() + forecast.lead(0) - 1;
    List<String> causes =
        Stream.concat(CHANGING.stream(), Stream.of("unexplained", "whole change")).toList();
    List<List<Object>> rows =
        causes.stream()
            .<List<Object>>map(cause -> new ArrayList<>(List.of(Words.heading(cause))))
            .toList();
    List<String> columns = new ArrayList<>(List.of("cause"));
    for (int days : new int[] {1, 7}) {
      int from = history.grid().daysBefore(first, days);
      // Where that day has not been read yet, its forecast stands in.
      double then =
          Values.mean(
              Values.of(
                  from,
                  from + steps,
                  i -> i < history.size() ? history.load(i) : whole.value(i - history.size())));
      explanation
          .daysEarlier(days)
          .filter(unused -> !Double.isNaN(then))
          .ifPresent(
              earlier -> {
                columns.add(days == 1 ? "from_the_day_before" : "from_a_week_before");
                double change = Values.mean(Values.of(0, steps, forecast::value)) - then;
                double left = change;
                for (int k = 0; k < CHANGING.size(); k++) {
                  double part =
                      mean(parts, CHANGING.get(k), steps) - mean(earlier, CHANGING.get(k), steps);
                  rows.get(k).add(part);
                  left -= part;
                }
                rows.get(CHANGING.size()).add(left);
                rows.get(CHANGING.size() + 1).add(change);
              });
    }
    List<List<Object>> shown =
        rows.stream()
            .filter(
                row -> row.stream().anyMatch(cell -> cell instanceof Double value && value != 0))
            .toList();
    return shown.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Card(
                    "Why " + Times.date(forecast.grid().localTime(0).toLocalDate()) + " differs",
                    unit.titling("The change in the day's mean load")
                        + ", by cause. Unexplained is what the model missed on the earlier day.")
                .add(TableView.of(columns, shown)));
  }

  private static double mean(Map<String, double[]> parts, String name, int steps) {
    return Values.mean(Arrays.copyOf(Objects.requireNonNull(parts.get(name)), steps));
  }
}
