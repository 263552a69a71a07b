package io.loadcast.features;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The pairs of origin and target to train on, in the order of their targets. */
record RowSample(int[] origins, int[] targets) {
  /** More leads than this for one target mostly repeat its noise. */
  private static final int MOST_LEADS = 4;

  /** The share of rows that start when forecasts are expected to; the rest start at any time. */
  private static final double ALIGNED = 0.8;

  /**
   * Spreads up to {@code most} rows evenly over a window, at random leads.
   *
   * @param phase the time of day at which forecasts are expected to start, from 0 to 1
   */
  static RowSample of(SeriesState series, int most, double phase, long seed) {
    int horizon = series.spec().horizon();
    int day = series.spec().periods().day();
    int first = series.spec().periods().reach();
    int[] known = new int[Math.max(0, series.size() - first)];
    Arrays.setAll(known, i -> first + i);
    known = Arrays.stream(known).filter(t -> !Double.isNaN(series.reading(t))).toArray();
    int leads = Math.min(MOST_LEADS, Math.max(1, horizon / day));
    int count = (int) Math.min(most, (long) known.length * leads);
    int[] origins = new int[count];
    int[] targets = new int[count];
    SplittableRandom random = new SplittableRandom(seed);
    int kept = 0;
    for (int row = 0; row < count; row++) {
      int target =
          known[
              (int) Math.min(known.length - 1, (row + random.nextDouble()) * known.length / count)];
      int span = Math.min(horizon, target - first + 1);
      int lead =
          lead(random, span, horizon, day, series.clock().timeOfDay(target) - phase, ALIGNED);
      if (series.isSound(target - lead, target)) {
        origins[kept] = target - lead;
        targets[kept++] = target;
      }
    }
    return new RowSample(Arrays.copyOf(origins, kept), Arrays.copyOf(targets, kept));
  }

  /**
   * A random lead under {@code span}. A share of them are aligned: their origin is at the expected
   * time of day, which the target is {@code sincePhase} days after.
   */
  static int lead(
      SplittableRandom random, int span, int horizon, int day, double sincePhase, double aligned) {
    // The first days of a long horizon differ most from each other, so they get more rows.
    int lead = (int) (Math.pow(random.nextDouble(), horizon > 14 * day ? 2 : 1) * span);
    if (horizon >= day && random.nextDouble() < aligned) {
      int onPhase = lead / day * day + Math.floorMod((int) Math.round(sincePhase * day), day);
      return onPhase < span ? onPhase : lead;
    }
    return lead;
  }

  /** The first so many leads from each origin in turn. */
  static RowSample ahead(int[] origins, int leads) {
    int count = origins.length * leads;
    return new RowSample(
        IntStream.range(0, count).map(row -> origins[row / leads]).toArray(),
        IntStream.range(0, count).map(row -> origins[row / leads] + row % leads).toArray());
  }

  int size() {
    return targets.length;
  }

  /** A formula's value in every row. */
  double[] column(Input.Formula formula) {
    double[] values = new double[size()];
    Arrays.setAll(values, row -> formula.at(origins[row], targets[row]));
    return values;
  }
}
