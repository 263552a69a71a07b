package io.loadcast.fleet;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sum of a fleet's forecasts, gathered one series at a time.
 *
 * <p>It starts after the last reading of the series that ends last, and runs as far as all of the
 * forecasts in it do. A series that ended a horizon or more before that has nothing to add.
 */
@Internal
public final class Total {
  private static final int MOST_NAMED = 5;

  private final String name;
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

    void add(Outlook outlook) {
      names.add(outlook.name());
      Arrays.setAll(sum, i -> sum[i] + outlook.forecast().value(i));
      size += outlook.errors().size();
      covered = Math.min(covered, stepsWithWeather(outlook.history(), sum.length));
      negative |= TotalBands.goesNegative(outlook.forecast());
    }
  }

  public Total(String name) {
    this.name = name;
  }

  /** Refuses a total that could not be told from one of its series. */
  static void requireDistinct(String total, String series) {
    if (total.equals(series)) {
      throw new InputException(
          "--total " + total + ": a series already has this name. Give the total another.");
    }
  }

  /** Adds a series. The order of adding decides the rounding, so keep it the same. */
  public void add(Outlook outlook) {
    load = load == null ? new SummedLoad(name, outlook.history()) : load;
    OptionalInt first = load.add(outlook.history());
    if (first.isEmpty()) {
      offGrid.add(outlook.name());
      return;
    }
    int start = first.getAsInt() + outlook.history().size();
    byStart
        .computeIfAbsent(start, unused -> new Cohort(start, outlook.forecast().size()))
        .add(outlook);
    informed.add(outlook.errors().informed(), outlook.errors().size());
    blind.add(outlook.errors().blind(), outlook.errors().size());
  }

  /** Bands that are calibrated on the errors of the sum. */
  public TotalBands calibrate() {
    TimeGrid grid = Objects.requireNonNull(load).grid();
    double size = current().stream().mapToDouble(cohort -> cohort.size).sum();
    return new TotalBands(informed.calibration(grid, size), blind.calibration(grid, size));
  }

  /** The total as one more series. Its notices name any series that is not in it. */
  public Outlook outlook(TotalBands bands, List<Double> levels) {
    SummedLoad summed = Objects.requireNonNull(load);
    List<Cohort> cohorts = current();
    int start = byStart.lastKey();
    Cohort earliest = cohorts.get(0);
    double[] sum = new double[earliest.start + earliest.sum.length - start];
    int covered = sum.length;
    for (Cohort cohort : cohorts) {
      Arrays.setAll(sum, i -> sum[i] + cohort.sum[start - cohort.start + i]);
      covered = Math.min(covered, cohort.start + cohort.covered - start);
    }
    boolean negative = cohorts.stream().anyMatch(cohort -> cohort.negative);
    Forecast forecast =
        bands.around(summed.grid().startingAt(start), sum, covered, negative, levels);
    return new Outlook(
        summed.series(earliest.start),
        Optional.empty(),
        forecast.withNotices(notices(earliest, sum.length)),
        PastErrors.NONE,
        true);
  }

  private List<Cohort> current() {
    return byStart.values().stream()
        .filter(c -> c.start + c.sum.length > byStart.lastKey())
        .toList();
  }

  private List<String> notices(Cohort earliest, int steps) {
    List<String> notices = new ArrayList<>(leftOut(name, offGrid, "for being on other intervals"));
    List<String> ended =
        byStart.headMap(earliest.start).values().stream().flatMap(c -> c.names.stream()).toList();
    notices.addAll(leftOut(name, ended, "for ending a horizon or more before the others"));
    if (steps < earliest.sum.length) {
      notices.add(
          name
              + " has "
              + steps
              + " of the "
              + earliest.sum.length
              + " steps, since the readings of "
              + listed(earliest.names)
              + " end earlier than the others. A longer --horizon gives more.");
    }
    return notices;
  }

  /** A notice that a total lacks these series, or none if there are none. */
  public static List<String> leftOut(String total, Collection<String> series, String why) {
    return series.isEmpty()
        ? List.of()
        : List.of(total + " leaves out " + listed(series) + ", " + why + ".");
  }

  /** A few names, and the number of the rest. */
  static String listed(Collection<String> names) {
    String few = String.join(", ", names.stream().limit(MOST_NAMED).toList());
    return names.size() > MOST_NAMED ? few + " and " + (names.size() - MOST_NAMED) + " more" : few;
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
