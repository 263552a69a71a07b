package io.loadcast.pipeline;

import io.loadcast.calibrate.HeldOut;
import io.loadcast.combine.MemberForecasts;
import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.LowDiscrepancy;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Quantiles;
import io.loadcast.series.TimeGrid;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Rolling origins: where a model is tested, and its forecasts from many of them at once. */
final class Origins {
  private static final int MOST_TESTED = 400;

  /** Coarse steps have few readings, and neighbouring origins share most of their errors. */
  private static final int MOST_TESTED_COARSE = 40;

  private static final int FEWEST_TESTED = 12;
  private static final int MOST_SERIES_TESTED = 60;
  private static final int RUN_DAYS = 30;
  private static final int MOST_POINTS = 100_000;

  /** A fit has missed a season if this share of the later temperatures is outside its range. */
  private static final double UNSEEN_SHARE = 0.05;

  /** A test is not shortened from fewer days, or horizons, than this. */
  private static final int AMPLE_TEST = 30;

  /** Origins that share their features. More would save little, and leave cores idle. */
  private static final int MOST_IN_BATCH = 100;

  private static final int MOST_ROWS_IN_BATCH = 20_000;

  /** The members' forecasts from one origin, beside the readings after it. */
  record Trial(LoadSeries history, int origin, MemberForecasts forecasts, double[] actual) {
    HeldOut heldOut(Predictor weighed) {
      return new HeldOut(Variant.blend(weighed, forecasts, history, origin), actual);
    }
  }

  private Origins() {}

  static int batchSize(int horizon) {
    return Math.max(1, Math.min(MOST_IN_BATCH, MOST_ROWS_IN_BATCH / horizon));
  }

  /**
   * The sizes of history to test from, rising from {@code split}. They are counted back from the
   * end, so that series that end together share them.
   */
  private static int[] after(int split, LoadSeries history, int most) {
    int day = history.step().isIntraday() ? history.step().stepsIn(1) : 1;
    int days = (history.size() - split) / day;

    TreeSet<Integer> origins = new TreeSet<>(List.of(split));
    int[] aligned = daysBefore(history.grid(), history.size(), days, most);
    int extras = Math.min(day - 1, Math.max(1, most / 2 / Math.max(1, days)));
    for (int k = 0; k < aligned.length; k++) {
      origins.add(aligned[k]);
      // Forecasts may start at any time of day. Runs of days keep one, and so share recent errors.
      for (int extra = 0; extra < extras && (extras > 1 || k / RUN_DAYS % 2 == 0); extra++) {
        origins.add(aligned[k] + LowDiscrepancy.golden(1 + extra + extras * (k / RUN_DAYS), day));
      }
    }
    return origins.subSet(split, history.size()).stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * Whether a test on so many last steps had better be shorter, since they hold heat or cold that
   * the rest lacks. Its errors would be those of extrapolation, which the final fit will not make.
   */
  static boolean holdsOutASeason(LoadSeries history, int held, int horizon) {
    int split = history.size() - held;
    if (held < AMPLE_TEST * Math.max(horizon, history.step().stepsIn(1))) {
      return false;
    }
    return history.drivers().stream()
        .filter(driver -> driver.kind() == Driver.Kind.TEMPERATURE)
        .anyMatch(
            driver -> {
              Quantiles seen = Quantiles.of(0, split, i -> driver.value(i) + 0 * history.load(i));
              return IntStream.range(split, history.size())
                      .filter(i -> driver.value(i) < seen.at(0) || driver.value(i) > seen.at(1))
                      .count()
                  > UNSEEN_SHARE * held;
            });
  }

  /** The origins whose errors the bands of a forecast follow, back to {@code first}. */
  static int[] recent(TimeGrid grid, int start, int first, int horizon, Constants constants) {
    int days = constants.whole(Constant.ADAPTIVE_SPAN);
    return Arrays.stream(daysBefore(grid, start, days, Math.max(1, MOST_POINTS / 2 / horizon)))
        .filter(origin -> origin >= Math.max(1, first))
        .toArray();
  }

  /** Up to {@code most} of the same times on so many earlier days, or steps if those are longer. */
  private static int[] daysBefore(TimeGrid grid, int end, int days, int most) {
    int even = Math.max(1, (days + most - 1) / most);
    // Or every origin would fall on one day of the week.
    int apart = even % 7 == 0 ? even + 1 : even;
    return IntStream.iterate(1, back -> back <= days, back -> back + apart)
        .map(back -> grid.step().isIntraday() ? grid.daysBefore(end, back) : end - back)
        .toArray();
  }

  /** Tests on the last steps of each series. Of many series, only so many are tested. */
  static List<Trial> test(
      Predictor predictor,
      List<LoadSeries> set,
      ToIntFunction<LoadSeries> steps,
      int horizon,
      Compute compute) {
    int count = Math.min(set.size(), MOST_SERIES_TESTED);
    int alone = set.get(0).step().inDays() > 1 ? MOST_TESTED_COARSE : MOST_TESTED;
    int most = Math.max(FEWEST_TESTED, Math.min(alone, MOST_POINTS / horizon) / count);
    List<List<Trial>> trials =
        Parallel.map(
            compute,
            count,
            (k, share) -> {
              LoadSeries history = set.get(LowDiscrepancy.stratified(k, count, set.size()));
              int split = Math.max(1, history.size() - steps.applyAsInt(history));
              return test(predictor, history, after(split, history, most), horizon, share);
            });
    return trials.stream().flatMap(List::stream).toList();
  }

  /** Forecasts from each origin that has a reading to compare with, and history enough. */
  private static List<Trial> test(
      Predictor predictor, LoadSeries history, int[] origins, int horizon, Compute compute) {
    int size = batchSize(horizon);
    List<Map<Integer, MemberForecasts>> batches =
        Parallel.map(
            compute,
            (origins.length + size - 1) / size,
            (k, share) ->
                each(
                    Arrays.copyOfRange(origins, k * size, Math.min(origins.length, (k + 1) * size)),
                    some -> predictor.hindcast(history, some),
                    (origin, reason) -> {}));
    List<Trial> trials = new ArrayList<>();
    for (Map<Integer, MemberForecasts> batch : batches) {
      batch.forEach(
          (origin, forecasts) -> {
            double[] actual = new double[horizon];
            Arrays.setAll(actual, i -> history.load(origin + i));
            if (Arrays.stream(actual).anyMatch(Double::isFinite)) {
              trials.add(new Trial(history, origin, forecasts, actual));
            }
          });
    }
    return trials;
  }

  /** Forecasts from all the origins at once or, if some have too little history, one by one. */
  static Map<Integer, MemberForecasts> each(
      int[] origins,
      Function<int[], List<MemberForecasts>> predict,
      BiConsumer<Integer, ShortHistoryException> refused) {
    Map<Integer, MemberForecasts> made = new TreeMap<>();
    try {
      List<MemberForecasts> all = origins.length == 0 ? List.of() : predict.apply(origins);
      IntStream.range(0, origins.length).forEach(k -> made.put(origins[k], all.get(k)));
    } catch (ShortHistoryException e) {
      if (origins.length == 1) {
        refused.accept(origins[0], e);
      } else {
        Arrays.stream(origins).forEach(one -> made.putAll(each(new int[] {one}, predict, refused)));
      }
    }
    return made;
  }
}
