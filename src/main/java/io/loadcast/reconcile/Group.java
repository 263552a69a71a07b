package io.loadcast.reconcile;

import io.loadcast.calibrate.Calibration;
import io.loadcast.core.Internal;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sum of some series's load, forecasts and past errors, gathered one series at a time: a group,
 * or the total.
 *
 * <p>Forecasts are added up by the time at which they end, since a series whose readings are late
 * is forecast from an earlier origin to the same end as the rest.
 */
@Internal
public final class Group {
  private final String name;
  private final Position position;
  private final Bounds bounds;
  private final boolean backtest;
  private final SummedLoad load;
  private final NavigableMap<Integer, Sum> byEnd = new TreeMap<>();
  private final Map<String, Integer> lastEnds = new LinkedHashMap<>();
  private final List<String> offGrid = new ArrayList<>();
  private final SummedErrors informed = new SummedErrors();
  private final SummedErrors blind = new SummedErrors();
  private final IntSummaryStatistics readingsEnd = new IntSummaryStatistics();

  /** The forecasts that end together, over the steps that they share. */
  static final class Sum {
    private double[] values;
    private int longest;
    private int count;
    private double size;
    private int withoutWeather;
    private boolean negative;

    /** The group's own forecast, whose bands times {@code stretch} are those of the sum. */
    private @Nullable Forecast own;

    private double stretch;

    private Sum(int steps) {
      values = new double[steps];
    }

    /** Adds values that end when these do, and keeps only the steps that both have. */
    private void add(double[] more) {
      longest = Math.max(longest, more.length);
      values = Arrays.copyOfRange(values, Math.max(0, values.length - more.length), values.length);
      move(more);
    }

    /** Moves the last steps by the last of these. */
    void move(double[] by) {
      for (int back = 1; back <= Math.min(values.length, by.length); back++) {
        values[values.length - back] += by[by.length - back];
      }
    }

    void takeBands(Forecast from, double factor) {
      own = from;
      stretch = factor * count;
    }

    int count() {
      return count;
    }

    double size() {
      return size;
    }

    boolean hasWeather() {
      return withoutWeather < values.length;
    }
  }

  Group(String name, Position position, LoadSeries like, Bounds bounds, boolean backtest) {
    this.name = name;
    this.position = position;
    this.bounds = bounds;
    this.backtest = backtest;
    this.load = new SummedLoad(name, like);
  }

  public String name() {
    return name;
  }

  public Position position() {
    return position;
  }

  /** The series that were added, even those that are left out of the sum. */
  public List<String> series() {
    return Stream.concat(lastEnds.keySet().stream(), offGrid.stream()).toList();
  }

  /** Its name in the hierarchy, which for the total is the same whatever that is called. */
  String key() {
    return position.kind() == Position.Kind.TOTAL ? Hierarchy.ROOT : name;
  }

  /** Adds a series. The order of adding decides the rounding, so keep it the same. */
  void add(LoadSeries series, List<Forecast> forecasts, PastErrors errors) {
    OptionalInt first = load.add(series);
    if (first.isEmpty()) {
      offGrid.add(series.name());
      return;
    }
    readingsEnd.accept(first.getAsInt() + series.size());
    for (Forecast forecast : forecasts) {
      int end = endOf(forecast);
      Sum sum = byEnd.computeIfAbsent(end, unused -> new Sum(forecast.size()));
      sum.add(forecast.values());
      sum.count++;
      sum.size += errors.size();
      sum.negative |= Bounds.goesNegative(forecast);
      int covered = backtest ? forecast.size() : stepsWithWeather(series, forecast.size());
      sum.withoutWeather = Math.max(sum.withoutWeather, forecast.size() - covered);
      lastEnds.put(series.name(), end);
    }
    informed.add(errors.informed(), errors.size());
    if (!backtest) {
      blind.add(errors.blind(), errors.size());
    }
  }

  /** Whether none of its series is on the fleet's intervals. */
  boolean isEmpty() {
    return byEnd.isEmpty();
  }

  /** The index after a forecast's last step. All groups of a fleet count alike. */
  int endOf(Forecast forecast) {
    return load.grid().ceiling(forecast.grid().epochSecond(forecast.size()));
  }

  Optional<Sum> at(int end) {
    return Optional.ofNullable(byEnd.get(end));
  }

  /** The sum that stands for the group: the latest, or in a backtest the first that is fullest. */
  Sum whole() {
    return at(wholeEnd()).orElseThrow();
  }

