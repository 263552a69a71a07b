package io.loadcast.io;

import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the stretches of a series that look like a meter's faults: flat lines, spikes and shifts.
 */
final class Suspects {
  /** A spike is this many times the surprise that nine readings in ten stay under. */
  private static final double SPIKE_SURPRISES = 8;

  /** The least spike, and the least shift, as a share of the usual load. */
  private static final double LEAST_SPIKE = 0.25;

  private static final double LEAST_SHIFT = 0.12;

  /** A shift is this many times the median deviation on either side of it. */
  private static final double SHIFT_DEVIATIONS = 7;

  /**
   * Intervals {@code from} to {@code to}, both included.
   *
   * @param weight how much it matters beside others of its kind
   */
  record Finding(String kind, int from, int to, double weight, String detail) {}

  private final double[] load;
  private final Step step;
  private final double level;
  private final List<Finding> found = new ArrayList<>();

  private Suspects(LoadSeries series) {
    load = series.loads();
    step = series.step();
    level = Arrays.stream(load).filter(Double::isFinite).map(Math::abs).average().orElse(0);
  }

  static List<Finding> in(LoadSeries series) {
    Suspects search = new Suspects(series);
    search.flatLines();
    search.spikes();
    search.shifts();
    return search.found;
  }

  /** Runs of one value that are long, and far longer than a coarse meter's usual ones. */
  private void flatLines() {
    int[] starts =
        IntStream.rangeClosed(0, load.length)
            .filter(i -> i == 0 || i == load.length || load[i] != load[i - 1])
            .toArray();
    double[] lengths = new double[starts.length - 1];
    Arrays.setAll(lengths, run -> starts[run + 1] - starts[run]);
    double usual = lengths.length < 10 ? 1 : quantile(lengths, lengths.length < 500 ? 0.9 : 0.99);
    double least = Math.max(3 * usual, step.isIntraday() ? Math.max(6, step.stepsIn(0.125)) : 4);
    for (int run = 0; run < lengths.length; run++) {
      if (lengths[run] >= least) {
        double value = load[starts[run]];
        found.add(
            new Finding(
                "flat line",
                starts[run],
                starts[run + 1] - 1,
                lengths[run],
                Digits.count((long) lengths[run], "reading") + " of " + Digits.text(value)));
        // Its edges are neither spikes nor shifts.
        Arrays.fill(load, starts[run], starts[run + 1], Double.NaN);
      }
    }
  }

  /** Readings far from their neighbours, unless the same happens a day or a season away. */
  private void spikes() {
    double[] bumps = new double[load.length];
    Arrays.setAll(
        bumps, i -> load[i] - median(load, Math.min(i - 3, load.length - 7), Math.max(i + 4, 7)));
    int[] lags =
        step.isIntraday()
            ? new int[] {step.stepsIn(1), step.season()}
            : step.season() > 1 ? new int[] {step.season()} : new int[0];
    double[] surprises = new double[load.length];
    for (int i = 0; i < load.length; i++) {
      surprises[i] = Math.abs(bumps[i]);
      if (load.length > 1 && (i < 3 || i >= load.length - 3)) {
        // At either end the neighbours lie on one side, where plain growth would look like a spike.
        double change = Math.abs(load[i] - load[i < load.length / 2 ? i + 1 : i - 1]);
        surprises[i] = change < surprises[i] ? change : surprises[i];
      }
      for (int lag : lags) {
        for (int other : new int[] {i - lag, i + lag}) {
          double rest =
              other < 0 || other >= load.length ? Double.NaN : Math.abs(bumps[i] - bumps[other]);
          surprises[i] = rest < surprises[i] ? rest : surprises[i];
        }
      }
    }
    double rare = load.length < 1000 ? 0 : 3 * quantile(surprises, 0.99);
    double least =
        Math.max(LEAST_SPIKE * level, Math.max(rare, SPIKE_SURPRISES * quantile(surprises, 0.9)));
    for (int i = 0; i < load.length; i++) {
      int from = i;
      int worst = i;
      for (; i < load.length && surprises[i] > least; i++) {
        worst = surprises[i] > surprises[worst] ? i : worst;
      }
      if (i > from) {
        found.add(
            new Finding(
                "spike",
                from,
                i - 1,
                surprises[worst],
                Digits.text(load[worst])
                    + " among readings near "
                    + Digits.text(load[worst] - bumps[worst])));
        Arrays.fill(load, from, i, Double.NaN);
      }
    }
  }

