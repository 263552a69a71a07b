package io.loadcast.pipeline;

import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Quantiles;
import io.loadcast.text.Digits;
import io.loadcast.text.Names;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Weather for the weeks that no weather forecast reaches: that of each past year, shifted by some
 * days . Each scenario starts from the last weather that is known.
 */
final class WeatherScenarios {
  /** Weather forecasts reach about this far, so a shorter horizon is not worth a second fit. */
  private static final int FEWEST_DAYS = 14;

  /** One year would pass for the climate. */
  private static final int FEWEST_YEARS = 2;

  /** The usual span of a climate normal. */
  private static final int MOST_YEARS = 30;

  private static final double YEAR = 365.25;

  /** A past year with less of its weather than this share is not used. */
  private static final double LEAST_KNOWN = 0.9;

  private final LoadSeries history;
  private final List<String> weather;
  private final Constants constants;
  private final int horizon;

  /** The steps of whole years before the origin, which a scenario goes round. */
  private final int span;

  private final int years;

  /** For these drivers, which a variant reads ahead of the end of a history. */
  WeatherScenarios(LoadSeries history, List<String> ahead, int horizon, Constants constants) {
    this.history = history;
    this.constants = constants;
    this.horizon = horizon;
    List<Driver> drivers =
        history.drivers().stream().filter(d -> ahead.contains(d.name())).toList();
    this.weather = drivers.stream().filter(d -> d.kind().isWeather()).map(Driver::name).toList();
    // A past year says nothing of the coming prices or shifts.
    boolean suits =
        !weather.isEmpty()
            && suit(history, horizon, constants)
            && drivers.stream().allMatch(d -> d.kind().isWeather() || covered(d) == horizon);
    int found = 0;
    while (suits && found < MOST_YEARS && isKnown(drivers, found)) {
      found++;
    }
    this.years = found < FEWEST_YEARS ? 0 : found;
    this.span = steps(years * YEAR);
  }

  /** Whether a horizon is long enough to need scenarios, at steps that they can serve. */
  static boolean suit(LoadSeries history, int horizon, Constants constants) {
    return history.step().inDays() <= 1
        && horizon >= history.step().stepsIn(FEWEST_DAYS)
        && constants.whole(Constant.SCENARIOS) > 0;
  }

  private boolean isKnown(List<Driver> drivers, int yearsBack) {
    int end = history.size() - steps(yearsBack * YEAR);
    return drivers.stream()
        .filter(d -> d.kind().isWeather())
        .allMatch(
            d ->
                IntStream.range(end - steps(YEAR), end)
                        .filter(i -> !Double.isNaN(d.value(i)))
                        .count()
                    >= LEAST_KNOWN * steps(YEAR));
  }

  /** Whole days, so that a scenario keeps the time of day. */
  private int steps(double days) {
    return (int) Math.round(Math.round(days) / history.step().inDays());
  }

  private int covered(Driver driver) {
    return DriverChoice.stepsCovered(history, List.of(driver.name()), horizon);
  }

  /** Whether the horizon is long enough to need scenarios, and the history to give them. */
  boolean exist() {
    return years > 0;
  }

  /** The history with the weather of each scenario after its own. */
  Stream<LoadSeries> histories() {
    double reach = constants.get(Constant.SCENARIO_SHIFT_DAYS);
    int shifts = Math.max(1, constants.whole(Constant.SCENARIOS) / years);
    int count = shifts * years;
    Map<String, IntToDoubleFunction> seasons = new HashMap<>();
    weather.forEach(name -> seasons.put(name, season(history.driver(name).orElseThrow())));
    // Every year has its shifts spread over the whole reach, and no two years have the same.
    return IntStream.range(0, count)
        .map(k -> steps((k % years + 1) * YEAR + reach * (2 * (k + 0.5) / count - 1)))
        .mapToObj(
            lag ->
                history.withDrivers(
                    history.drivers().stream()
                        .map(
                            d ->
                                seasons.containsKey(d.name())
                                    ? continued(d, lag, seasons.get(d.name()))
                                    : d)
                        .toList()));
  }

  /** The yearly wave of a temperature, by which a shifted day is brought to the right season. */
  private IntToDoubleFunction season(Driver driver) {
    double turn = 2 * Math.PI * years / span;
    double[] wave = new double[2];
    Quantiles all = Quantiles.of(history.size() - span, history.size(), driver::value);
    for (int i = history.size() - span; i < history.size(); i++) {
      double value = (driver.value(i) - all.median()) * 2 / all.count();
      if (driver.kind() == Driver.Kind.TEMPERATURE && !Double.isNaN(value)) {
        wave[0] += value * Math.cos(turn * i);
        wave[1] += value * Math.sin(turn * i);
      }
    }
    return i -> wave[0] * Math.cos(turn * i) + wave[1] * Math.sin(turn * i);
  }

  private Driver continued(Driver driver, int lag, IntToDoubleFunction season) {
    int first = history.size() - span;
    IntToDoubleFunction past =
        i ->
            driver.value(first + Math.floorMod(i - lag - first, span))
                + season.applyAsDouble(i)
                - season.applyAsDouble(i - lag);
    int end = history.size() + covered(driver);
    double anomaly =
        IntStream.range(end - history.step().stepsIn(1), end)
            .mapToDouble(i -> driver.value(i) - past.applyAsDouble(i))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    // Rain, wind and sunshine have no such memory, and must not go below zero.
    double carried = driver.kind() == Driver.Kind.TEMPERATURE ? anomaly : 0;
    double fade = constants.get(Constant.SCENARIO_FADE_DAYS) / history.step().inDays();
    double[] values = Arrays.copyOf(driver.values(), history.size() + horizon);
    for (int i = Math.min(end, driver.size()); i < values.length; i++) {
      values[i] =
          i < end ? Double.NaN : past.applyAsDouble(i) + carried * Math.exp((end - i - 1) / fade);
    }
    return driver.asKnownAhead().with(values);
  }

  /** Says what the steps after the first so many rest on. */
  String notice(int covered) {
    return "From %s there is no forecast of %s, so the load is forecast under the weather of the last %d years, shifted by up to %s days. The forecast is the median, and the bands hold the weather's variation as far as those years show it."
        .formatted(
            history.grid().format(history.size() + covered),
            Names.listed(weather),
            years,
            Digits.text(constants.get(Constant.SCENARIO_SHIFT_DAYS)));
  }
}
