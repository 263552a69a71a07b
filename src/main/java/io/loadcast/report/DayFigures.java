package io.loadcast.report;

import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.Scenarios;
import io.loadcast.series.TimeGrid;
import io.loadcast.text.Digits;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a forecast of steps under a day says of its first whole day: the energy and the peak's hour.
 */
final class DayFigures {
  private static final int HOURS = 24;

  private DayFigures() {}

  private static Optional<Forecast> firstDay(Forecast forecast) {
    TimeGrid grid = forecast.grid();
    return Day.within(grid, 0, forecast.size()).stream()
        .filter(
            day ->
                grid.step().isIntraday()
                    && grid.localTime(day.from()).equals(day.date().atStartOfDay())
                    && grid.localTime(day.to()).equals(day.date().plusDays(1).atStartOfDay()))
        .findFirst()
        .map(day -> forecast.slice(day.from(), day.to()));
  }

  static void addEnergy(Page page, Forecast forecast, Unit unit) {
    firstDay(forecast)
        .map(day -> day.aggregate("1d:sum"))
        .ifPresent(
            sum -> {
              int minutes = forecast.grid().step().amount();
              double hours = unit.isPower() ? minutes / 60.0 : 1;
              Digits digits = Digits.of(new double[] {hours * sum.value(0)});
              page.figure(
                  minutes == 60 || !unit.ofEnergy().equals(Unit.NONE)
                      ? "Day's energy"
                      : "Day's sum",
                  unit.ofEnergy().after(digits.format(hours * sum.value(0))),
                  Times.text(sum.grid(), 0)
                      + sum.bands().stream()
                          .filter(band -> !Double.isNaN(band.lower(0)))
                          .findFirst()
                          .map(
                              band ->
                                  "; "
                                      + Words.band(band.level())
                                      + " "
                                      + digits.format(hours * band.lower(0))
                                      + " to "
                                      + digits.format(hours * band.upper(0)))
                          .orElse(""));
            });
  }

  /** The chance that the day's peak falls in each hour. */
  static Optional<Card> peakHours(Forecast forecast) {
    return firstDay(forecast)
        .filter(day -> day.basis().correlation().length > 1 && new Scenarios(day).exist())
        .map(
            day -> {
              double[] steps = new Scenarios(day).peakChances(0, day.size());
              double[] hours = new double[HOURS];
              IntStream.range(0, steps.length)
                  .forEach(i -> hours[day.grid().localTime(i).getHour()] += 100 * steps[i]);
              List<String> names =
                  IntStream.range(0, HOURS)
                      .mapToObj(hour -> LocalTime.of(hour, 0).toString())
                      .toList();
              int likeliest = Values.highest(hours);
              return new Card(
                      "When the peak may fall",
                      "On "
                          + Times.date(day.grid().localTime(0).toLocalDate())
                          + " it is likeliest in the hour from "
                          + names.get(likeliest)
                          + ", with a chance of "
                          + Words.percent(hours[likeliest], 0)
                          + ".")
                  .add(
                      new Chart(Axis.names(names), "Chance (%)")
                          .strip()
                          .bars("Chance of the peak", Ink.FIRST, hours));
            });
  }
}
