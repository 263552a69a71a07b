package io.loadcast.features;

import io.loadcast.compute.algebra.GramMatrix;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.series.DayTypes;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Quantiles;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What each day's load did beyond its weekday, its type, its temperature and the level of the days
 * around it, on the {@link LoadScale}. It takes a regression on a row a day, so it is cheap.
 */
final class DayResiduals {
  /** A day has up to so many parts: a holiday shows most in the morning, and Ramadan at dusk. */
  static final int PARTS = 8;

  /** Customs change, so older years are not read. */
  private static final int MOST_DAYS = 3653;

  /** Regressors are this large, so that the ridge leaves them all but free. */
  private static final double FREE = 5;

  private static final double[] KNOT_SHARES = {0, 0.2, 0.5, 0.8};

  /** The first day, counted from 1970. */
  final int first;

  final int days;

  /** By part and then by day, with NaN where a reading is missing. */
  final double[][] residuals;

  /** By part, the effect of each weekday from Monday. */
  final double[][] weekdays;

  /**
   * For a series with a step of a day or less.
   *
   * @param ordinary whether a day, counted from 1970, may set the level of its neighbours
   * @param reach how many such days on each side do
   */
  DayResiduals(LoadSeries series, LoadScale scale, IntPredicate ordinary, int reach) {
    first = firstDay(series);
    days = lastDay(series) + 1 - first;
    int[] starts = new int[days + 1];
    Arrays.setAll(starts, d -> series.grid().ceiling(date(d).atStartOfDay()));
    int parts = Math.min(PARTS, series.step().stepsIn(1));
    double[][] loads = new double[parts][];
    Arrays.setAll(loads, p -> means(series::load, starts, p, parts));
    for (double[] part : loads) {
      Arrays.setAll(part, d -> scale.of(part[d]));
    }
    IntPredicate whole = d -> Arrays.stream(loads).noneMatch(part -> Double.isNaN(part[d]));
    int[] read = IntStream.range(0, days).filter(whole).toArray();
    int[] usual = Arrays.stream(read).filter(d -> ordinary.test(first + d)).toArray();
    double[][] rows = rows(series, starts);
    // Level and season drop out of a regression on differences from the days around.
    double[][] local = new double[days][rows[0].length];
    for (int k = 0; k < rows[0].length; k++) {
      int column = k;
      double[] centred = centred(d -> rows[d][column], usual, reach);
      Arrays.stream(read).forEach(d -> local[d][column] = centred[d]);
    }
    GramMatrix gram = new GramMatrix(rows[0].length);
    IntStream.range(0, rows[0].length).forEach(k -> gram.addDiagonal(k, 1));
    Arrays.stream(read).forEach(d -> gram.add(local[d], 1));
    residuals = new double[parts][];
    weekdays = new double[parts][];
    for (int p = 0; p < parts; p++) {
      double[] load = loads[p];
      double[] weights = gram.solve(products(local, centred(d -> load[d], usual, reach)));
      weekdays[p] = Vectors.times(FREE, Arrays.copyOf(weights, 7));
      Arrays.setAll(load, d -> load[d] - Vectors.dot(weights, rows[d]));
      residuals[p] = lessMedian(load, usual, reach);
    }
  }

  static int firstDay(LoadSeries series) {
    long start = series.grid().localTime(0).toLocalDate().toEpochDay();
    return (int) Math.max(start, lastDay(series) + 1 - MOST_DAYS);
  }

  static int lastDay(LoadSeries series) {
    return (int) series.grid().localTime(series.size() - 1).toLocalDate().toEpochDay();
  }

  LocalDate date(int day) {
    return LocalDate.ofEpochDay((long) first + day);
  }

  /** The mean of one part of each day, over the values that it has. */
  private double[] means(IntToDoubleFunction values, int[] starts, int part, int parts) {
    double[] means = new double[days];
    for (int d = 0; d < days; d++) {
      int length = starts[d + 1] - starts[d];
      int count = 0;
      for (int i = length * part / parts; i < length * (part + 1) / parts; i++) {
        double value = values.applyAsDouble(starts[d] + i);
        means[d] += Double.isNaN(value) ? 0 : value;
        count += Double.isNaN(value) ? 0 : 1;
      }
      means[d] /= count;
    }
    return means;
  }

  /** The weekday, the type, and splines of the temperature of the day and of the day before. */
  @SuppressWarnings("EnumOrdinal")
  private double[][] rows(LoadSeries series, int[] starts) {
    double[] given =
        series.drivers().stream()
            .filter(driver -> driver.kind() == Driver.Kind.TEMPERATURE)
            .findFirst()
            .map(driver -> means(driver::value, starts, 0, 1))
            .orElseGet(() -> new double[days]);
    Quantiles range = Quantiles.of(given);
    FilledColumn temperature = FilledColumn.filled(given, 1, range.median());
    double unit = (range.at(0.9) - range.at(0.1)) / FREE;
    int types = 7 + DayTypes.Type.values().length;
    double[][] rows = new double[days][types + (unit > 0 ? 2 * KNOT_SHARES.length : 0)];
    DayTypes calendar = DayTypes.of(series);
    for (int d = 0; d < days; d++) {
      rows[d][date(d).getDayOfWeek().getValue() - 1] = FREE;
      DayTypes.Type type = calendar.type(date(d));
      rows[d][7 + type.ordinal()] = type == DayTypes.Type.WORKING ? 0 : FREE;
      for (int k = 0; types + k < rows[d].length; k++) {
        rows[d][types + k] =
            Math.max(0, temperature.at(d - k % 2) - range.at(KNOT_SHARES[k / 2])) / unit;
      }
    }
    return rows;
  }

  /** Each value less the mean of the usual days around it. */
  private double[] centred(IntToDoubleFunction values, int[] usual, int reach) {
    RunningMean means = new RunningMean(usual.length, k -> values.applyAsDouble(usual[k]));
    double[] centred = new double[days];
    for (int d = 0, next = 0; d < days; d++) {
      next += next < usual.length && usual[next] < d ? 1 : 0;
      centred[d] =
          values.applyAsDouble(d)
              - means.over(Math.max(0, next - reach), Math.min(usual.length, next + reach));
    }
    return centred;
  }

  /** The right side of the normal equations. A blackout counts as no more than a deep holiday. */
  private double[] products(double[][] rows, double[] values) {
    double most = 3 * Quantiles.of(0, days, d -> Math.abs(values[d])).at(0.9);
    double[] sums = new double[rows[0].length];
    for (int d = 0; d < days; d++) {
      double held = Math.max(-most, Math.min(most, values[d]));
      for (int k = 0; k < sums.length && !Double.isNaN(held); k++) {
        sums[k] += held * rows[d][k];
      }
    }
    return sums;
  }

  private double[] lessMedian(double[] values, int[] usual, int reach) {
    double[] rest = new double[days];
    double level = Double.NaN;
    for (int d = 0, next = 0; d < days; d++) {
      next += next < usual.length && usual[next] < d ? 1 : 0;
      // The level moves slowly, and sorting is most of the work.
      if (d % 3 == 0) {
        int to = Math.min(usual.length, next + 1 + reach);
        level = Quantiles.of(Math.max(0, next + 1 - reach), to, k -> values[usual[k]]).median();
      }
      rest[d] = values[d] - level;
    }
    return rest;
  }

  /** The standard deviation of most of some residuals. */
  static double spread(double[] values) {
    Quantiles sorted = Quantiles.of(values);
    return (sorted.at(0.84) - sorted.at(0.16)) / 2;
  }
}
