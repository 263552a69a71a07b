package io.loadcast.pipeline;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.forecast.Delivery;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.WorkCalendar;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits a forecast into parts by asking the model what it would have forecast otherwise, so it
 * suits any method. Each step takes away one more thing, and its part is the change: the weather
 * and then the other drivers are held at their recent mean, the coming holidays are dropped, and
 * the last week is replaced by a usual one. What is left is the recent mean load and the calendar's
 * pattern about it.
 */
@Internal
public final class Explanation {
  /** The parts, in the order given out. */
  public static final List<String> PARTS =
      List.of("level", "calendar", "holiday", "weather", "drivers", "recent");

  /** The weeks that say what is usual. Coarser data has one year. */
  private static final int USUAL_WEEKS = 4;

  private final FittedModel model;
  private final Forecast forecast;
  private final LoadSeries history;
  private final double factor;
  private final int season;
  private final boolean fine;
  private final int usualFrom;

  /**
   * Takes a model's forecast, or the delivered part of it, and the series that it was made from.
   */
  public Explanation(FittedModel model, LoadSeries series, Forecast forecast) {
    this.model = model;
    this.forecast = forecast;
    int start = series.grid().ceiling(forecast.grid().epochSecond(0));
    int origin = start - forecast.basis().skipped();
    if (origin < 1 || origin > series.size()) {
      throw new InputException(
          series.name()
              + ": the forecast was not made from this history. Give the one that it was made from.");
    }
    int first =
        Math.max(
            start,
            series
                .grid()
                .ceiling(Math.max(forecast.basis().delivery(), forecast.grid().epochSecond(0))));
    long issued = Math.max(forecast.basis().issued(), series.grid().epochSecond(origin));
    LoadSeries known = new Delivery(origin, first, start + forecast.size(), issued).known(series);
    OriginBatches.Batch batch =
        new ForecastRun(model, model.schema().conform(known), List.of()).atEnd();
    this.history = batch.history();
    this.factor = batch.origins().get(0).factor();
    this.season = history.step().season();
    this.fine = history.step().inDays() <= 1;
    this.usualFrom =
        Math.max(0, origin - history.trailingGap() - (fine ? USUAL_WEEKS : 1) * season);
  }

  /** The parts of the forecast, which sum to it. A bound that held it counts in the level. */
  public Map<String, double[]> parts() {
    Map<String, double[]> parts = from(history);
    double[] level = Objects.requireNonNull(parts.get("level"));
    Arrays.setAll(
        level,
        i ->
            level[i]
                + forecast.value(i)
                - parts.values().stream().mapToDouble(part -> part[i]).sum());
    return parts;
  }

  /**
   * The parts of the same forecast made so many days earlier; empty if the history is too short.
   */
  public Optional<Map<String, double[]>> daysEarlier(int days) {
    int origin = history.grid().daysBefore(history.size(), days);
    try {
      return origin < 1 ? Optional.empty() : Optional.of(from(history.head(origin)));
    } catch (ShortHistoryException e) {
      return Optional.empty();
    }
  }

  private Map<String, double[]> from(LoadSeries past) {
    LoadSeries steady = held(past, Set.of(Driver.Kind.TEMPERATURE, Driver.Kind.WEATHER));
    LoadSeries undriven = held(steady, Set.of(Driver.Kind.OTHER));
    LoadSeries working = withoutHolidays(undriven);
    double[][] made =
        Stream.of(past, steady, undriven, working, fine ? withUsualWeek(working) : working)
            .map(this::predicted)
            .toArray(double[][]::new);
    double mean = factor * mean(history::load);
    double[] level = new double[forecast.size()];
    // Over years the level moves, so there it is the pattern that is taken from the readings.
    Arrays.setAll(
        level,
        i -> fine ? mean : made[4][i] - lastPattern(past.size() + forecast.lead(i) - 1, mean));
    double[][] parts = {
      level,
      less(made[4], level),
      less(made[2], made[3]),
      less(made[0], made[1]),
      less(made[1], made[2]),
      less(made[3], made[4])
    };
    Map<String, double[]> named = new LinkedHashMap<>();
    IntStream.range(0, parts.length).forEach(k -> named.put(PARTS.get(k), parts[k]));
    return named;
  }

  private double lastPattern(int index, double mean) {
    double load = factor * history.load(usualFrom + Math.floorMod(index - usualFrom, season));
    return Double.isNaN(load) ? 0 : load - mean;
  }

  private double mean(IntToDoubleFunction values) {
    return IntStream.range(usualFrom, history.size())
        .mapToDouble(values)
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  private LoadSeries held(LoadSeries past, Set<Driver.Kind> kinds) {
    return past.withDrivers(
        past.drivers().stream()
            .map(
                d ->
                    kinds.contains(d.kind())
                        ? ahead(d, past.size(), mean(history.driver(d.name()).orElseThrow()::value))
                        : d)
            .toList());
  }

  private static Driver ahead(Driver driver, int origin, double value) {
    double[] values = driver.values();
    Arrays.setAll(values, i -> i < origin || Double.isNaN(values[i]) ? values[i] : value);
    return driver.with(values);
  }

  private static LoadSeries withoutHolidays(LoadSeries past) {
    LocalDate today = past.grid().localTime(past.size() - 1).toLocalDate();
    return past.withDrivers(
            past.drivers().stream()
                .map(d -> d.kind() == Driver.Kind.HOLIDAY ? ahead(d, past.size(), 0) : d)
                .toList())
        .with(
            new WorkCalendar(
                past.calendar().weekend(),
                past.calendar().named().without(day -> day.isAfter(today))));
  }

  private LoadSeries withUsualWeek(LoadSeries past) {
    return past.withLoad(usualWeek(past.loads(), past.size()))
        .withDrivers(
            past.drivers().stream()
                .map(
                    d ->
                        d.kind() == Driver.Kind.HOLIDAY
                            ? d
                            : d.with(usualWeek(d.values(), past.size())))
                .toList());
  }

  private double[] usualWeek(double[] values, int origin) {
    for (int i = Math.max(0, origin - season); i < Math.min(origin, values.length); i++) {
      values[i] =
          Double.isNaN(values[i])
              ? values[i]
              : IntStream.iterate(i, at -> at >= 0, at -> at - season)
                  .limit(USUAL_WEEKS)
                  .mapToDouble(at -> values[at])
                  .filter(Double::isFinite)
                  .average()
                  .orElseThrow();
    }
    return values;
  }

  /** The blend at the forecast's leads, each from the variant that serves it. */
  private double[] predicted(LoadSeries past) {
    double[] values = new double[forecast.lead(forecast.size() - 1)];
    for (int done = 0; done < values.length; ) {
      int start = Math.min(done, Math.max(0, values.length - model.horizon()));
      int steps = Math.min(model.horizon(), values.length - start);
      LoadSeries seen = past.padded(past.size() + start);
      int covered = DriverChoice.stepsCovered(seen, model.variant(true).ahead(), steps);
      double[] informed = blend(model.variant(covered > 0), seen);
      double[] blind =
          covered > 0 && covered < steps ? blend(model.variant(false), seen) : informed;
      for (; done < start + steps; done++) {
        values[done] = factor * (done - start < covered ? informed : blind)[done - start];
      }
    }
    return Arrays.copyOfRange(values, forecast.basis().skipped(), values.length);
  }

  private static double[] blend(Variant variant, LoadSeries seen) {
    return variant
        .predictor()
        .predict(Variant.view(seen, variant.ahead()))
        .blend(variant.predictor().weights())
        .values();
  }

  private static double[] less(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> one[i] - other[i]).toArray();
  }
}