  /** Places where the level before and the level after are each steady, and far apart. */
  private void shifts() {
    int block = step.stepsIn(1);
    int season = step.inDays() <= 1 ? 7 : step.season();
    int window = step.inDays() <= 1 ? 28 : Math.max(6, season);
    double[] means = new double[load.length / block];
    Arrays.setAll(means, day -> mean(day * block, (day + 1) * block));
    double[] levels = withoutSeason(means, season);
    int fewest = Math.max(4, window / 4);
    for (int at = fewest; at + fewest <= levels.length; at++) {
      if (isShift(levels, at, window)) {
        double before = median(levels, at - window, at);
        double change = median(levels, at, at + window) - before;
        at = split(levels, at - window / 2, at + window, before, change);
        int start = block == 1 ? at : withinDay(at * block, block, change);
        found.add(
            new Finding(
                "level shift",
                start,
                start,
                Math.abs(change),
                "from about "
                    + Digits.text(median(levels, at - window, at))
                    + " to about "
                    + Digits.text(median(levels, at, at + window))));
        at += window / 2;
      }
    }
  }

  private static boolean isShift(double[] levels, int at, int window) {
    double before = median(levels, at - window, at);
    double after = median(levels, at, at + window);
    double change = Math.abs(after - before);
    return change > LEAST_SHIFT * Math.max(Math.abs(before), Math.abs(after))
        && change > SHIFT_DEVIATIONS * deviation(levels, at - window, at, before)
        && change > SHIFT_DEVIATIONS * deviation(levels, at, at + window, after)
        // Weather moves load as far, but over weeks and not at once.
        && Math.abs(median(levels, at, at + 3) - median(levels, at - 3, at)) > 0.75 * change;
  }

  /** Each value less the usual distance of its weekday, or month, from the level around it. */
  private static double[] withoutSeason(double[] values, int season) {
    double[] result = values.clone();
    for (int phase = 0; phase < season && season > 1 && values.length >= 3 * season; phase++) {
      double[] distances = new double[(values.length - phase + season - 1) / season];
      for (int k = 0; k < distances.length; k++) {
        int at = phase + k * season;
        distances[k] = values[at] - median(values, at - season / 2, at - season / 2 + season);
      }
      double usual = quantile(distances, 0.5);
      for (int at = phase; at < values.length; at += season) {
        result[at] -= usual;
      }
    }
    return result;
  }

  /** The interval of a shift, by comparing each reading near it with that of a week before. */
  private int withinDay(int near, int day, double change) {
    double[] rises = new double[2 * day];
    int from = near - day;
    Arrays.setAll(
        rises,
        i ->
            from + i < step.season()
                ? Double.NaN
                : load[from + i] - load[from + i - step.season()]);
    return Double.isNaN(quantile(rises, 0.5))
        ? near
        : from + split(rises, 0, rises.length, 0, change);
  }

  /**
   * The index from which on the values lie nearer to {@code before + change} than to the former.
   */
  private static int split(double[] values, int from, int to, double before, double change) {
    int best = Math.min(to, values.length) - 1;
    double sum = 0;
    double most = 0;
    for (int i = best; i >= Math.max(0, from); i--) {
      sum +=
          Double.isNaN(values[i])
              ? 0
              : Math.max(-0.5, Math.min(0.5, (values[i] - before) / change - 0.5));
      best = sum > most ? i : best;
      most = Math.max(most, sum);
    }
    return best;
  }

  /** NaN unless three quarters of the readings are there. */
  private double mean(int from, int to) {
    var present = Arrays.stream(load, from, to).filter(Double::isFinite).summaryStatistics();
    return 4 * present.getCount() < 3L * (to - from) ? Double.NaN : present.getAverage();
  }

  private static double deviation(double[] values, int from, int to, double centre) {
    return quantile(
        Arrays.stream(clipped(values, from, to)).map(value -> Math.abs(value - centre)).toArray(),
        0.5);
  }

  private static double median(double[] values, int from, int to) {
    return quantile(clipped(values, from, to), 0.5);
  }

  private static double[] clipped(double[] values, int from, int to) {
    return Arrays.copyOfRange(values, Math.max(0, from), Math.min(values.length, to));
  }

  /** Of the values that are there; NaN if none is. */
  private static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = sorted.length;
    while (count > 0 && Double.isNaN(sorted[count - 1])) {
      count--;
    }
    return count == 0 ? Double.NaN : sorted[(int) (share * (count - 1) + 0.5)];
  }
}
