package io.loadcast.report;

import io.loadcast.core.Warning;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Basis;
import io.loadcast.forecast.Forecast;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.text.Digits;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A forecast, for someone who has to act on it: the peak first, then the picture and the figures.
 */
final class ForecastPage {
  private static final int FEWEST_PAST_STEPS = 36;
  private static final int MOST_ROWS_SHOWN = 50;

  private final LoadSeries recent;
  private final Forecast forecast;
  private final TimeGrid grid;
  private final double[] values;
  private final List<Band> bands;
  private final int peak;
  private final Digits digits;

  /** The load a whole number of weeks or years before each step, and how long ago that is. */
  private final double[] earlier;

  private final String ago;
  private final Page page;
  private final Unit unit;

  /** The steps between the last reading and the period that was asked for. */
  private final double[] leadUp;

  private ForecastPage(LoadSeries history, Forecast whole, Unit unit) {
    this.forecast = whole.delivered();
    this.unit = unit;
    this.leadUp = Arrays.copyOf(whole.values(), whole.size() - forecast.size());
    Step step = history.step();
    this.recent =
        history.tail(Math.max(4 * step.season(), 3 * Math.max(FEWEST_PAST_STEPS, forecast.size())));

    this.grid = forecast.grid();
    this.values = forecast.values();
    this.bands = forecast.bands().stream().filter(band -> !Double.isNaN(band.lower(0))).toList();
    this.peak = Values.highest(values);
    this.digits = Digits.of(values);
    int back = step.season() * ((whole.size() - 1) / step.season() + 1);
    int days = (int) Math.round(back * step.inDays());
    this.earlier =
        Values.of(
            0,
            values.length,
            i -> history.load(history.grid().daysBefore(history.size() + leadUp.length + i, days)));
    int seasons = back / step.season();
    String season = step.inDays() <= 1 ? "week" : "year";
    this.ago =
        (step.inDays() > 366
                ? Times.span(step, back)
                : seasons == 1 ? "a " + season : Digits.count(seasons, season))
            + " earlier";
    this.page = new Page("Load forecast", history.name());
  }

  static Page of(
      LoadSeries history,
      Forecast forecast,
      String model,
      Unit unit,
      Optional<FittedModel> explaining) {
    return new ForecastPage(history, forecast, unit)
        .build(
            model,
            explaining
                .map(fitted -> Reasons.of(fitted, history, forecast, unit))
                .orElse(List.of()));
  }

  private Page build(String model, List<Card> reasons) {
    page.summary(summary());
    page.period("Period", grid, 0, values.length - 1);
    long issued = forecast.basis().issued();
    page.fact(
        "Issued",
        Times.instant(
                grid, issued == Basis.UNKNOWN ? recent.grid().epochSecond(recent.size()) : issued)
            + (issued == Basis.UNKNOWN ? ", as the readings end" : ""));
    page.fact("Unit", unit.symbol());
    page.fact("Model", model);
    page.warn(forecast.warnings().stream().map(Warning::message).toList());
    addFigures();
    page.add(picture());
    reasons.forEach(page::add);
    DayFigures.peakHours(forecast).ifPresent(page::add);
    List<Day> days = Day.within(grid, 0, values.length);
    if (grid.step().isIntraday() && values.length >= 2 * grid.step().stepsIn(1)) {
      page.add(table("Each day's peak", days.stream().mapToInt(day -> day.peak(forecast::value))));
    }
    page.add(table("Every step", IntStream.range(0, values.length)));

    page.thumbnail(Thumbnail.of(recent, forecast));
    page.stand(FleetPage.MEAN, Values.mean(values));
    page.stand("peak", values[peak]);
    page.stand("peak_time", Times.text(grid, peak));
    double mean = Values.mean(values);
    page.stand(
        FleetPage.CHANGE,
        against(mean, Values.mean(earlier)).isPresent()
            ? 100 * (mean / Values.mean(earlier) - 1)
            : Double.NaN);
    page.stand(FleetPage.BAND_WIDTH, bandWidth());
    return page;
  }

  private String summary() {
    String range =
        bands.isEmpty()
            ? ""
            : " The "
                + Words.band(bands.get(0).level())
                + " there runs from "
                + digits.format(bands.get(0).lower(peak))
                + " to "
                + digits.format(bands.get(0).upper(peak))
                + ".";
    String claim = values.length == 1 ? "The forecast is " : "The forecast peaks at ";
    return claim
        + unit.after(digits.format(values[peak]))
        + " "
        + Times.when(grid, peak)
        + against(values[peak], Values.max(earlier))
            .map(words -> ", " + words + " the peak " + ago)
            .orElse("")
        + "."
        + range;
  }