  private int wholeEnd() {
    return backtest
        ? Collections.max(byEnd.entrySet(), Comparator.comparingInt(e -> e.getValue().count))
            .getKey()
        : byEnd.lastKey();
  }

  /** The first time from which all of its series were backtested. */
  public String firstOrigin() {
    return load.grid().format(wholeEnd() - whole().values.length);
  }

  /** Bands that are calibrated on the errors of the sum. */
  TotalBands calibrate() {
    Calibration known = informed.calibration(load.grid(), whole().size);
    return new TotalBands(known, backtest ? known : blind.calibration(load.grid(), whole().size));
  }

  /** The sum of the readings, as far as every series in the latest forecast has them. */
  public LoadSeries history() {
    return load.series(backtest ? readingsEnd.getMin() : byEnd.lastKey() - whole().longest);
  }

  /** The sum of the latest forecasts. It warns of any series that is not in it, such as these. */
  public Forecast forecast(TotalBands bands, List<Double> levels, Collection<String> absent) {
    int end = byEnd.lastKey();
    List<String> ended =
        lastEnds.entrySet().stream()
            .filter(e -> e.getValue() < end)
            .map(Map.Entry::getKey)
            .toList();
    return banded(end, whole(), bands, levels).with(leftOut(name, absent, offGrid, ended));
  }

  /** The sum from each origin of all the series that had begun; empty if there is none. */
  public Optional<BacktestResult> backtest(
      String model, List<Double> levels, Collection<String> failed) {
    LoadSeries series = history();
    int known = readingsEnd.getMin();
    TotalBands bands = calibrate();
    List<BacktestResult.Window> windows = new ArrayList<>();
    byEnd.forEach(
        (end, sum) -> {
          int start = end - sum.values.length;
          int stop = Math.min(end, known);
          if (start < stop
              && IntStream.range(start, stop).allMatch(i -> load.count(i) == sum.count)) {
            Forecast forecast = banded(end, sum, bands, levels).first(stop - start, null);
            windows.add(new BacktestResult.Window(series, start - load.first(), forecast));
          }
        });
    Messages notices = leftOut(name, failed, offGrid, List.of());
    if (known < readingsEnd.getMax()) {
      notices.notice(
          name
              + " stops at "
              + load.grid().format(known - 1)
              + ", where the first of its series ends.");
    }
    return windows.isEmpty()
        ? Optional.empty()
        : Optional.of(new BacktestResult(model, series, windows, notices));
  }

  private Forecast banded(int end, Sum sum, TotalBands bands, List<Double> levels) {
    int steps = sum.values.length;
    Forecast forecast =
        sum.own != null && sum.own.size() == steps
            ? Bounds.recentred(sum.own, sum.values, sum.stretch, new Messages())
            : bands.around(
                load.grid().startingAt(end - steps),
                sum.values,
                steps - sum.withoutWeather,
                levels);
    return forecast.within(
        i -> sum.count * bounds.lowest(sum.negative), i -> sum.count * bounds.highest());
  }

  /** One warning of all the series that a sum lacks, or none if it is whole. */
  static Messages leftOut(
      String total, Collection<String> absent, List<String> offGrid, List<String> ended) {
    List<String> reasons = new ArrayList<>();
    BiConsumer<Collection<String>, String> reason =
        (series, why) -> {
          if (!series.isEmpty()) {
            reasons.add(Names.listed(series) + ", " + why);
          }
        };
    reason.accept(absent, "which failed or had no data");
    reason.accept(offGrid, "for being on other intervals");
    reason.accept(ended, "for ending long before the others");
    String text =
        total
            + " leaves out "
            + String.join("; and ", reasons)
            + ". Mend those series, or take them out of the data and train again.";
    return Messages.of(
        List.of(),
        reasons.isEmpty() ? List.of() : List.of(new Warning(Warning.Code.PARTIAL_TOTAL, text)));
  }

  /** How far the best-supplied driver is known ahead. A series without any sets no limit. */
  private static int stepsWithWeather(LoadSeries history, int horizon) {
    return history.drivers().stream()
        .filter(driver -> driver.isKnownAhead() && driver.kind() != Driver.Kind.HOLIDAY)
        .mapToInt(
            driver ->
                IntStream.rangeClosed(1, horizon)
                    .filter(lead -> !Double.isNaN(driver.value(history.size() + lead - 1)))
                    .max()
                    .orElse(0))
        .max()
        .orElse(horizon);
  }
}
