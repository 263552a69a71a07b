package io.loadcast.reconcile;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import io.loadcast.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sum of a fleet's forecasts, gathered one series at a time.
 *
 * <p>It starts after the last reading of the series that ends last. An earlier series must have
 * been forecast on to the end of that one's horizon, or it is left out with a warning.
 */
@Internal
public final class Total {

  private final String name;
  private final double floor;
  private final double ceiling;
  private final NavigableMap<Integer, Cohort> byStart = new TreeMap<>();
  private final List<String> offGrid = new ArrayList<>();
  private final SummedErrors informed = new SummedErrors();
  private final SummedErrors blind = new SummedErrors();
  private @Nullable SummedLoad load;

  /** The series that end together. */
  private static final class Cohort {
    private final List<String> names = new ArrayList<>();
    private final int start;
    private final double[] sum;
    private double size;
    private int covered;
    private boolean negative;

    Cohort(int start, int steps) {
      this.start = start;
      this.sum = new double[steps];
      this.covered = steps;
    }

    void add(LoadSeries history, Forecast forecast, PastErrors errors) {
      names.add(history.name());
      Arrays.setAll(sum, i -> sum[i] + forecast.value(i));
      size += errors.size();
      covered = Math.min(covered, stepsWithWeather(history, sum.length));
      negative |= TotalBands.goesNegative(forecast);
    }
  }

  /** The bounds are each series's own, or NaN. */
  public Total(String name, double floor, double ceiling) {
    this.name = name;
    this.floor = floor;
    this.ceiling = ceiling;
  }

  /** Refuses a total that could not be told from one of its series. */
  public static void requireDistinct(String total, String series) {
    if (!total.isEmpty() && total.equals(series)) {
      throw new InputException(
          "withTotal(" + total + "): a series already has this name. Give the total another.");
    }
  }

  /** Adds a series. The order of adding decides the rounding, so keep it the same. */
  public void add(LoadSeries history, Forecast forecast, PastErrors errors) {
    load = load == null ? new SummedLoad(name, history) : load;
    OptionalInt first = load.add(history);
    if (first.isEmpty()) {
      offGrid.add(history.name());
      return;
    }
    int start = first.getAsInt() + history.size();
    byStart
        .computeIfAbsent(start, unused -> new Cohort(start, forecast.size()))
        .add(history, forecast, errors);
    informed.add(errors.informed(), errors.size());
    blind.add(errors.blind(), errors.size());
  }

  /** Bands that are calibrated on the errors of the sum. */
  public TotalBands calibrate() {
    TimeGrid grid = Objects.requireNonNull(load).grid();
    double size = current().stream().mapToDouble(cohort -> cohort.size).sum();
    return new TotalBands(informed.calibration(grid, size), blind.calibration(grid, size));
  }

  /** The sum of the readings, as far as every series in the total has them. */
  public LoadSeries history() {
    return Objects.requireNonNull(load).series(current().get(0).start);
  }

  /** The sum of the forecasts. It warns of any series that is not in it, such as these. */
  public Forecast forecast(TotalBands bands, List<Double> levels, Collection<String> absent) {
    List<Cohort> cohorts = current();
    int start = byStart.lastKey();
    double[] sum = new double[cohorts.get(cohorts.size() - 1).sum.length];
    int covered = sum.length;
    for (Cohort cohort : cohorts) {
      Arrays.setAll(sum, i -> sum[i] + cohort.sum[start - cohort.start + i]);
      covered = Math.min(covered, cohort.start + cohort.covered - start);
    }
    boolean negative = cohorts.stream().anyMatch(cohort -> cohort.negative);
    int count = cohorts.stream().mapToInt(cohort -> cohort.names.size()).sum();
    List<String> ended =
        byStart.values().stream()
            .filter(c -> !cohorts.contains(c))
            .flatMap(c -> c.names.stream())
            .toList();
    return bands
        .around(
            Objects.requireNonNull(load).grid().startingAt(start), sum, covered, negative, levels)
        .within(
            i -> Double.isNaN(floor) ? Double.NEGATIVE_INFINITY : count * floor,
            i -> Double.isNaN(ceiling) ? Double.POSITIVE_INFINITY : count * ceiling)
        .with(leftOut(name, absent, offGrid, ended));
  }

  private List<Cohort> current() {
    Cohort last = byStart.lastEntry().getValue();
    return byStart.values().stream()
        .filter(c -> c.start + c.sum.length >= last.start + last.sum.length)
        .toList();
  }

  /** One warning of all the series that a total lacks, or none if it is whole. */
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