  /** A comparison with a period that has gaps would mislead, so none is made. */
  private Optional<String> against(double now, double then) {
    return Values.known(earlier).count() < earlier.length
        ? Optional.empty()
        : Words.compared(now, then);
  }

  private void addFigures() {
    int lowest = Values.lowest(values);
    double mean = Values.mean(values);
    page.figure("Peak", unit.after(digits.format(values[peak])), Times.text(grid, peak));
    page.figure("Lowest", unit.after(digits.format(values[lowest])), Times.text(grid, lowest));
    page.figure(
        "Mean",
        unit.after(digits.format(mean)),
        against(mean, Values.mean(earlier))
            .map(words -> words + " " + ago)
            .orElse("over " + Times.span(grid.step(), values.length)));
    DayFigures.addEnergy(page, forecast, unit);
    double[] ahead = Values.of(0, values.length, this::temperature);
    if (Values.any(ahead)) {
      Digits tenths = Digits.fixed(1);
      page.figure(
          "Temperature",
          tenths.format(ahead[Values.lowest(ahead)]) + " to " + tenths.format(Values.max(ahead)),
          Double.isNaN(ahead[peak])
              ? "as far as it was given"
              : tenths.format(ahead[peak]) + " at the peak");
    }
  }

  private double temperature(int lead) {
    return Weather.temperature(recent)
        .map(d -> d.value(recent.size() + leadUp.length + lead))
        .orElse(Double.NaN);
  }

  private Card picture() {
    int read = recent.size();
    int past = read + leadUp.length;
    int count = past + values.length;
    Step step = grid.step();
    int usual = step.inDays() > 1 ? FEWEST_PAST_STEPS : step.stepsIn(step.isIntraday() ? 2 : 21);
    int inView = Math.max(2 * values.length, usual);
    Axis axis = Axis.time(recent.grid(), count);
    Chart load = new Chart(axis, unit.titling("Load")).main();
    load.line("Forecast", Ink.FIRST, values).from(past).line("Actual", Ink.ACTUAL, recent.loads());
    // A line with no name has no key. This one joins the forecast to the last reading.
    load.line(
            "",
            Ink.FIRST,
            Values.of(
                -1,
                leadUp.length + 1,
                i -> i < 0 ? recent.load(read - 1) : i < leadUp.length ? leadUp[i] : values[0]))
        .from(read - 1);
    if (Values.any(earlier) && grid.step().season() > 1) {
      load.line(Words.heading(ago), Ink.MUTED, earlier).from(past);
    }
    for (Band band : bands) {
      load.band(
              Words.band(band.level()),
              Values.of(0, values.length, band::lower),
              Values.of(0, values.length, band::upper))
          .from(past);
    }
    load.mark(past + peak, values[peak], "Peak " + digits.format(values[peak]));
    List<Chart> weather = Weather.strips(recent, axis, count);
    Card card =
        new Card(
            weather.isEmpty() ? "History and forecast" : "History, forecast and weather",
            "The dashed upright marks the last reading, "
                + Times.text(grid, -1 - leadUp.length)
                + "."
                + (bands.isEmpty()
                    ? ""
                    : " The "
                        + Words.band(bands.get(0).level())
                        + " should hold "
                        + Band.label(bands.get(0).level())
                        + " outcomes in 100."));
    Stream.concat(Stream.of(load), weather.stream())
        .forEach(
            chart -> card.add(chart.origin(read - 1).focus(Math.max(0, read - inView), count - 1)));
    return card;
  }

  private Card table(String title, IntStream leads) {
    Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
    columns.put("forecast", forecast::value);
    for (Band band : bands) {
      columns.put("lower_" + Band.label(band.level()), band::lower);
      columns.put("upper_" + Band.label(band.level()), band::upper);
    }
    if (!Double.isNaN(temperature(0))) {
      columns.put("temperature", lead -> Math.rint(10 * temperature(lead)) / 10);
    }
    List<List<Object>> rows =
        leads
            .mapToObj(
                lead ->
                    Stream.<Object>concat(
                            Stream.of(Times.brief(grid, lead)),
                            columns.values().stream().map(column -> column.applyAsDouble(lead)))
                        .toList())
            .toList();
    List<String> names = Stream.concat(Stream.of("time"), columns.keySet().stream()).toList();
    return new Card(title, "")
        .add(TableView.of(names, rows).showing(rows.size() > MOST_ROWS_SHOWN ? 0 : rows.size()));
  }

  /** The widest band's mean width, as a percentage of the forecast's mean size. */
  private double bandWidth() {
    if (bands.isEmpty()) {
      return Double.NaN;
    }
    Band widest = bands.get(bands.size() - 1);
    return 100
        * Values.mean(Values.of(0, values.length, i -> widest.upper(i) - widest.lower(i)))
        / Values.mean(Values.of(0, values.length, i -> Math.abs(values[i])));
  }
}
