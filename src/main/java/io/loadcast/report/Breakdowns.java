package io.loadcast.report;

import io.loadcast.series.Step;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** A backtest's error by lead, hour, weekday and month. A split with one part is left out. */
final class Breakdowns {
  private static final int MOST_BARS = 36;

  private final List<RankedResult> field;
  private final Measure measure;
  private final List<Card> cards = new ArrayList<>();
  private final LocalDateTime[] times;
  private final int first;

  private Breakdowns(List<RankedResult> field, Measure measure) {
    RankedResult best = field.get(0);
    this.field = field;
    this.measure = measure;
    this.first = best.first();
    this.times =
        IntStream.range(first, best.end())
            .mapToObj(best.series().grid()::localTime)
            .toArray(LocalDateTime[]::new);
  }

  static void add(Page page, List<RankedResult> field, Measure measure) {
    Breakdowns all = new Breakdowns(field, measure);
    Step step = field.get(0).series().step();
    all.byLead(step);
    all.by(
        "hour of the day",
        LocalDateTime::getHour,
        hour -> String.format(Locale.ROOT, "%02d:00", hour));
    if (step.inDays() <= 1) {
      all.by("weekday", time -> time.getDayOfWeek().getValue() - 1, Times.WEEKDAYS::get);
    }
    all.by("month", time -> time.getMonth().getValue() - 1, Times.MONTHS::get);
    if (!all.cards.isEmpty()) {
      page.heading("Where the errors fall");
      all.cards.forEach(card -> page.add(card.half()));
    }
  }

  /** The axis of a backtest's leads. */
  static Axis leads(Step step, int count) {
    return Axis.numbers(
            "Lead, in steps of " + Times.span(step, 1), Values.of(1, count + 1, lead -> lead))
        .naming(
            IntStream.rangeClosed(1, count)
                .mapToObj(lead -> Times.span(step, lead) + " ahead")
                .toList());
  }

  private void byLead(Step step) {
    int count = field.get(0).result().metricsByLead().size();
    if (count > 1) {
      Chart chart = new Chart(leads(step, count), measure.axisTitle()).fromZero();
      field.forEach(
          each ->
              chart.line(
                  each.name(), each.ink(), Values.of(each.result().metricsByLead(), measure::of)));
      cards.add(new Card("By lead", "").add(chart));
    }
  }

  private void by(String what, ToIntFunction<LocalDateTime> key, IntFunction<String> name) {
    int[] keys = Arrays.stream(times).mapToInt(key).toArray();
    List<Integer> parts = Arrays.stream(keys).distinct().sorted().boxed().toList();
    if (parts.size() < 2) {
      return;
    }
    Chart chart =
        new Chart(Axis.names(parts.stream().map(name::apply).toList()), measure.axisTitle())
            .fromZero();
    for (RankedResult each : field) {
      double[] errors =
          Values.of(
              parts,
              part -> measure.of(each.result().metrics(index -> keys[index - first] == part)));
      if (parts.size() * field.size() > MOST_BARS) {
        chart.line(each.name(), each.ink(), errors);
      } else {
        chart.bars(each.name(), each.ink(), errors);
      }
    }
    cards.add(new Card("By " + what, "").add(chart));
  }
}
