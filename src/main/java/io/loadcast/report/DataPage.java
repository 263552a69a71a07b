package io.loadcast.report;

import io.loadcast.screen.Screening;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import io.loadcast.text.Digits;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a series looks like, and what in it looks wrong. */
final class DataPage {
  private final LoadSeries series;
  private final TimeGrid grid;
  private final double[] load;
  private final List<int[]> gaps = new ArrayList<>();
  private final int[] suspects;
  private final Page page;

  private DataPage(Screening screening) {
    this.series = screening.given();
    this.grid = series.grid();
    this.load = series.loads();
    this.suspects =
        screening.findings().stream()
            .flatMapToInt(f -> IntStream.range(f.from(), f.to()))
            .filter(i -> !Double.isNaN(load[i]))
            .distinct()
            .toArray();
    this.page = new Page("Data", series.name());
    for (int i = 0; i < load.length; i++) {
      if (Double.isNaN(load[i])) {
        if (i == 0 || !Double.isNaN(load[i - 1])) {
          gaps.add(new int[] {i, i});
        }
        gaps.get(gaps.size() - 1)[1] = i;
      }
    }
  }

  /** Takes the tables that {@code inspect} prints of this series. */
  static Page of(Screening screening, List<Table> findings) {
    Page page = new DataPage(screening).build();
    if (!findings.isEmpty()) {
      page.heading("What was found");
      findings.stream()
          .filter(table -> !table.rows().isEmpty())
          .forEach(
              table ->
                  page.add(table.columns().size() > 3 ? Card.of(table) : Card.of(table).half()));
    }
    return page;
  }

  private Page build() {
    int missing = load.length - series.readings();
    int peak = Values.highest(load);
    double mean = Values.mean(load);
    page.summary(
        Digits.count(series.readings(), "reading")
            + ", with "
            + (gaps.isEmpty() ? "no gaps" : Digits.count(gaps.size(), "gap"))
            + (suspects.length == 0
                ? ""
                : " and " + Digits.count(suspects.length, "suspect reading"))
            + ". The load peaked "
            + Times.when(grid, peak)
            + ".");
    page.period("Period", grid, 0, load.length - 1);
    page.figure("Peak", Words.number(load[peak]), Times.text(grid, peak));
    page.figure(
        "Mean",
        Words.number(mean),
        mean > 0 ? "load factor " + Words.percent(100 * mean / load[peak], 0) : "");
    page.figure(
        "Missing",
        Digits.text((double) missing),
        Words.percent(100.0 * missing / load.length, 2) + " of the intervals");
    page.figure("Suspect", Digits.text((double) suspects.length), "set aside by the models");
    page.add(picture());
    Patterns.add(page, series);
    page.stand(FleetPage.FAULTY, 100.0 * (missing + suspects.length) / load.length);
    page.stand("readings", series.readings());
    page.stand("gaps", gaps.size());
    page.stand("suspect", suspects.length);
    page.stand("peak", load[peak]);
    return page;
  }

  private Card picture() {
    Axis axis = Axis.time(grid, load.length);
    Chart chart = new Chart(axis, "Load").main();
    if (suspects.length > 0) {
      chart
          .dots("Suspect", Ink.ALERT, Arrays.stream(suspects).mapToDouble(series::load).toArray())
          .at(suspects);
    }
    chart.line("Load", Ink.FIRST, load);
    if (!gaps.isEmpty()) {
      chart.spans("Gap", Ink.nth(1), gaps);
    }
    Card card = new Card("Every reading", "").add(chart);
    Weather.strips(series, axis, load.length).forEach(card::add);
    return card;
  }
}
