package io.loadcast.report;

import io.loadcast.evaluate.Metrics;
import io.loadcast.forecast.Band;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.List;

/** Whether a backtest's bands held as many outcomes as they promised. */
final class Coverage {
  private Coverage() {}

  static void add(Page page, List<RankedResult> field) {
    RankedResult best = field.get(0);
    List<Metrics.BandScore> bands = best.metrics().bands();
    if (bands.isEmpty() || Double.isNaN(bands.get(0).coverage())) {
      return;
    }
    page.figure(
        Words.band(bands.get(0).level()) + " held",
        Words.percent(bands.get(0).coverage(), 1),
        bands.stream()
            .skip(1)
            .reduce((a, b) -> b)
            .map(
                band ->
                    "the "
                        + Words.band(band.level())
                        + " held "
                        + Words.percent(band.coverage(), 1))
            .orElse("of the outcomes"));
    page.heading("The bands");
    List<List<Object>> rows = new ArrayList<>();
    for (RankedResult each : field) {
      for (Metrics.BandScore band : each.metrics().bands()) {
        rows.add(
            Table.row(
                each.name(),
                Band.label(band.level()) + "%",
                band.coverage(),
                band.width(),
                band.pinball()));
      }
    }
    page.add(
        new Card("Coverage", "The share of outcomes held. A lower pinball loss is better.")
            .half()
            .add(TableView.of(List.of("model", "band", "held_%", "width", "pinball"), rows)));
    List<Metrics> leads = best.result().metricsByLead();
    // One origin gives each lead a coverage of all or nothing.
    if (leads.size() > 1 && best.result().windows().size() > 1) {
      Chart chart = new Chart(Breakdowns.leads(best.series().step(), leads.size()), "Held, %");
      for (int k = 0; k < bands.size(); k++) {
        int band = k;
        chart.level(bands.get(k).level());
        chart.line(
            Words.band(bands.get(k).level()),
            Ink.nth(k),
            Values.of(leads, lead -> lead.bands().get(band).coverage()));
      }
      page.add(
          new Card(
                  "Coverage of " + best.name() + " by lead",
                  "The level lines are what each band promised.")
              .half()
              .add(chart));
    }
  }
}
