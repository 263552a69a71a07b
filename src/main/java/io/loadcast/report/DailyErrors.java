package io.loadcast.report;

import io.loadcast.evaluate.Metrics;
import io.loadcast.series.DayTypes;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.text.Digits;
import io.loadcast.text.Table;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A backtest day by day: the worst days, and how near each day's peak was in size and in time. */
final class DailyErrors {
  private static final int WORST = 8;

  /** Timing errors are counted by the hour, and those beyond this many share the last bar. */
  private static final int FARTHEST_HOURS = 4;

  private final List<RankedResult> field;
  private final RankedResult best;
  private final LoadSeries series;
  private final Measure measure;
  private final List<Day> days;
  private final boolean intraday;

  private DailyErrors(List<RankedResult> field, Measure measure) {
    this.field = field;
    this.best = field.get(0);
    this.series = best.series();
    this.measure = measure;
    this.intraday = series.step().isIntraday();
    this.days =
        Day.within(series.grid(), best.first(), best.end()).stream()
            .filter(day -> day.isCovered(best::error, series.step()))
            .toList();
  }

  static void add(Page page, List<RankedResult> field, Measure measure) {
    DailyErrors errors = new DailyErrors(field, measure);
    if (!errors.days.isEmpty()) {
      errors.addWorst(page);
      if (errors.intraday) {
        errors.addPeaks(page);
      }
    }
  }

  private double error(Day day) {
    double[] actual = day.values(series::load);
    double error = measure.of(Metrics.of(day.values(best::forecast), actual));
    return Double.isNaN(error) ? 0 : error;
  }

  private void addWorst(Page page) {
    List<Day> worst =
        days.stream()
            .sorted(Comparator.comparingDouble(this::error).reversed())
            .limit(WORST)
            .toList();
    boolean daily = series.step().inDays() <= 1;
    Optional<Driver> temperature = Weather.temperature(series);
    DayTypes types = DayTypes.of(series);
    List<List<Object>> rows = new ArrayList<>();
    for (Day day : worst) {
      String when =
          daily
              ? Times.date(day.date()) + (types.isHoliday(day.date()) ? ", holiday" : "")
              : Times.text(series.grid(), day.from());
      List<Object> row =
          new ArrayList<>(Table.row(when, error(day), Values.mean(day.values(best::error))));
      temperature.ifPresent(
          driver -> row.add(Math.rint(10 * Values.max(day.values(driver::value))) / 10));
      rows.add(row);
    }
    List<String> columns =
        new ArrayList<>(List.of(daily ? "day" : "time", measure.column(), "bias"));
    temperature.ifPresent(driver -> columns.add(intraday ? "warmest" : "temperature"));
    page.heading(daily ? "The worst days" : "The worst forecasts");
    page.add(
        new Card("Largest errors of " + best.name(), "")
            .half()
            .add(TableView.of(columns, rows).metering(measure.column())));
    if (intraday) {
      page.add(closeUp(worst.get(0)));
    }
  }

  private Card closeUp(Day day) {
    Chart chart =
        new Chart(Axis.time(series.grid().startingAt(day.from()), day.to() - day.from()), "Load");
    chart
        .line("Actual", Ink.ACTUAL, day.values(series::load))
        .line(best.name(), best.ink(), day.values(best::forecast));
    best.addBands(chart, day.from(), day.to());
    return new Card("The worst of all: " + Times.date(day.date()), "").half().add(chart);
  }

  /** The forecast's highest value less the actual one, as a percentage of the actual one. */
  private double peakError(RankedResult model, Day day) {
    double actual = Values.max(day.values(series::load));
    return 100 * (Values.max(day.values(model::forecast)) - actual) / Math.abs(actual);
  }

  private double hoursLate(RankedResult model, Day day) {
    return (day.peak(model::forecast) - day.peak(series::load))
        * (double) series.step().amount()
        / 60;
  }

  private double meanPeakError(RankedResult model) {
    return Values.mean(Values.of(days, day -> Math.abs(peakError(model, day))));
  }

  private double shareOnTime(RankedResult model) {
    return 100 * Values.mean(Values.of(days, day -> Math.abs(hoursLate(model, day)) <= 1 ? 1 : 0));
  }

  private void addPeaks(Page page) {
    page.figure(
        "Error in the daily peak",
        Words.percent(meanPeakError(best), 2),
        "timed within an hour on " + Words.percent(shareOnTime(best), 0) + " of days");
    page.heading("Each day's peak");
    page.add(peakSizes());
    page.add(peakTimes());
    List<List<Object>> rows =
        field.stream()
            .map(
                model ->
                    Table.row(
                        model.name(),
                        meanPeakError(model),
                        Values.mean(Values.of(days, day -> peakError(model, day))),
                        60 * Values.mean(Values.of(days, day -> Math.abs(hoursLate(model, day)))),
                        shareOnTime(model)))
            .toList();
    List<String> columns = List.of("model", "error_%", "bias_%", "minutes_off", "within_an_hour_%");
    page.add(
        new Card("Peaks by model", "Means over " + Digits.count(days.size(), "whole day") + ".")
            .add(TableView.of(columns, rows).metering("error_%")));
  }

  private Card peakSizes() {
    LocalDate first = days.get(0).date();
    int[] places =
        days.stream().mapToInt(day -> (int) ChronoUnit.DAYS.between(first, day.date())).toArray();
    Axis axis = Axis.time(TimeGrid.of(first, Step.days(1)), places[places.length - 1] + 1);
    Chart chart = new Chart(axis, "Error, %").level(0);
    chart.bars(best.name(), best.ink(), Values.of(days, day -> peakError(best, day))).at(places);
    return new Card(
            "Error in its size", "Above zero, the peak of " + best.name() + " was too high.")
        .half()
        .add(chart);
  }

  private Card peakTimes() {
    List<String> names =
        IntStream.rangeClosed(-FARTHEST_HOURS, FARTHEST_HOURS)
            .mapToObj(
                h ->
                    (h == FARTHEST_HOURS ? "≥" : h == -FARTHEST_HOURS ? "≤" : "")
                        + (h > 0 ? "+" : "")
                        + h)
            .toList();
    double[] counts = new double[names.size()];
    for (Day day : days) {
      // Towards zero, so that half an hour early and half an hour late fall alike.
      int hours = (int) hoursLate(best, day);
      counts[FARTHEST_HOURS + Math.max(-FARTHEST_HOURS, Math.min(FARTHEST_HOURS, hours))]++;
    }
    return new Card(
            "Error in its timing", "Below zero, the peak of " + best.name() + " came too early.")
        .half()
        .add(
            new Chart(Axis.names(names).titled("Whole hours late"), "Days")
                .bars("Days", best.ink(), counts));
  }
}
