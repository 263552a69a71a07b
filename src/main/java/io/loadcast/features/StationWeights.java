package io.loadcast.features;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.series.DayTypes;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Combines the temperatures of several stations or providers into the one that explains the load
 * best. From equal weights, each round adds a share to the station that most lowers the error of a
 * regression of daily load (forward selection with replacement).
 */
final class StationWeights {
  /**
   * Stations differ by less than this share of their deviation. A day's high and its mean, or two
   * units, differ by more, and stay apart.
   */
  private static final double MOST_APART = 0.5;

  private static final int ROUNDS = 20;

  /** The equal weights count as so many rounds, so that no station is relied on alone. */
  private static final double PRIOR_ROUNDS = 4;

  /** With fewer days the regression would fit chance, and the weights stay equal. */
  private static final int FEWEST_DAYS = 60;

  /** Makes the ridge all but nothing. */
  private static final double DAY_WEIGHT = 1000;

  private static final int TERMS = 11;

  /** One whole day: its mean load, the terms of its date, and each station's mean. */
  private record Day(double load, double[] terms, double[] today, double[] yesterday) {}

  private StationWeights() {}

  /** The weight of each temperature that follows the first closely; empty if none does. */
  static Map<String, Double> of(LoadSeries history) {
    List<Driver> all =
        history.drivers().stream().filter(d -> d.kind() == Driver.Kind.TEMPERATURE).toList();
    if (all.size() < 2 || history.step().inDays() > 1) {
      return Map.of();
    }
    Driver first = all.get(0);
    double centre = mean(0, history.size(), first::value);
    double spread = rootMeanSquare(history, i -> first.value(i) - centre);
    List<Driver> stations =
        all.stream()
            .filter(d -> d.isKnownAhead() == first.isKnownAhead())
            .filter(d -> DailyTemperature.of(history, d) == null)
            .filter(
                d ->
                    rootMeanSquare(history, i -> d.value(i) - first.value(i)) < MOST_APART * spread)
            .toList();
    if (stations.size() < 2) {
      return Map.of();
    }
    double[] weights = select(days(history, stations, centre, spread), stations.size());
    Map<String, Double> named = new LinkedHashMap<>();
    IntStream.range(0, weights.length).forEach(k -> named.put(stations.get(k).name(), weights[k]));
    return named;
  }

  private static double[] select(List<Day> days, int count) {
    double[] weights = DoubleStream.generate(() -> 1.0 / count).limit(count).toArray();
    for (int round = 1; round <= ROUNDS && days.size() >= FEWEST_DAYS; round++) {
      double share = 1 / (PRIOR_ROUNDS + round);
      double[] kept = Vectors.times(1 - share, weights);
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < count; k++) {
        double[] tried = kept.clone();
        tried[k] += share;
        double error = error(days, tried);
        weights = error < least ? tried : weights;
        least = Math.min(least, error);
      }
    }
    return weights;
  }

  private static double error(List<Day> days, double[] weights) {
    Ridge ridge = new Ridge(TERMS);
    for (Day day : days) {
      double today = Vectors.dot(weights, day.today);
      double yesterday = Vectors.dot(weights, day.yesterday);
      double[] cubic = {
        today,
        today * today,
        today * today * today,
        yesterday,
        yesterday * yesterday,
        today * yesterday
      };
      System.arraycopy(cubic, 0, day.terms, TERMS - cubic.length, cubic.length);
      ridge.add(day.terms, day.load, DAY_WEIGHT);
    }
    double[] fit = ridge.solve();
    return days.stream().mapToDouble(day -> Math.abs(day.load - Vectors.dot(fit, day.terms))).sum();
  }

  private static List<Day> days(
      LoadSeries history, List<Driver> stations, double centre, double spread) {
    int steps = history.step().stepsIn(1);
    DayTypes types = DayTypes.of(history);
    IntFunction<double[]> temperatures =
        at ->
            stations.stream()
                .mapToDouble(d -> (mean(at, at + steps, d::value) - centre) / spread)
                .toArray();
    List<Day> days = new ArrayList<>();
    for (int at = history.size() - steps; at >= steps; at -= steps) {
      LocalDate date = history.grid().localTime(at + steps / 2).toLocalDate();
      double turn = 2 * Math.PI * date.getDayOfYear() / date.lengthOfYear();
      double[] terms = {
        1, at / (double) history.size(), types.isOff(date) ? 1 : 0, Math.sin(turn), Math.cos(turn)
      };
      Day day =
          new Day(
              IntStream.range(at, at + steps).mapToDouble(history::load).sum() / steps,
              Arrays.copyOf(terms, TERMS),
              temperatures.apply(at),
              temperatures.apply(at - steps));
      if (Double.isFinite(day.load + Vectors.dot(day.today, day.yesterday))) {
        days.add(day);
      }
    }
    return days;
  }

  private static double rootMeanSquare(LoadSeries history, IntToDoubleFunction value) {
    return Math.sqrt(mean(0, history.size(), i -> Math.pow(value.applyAsDouble(i), 2)));
  }

  private static double mean(int from, int to, IntToDoubleFunction value) {
    return IntStream.range(from, to)
        .mapToDouble(value)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
