package io.loadcast.report;

import io.loadcast.core.Warning;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.evaluate.Metrics;
import io.loadcast.forecast.Basis;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.text.Digits;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How well the models forecast one series's past. The most accurate of them is in the spotlight.
 */
final class BacktestPage {
  /** More points than this are a blur at first sight, so the chart opens on the last of them. */
  private static final int MOST_IN_VIEW = 400;

  /** How the forecasts came about. */
  enum Source {
    ACTUAL_WEATHER,
    NO_WEATHER,
    ISSUED
  }

  private final Unit unit;
  private final boolean issued;
  private final List<RankedResult> field;
  private final RankedResult best;
  private final LoadSeries series;
  private final Measure measure;
  private final Page page;

  private BacktestPage(List<RankedResult> field, boolean issued, Unit unit) {
    this.unit = unit;
    this.issued = issued;
    this.field = field;
    this.best = field.get(0);
    this.series = best.series();
    this.measure = Measure.suiting(best.metrics());
    this.page = new Page(issued ? "Score of issued forecasts" : "Backtest", series.name());
  }

  /** Takes each model's result for the same series and origins. */
  static Page of(List<BacktestResult> results, Source source, Unit unit) {
    return new BacktestPage(RankedResult.field(results), source == Source.ISSUED, unit)
        .build(source == Source.ACTUAL_WEATHER);
  }

  private Page build(boolean actualWeather) {
    addHeading(actualWeather);
    page.add(scores());
    page.add(picture());
    page.thumbnail(Thumbnail.of(best));
    Breakdowns.add(page, field, measure);
    DailyErrors.add(page, field, measure);
    Coverage.add(page, field);
    return page;
  }

  private void addHeading(boolean actualWeather) {
    List<BacktestResult.Window> windows = best.result().windows();
    String horizon = Times.span(series.step(), windows.get(0).forecast().size());
    double error = measure.of(best.metrics());
    RankedResult naive = field.get(field.size() - 1);
    double naiveError =
        naive != best && naive.name().equals(RankedResult.NAIVE)
            ? measure.of(naive.metrics())
            : Double.NaN;
    Optional<String> against = Words.compared(error, naiveError);
    page.summary(
        "Over "
            + Digits.count(windows.size(), "forecast")
            + " of "
            + horizon
            + (issued ? ", " + best.name() : ", the " + best.name() + " model")
            + " was off by "
            + Words.percent(error, 2)
            + " on average"
            + (against.isPresent()
                ? ", against " + Words.percent(naiveError, 2) + " for the naive one."
                : "."));
    page.period("Tested on", series.grid(), best.first(), best.end() - 1);
    Basis basis = windows.get(0).forecast().basis();
    if (basis.issued() != Basis.UNKNOWN) {
      page.fact("First issued", Times.instant(series.grid(), basis.issued()));
    }
    page.fact("Unit", unit.symbol());
    if (actualWeather && !series.archives().isEmpty()) {
      page.fact("Weather", "as it was forecast at each origin");
    } else if (!issued
        && series.drivers().stream().anyMatch(driver -> driver.kind() != Driver.Kind.HOLIDAY)) {
      page.fact(
          "Weather",
          actualWeather
              ? "as it happened, standing in for a perfect forecast"
              : "unknown after each origin");
    }
    page.figure(
        measure + " of " + best.name(),
        Words.percent(error, 2),
        against.map(words -> words + " naive").orElse(measure.meaning()));
    page.figure(
        "Mean absolute error",
        unit.after(Words.number(best.metrics().mae())),
        "bias " + Words.number(best.metrics().bias()));
    for (RankedResult each : field) {
      for (Warning warning : each.result().warnings()) {
        // What several models share is a fault of the data.
        boolean own =
            !issued
                && field.size() > 2
                && field.stream().filter(one -> one.result().warnings().contains(warning)).count()
                    == 1;
        page.warn(List.of((own ? each.name() + ": " : "") + warning.message()));
      }
    }
    page.stand(Measure.MAPE.column(), Measure.MAPE.of(best.metrics()));
    page.stand(Measure.NMAE.column(), best.metrics().nmae());
    page.stand(
        "naive_" + Measure.NMAE.column(),
        Double.isNaN(naiveError) ? Double.NaN : naive.metrics().nmae());
    page.stand("mae", best.metrics().mae());
    page.stand("best_model", best.name());
  }

  private Card scores() {
    List<List<Object>> rows = new ArrayList<>();
    for (RankedResult each : field) {
      Metrics m = each.metrics();
      rows.add(
          Table.row(each.name(), measure.of(m), m.mae(), m.rmse(), m.bias(), m.mase(), m.count()));
    }
    List<String> columns =
        List.of("model", measure.column(), "mae", "rmse", "bias", "mase", "points");
    return new Card(
            "Models side by side",
            measure
                + " is the "
                + measure.meaning()
                + ". A positive bias means that forecasts ran high. The naive model repeats "
                + (series.step().inDays() <= 1 ? "the week" : "the year")
                + " before.")
        .add(TableView.of(columns, rows).metering(measure.column()));
  }

  private Card picture() {
    int count = best.end() - best.first();
    LoadSeries tested = series.tail(series.size() - best.first());
    Axis axis = Axis.time(tested.grid(), count);
    Chart load =
        new Chart(axis, unit.titling("Load"))
            .main()
            .line("Actual", Ink.ACTUAL, Values.of(0, count, tested::load));
    for (RankedResult each : field) {
      load.line(each.name(), each.ink(), Values.of(best.first(), best.end(), each::forecast))
          .hiddenIf(each != best);
    }
    best.addBands(load, best.first(), best.end());
    Chart error =
        new Chart(axis, "Error")
            .strip()
            .level(0)
            .line(
                "Error of " + best.name(),
                Ink.FIRST,
                Values.of(best.first(), best.end(), best::error));
    int inView = series.step().isIntraday() ? series.step().stepsIn(7) : MOST_IN_VIEW;
    boolean overlap = best.metrics().count() > count;
    Card card =
        new Card(
            "Forecast against actual",
            (count > Math.max(inView, MOST_IN_VIEW)
                    ? "It opens on the last " + Times.span(series.step(), inView) + ". "
                    : "")
                + (overlap ? "Where forecasts overlap, the latest is drawn. " : "")
                + "The error is the forecast minus the actual load.");
    for (Chart chart : List.of(load, error)) {
      card.add(
          count > Math.max(inView, MOST_IN_VIEW) ? chart.focus(count - inView, count - 1) : chart);
    }
    return card;
  }
}
