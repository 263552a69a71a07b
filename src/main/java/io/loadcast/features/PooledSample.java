package io.loadcast.features;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.LowDiscrepancy;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Draws the training rows of a pooled model. Their number is bounded, however large the fleet. */
final class PooledSample {
  /** This share of the rows see only the last days, as a new series's would. */
  private static final double COLD = 0.15;

  /** The share of rows that start when forecasts are expected to; the rest start at any time. */
  private static final double ALIGNED = 0.85;

  /** More leads than this for one target mostly repeat its noise. */
  private static final int MOST_LEADS = 2;

  /** A target further from its profile than so many scales is held there. */
  private static final double MOST_TARGET = 15;

  /**
   * Rows that span fewer days have not shown the whole year. Given the time of year, the networks
   * would carry their last months' drift on into the rest.
   */
  private static final int FEWEST_DAYS_FOR_YEAR = 330;

  private static final int SCALING_ROWS = 10_000;
  private static final int FEWEST_ROWS = 8;
  private static final List<String> BRANCHES =
      List.of(PooledRow.WEATHER, Input.CALENDAR, StaticInputs.BRANCH, Input.LOAD);

  /** One series's rows before scaling. Each ends with its target and its age in days. */
  private record Drawn(LoadSeries series, List<String> names, List<double[]> rows) {}

  private PooledSample() {}

  static TrainingSet of(
      List<LoadSeries> set,
      FeatureRequest request,
      List<String> statics,
      int most,
      long seed,
      Compute compute) {
    List<FeatureSpec.Column> columns = columns(set);
    // A long series gets more rows, but not in proportion, as each series is one more kind of load.
    double shares = set.stream().mapToDouble(series -> Math.sqrt(series.readings())).sum();
    List<Drawn> drawn =
        Parallel.map(
            compute,
            set.size(),
            (k, share) ->
                draw(
                    set.get(k),
                    columns,
                    request.horizon(),
                    (int) Math.ceil(most * Math.sqrt(set.get(k).readings()) / shares),
                    seed + k));
    int total = drawn.stream().mapToInt(one -> one.rows.size()).sum();
    if (total < FEWEST_ROWS) {
      throw new ShortHistoryException(
          request.model(), set.get(0), 2 * PooledFeatures.fewest(set.get(0).step()) + FEWEST_ROWS);
    }
    PooledFeatures features =
        features(drawn, total, request, columns, StaticInputs.names(set, statics));
    double[][] inputs = new double[total][];
    double[][] targets = new double[total][];
    double[] ages = new double[total];
    int at = 0;
    for (Drawn one : drawn) {
      UnaryOperator<double[]> scaler = features.scaler(one.names, one.series);
      for (int k = 0; k < one.rows.size(); k++, at++) {
        double[] row = one.rows.set(k, new double[0]);
        inputs[at] = scaler.apply(row);
        targets[at] = new double[] {features.target().scaled(row[row.length - 2])};
        ages[at] = row[row.length - 1];
      }
    }
    return new TrainingSet(features, new TrainingRows(inputs, targets, ages, 1)::thinned);
  }

  private static List<FeatureSpec.Column> columns(List<LoadSeries> set) {
    boolean fine = set.get(0).step().inDays() <= 1;
    List<FeatureSpec.Column> columns = new ArrayList<>();
    for (Driver driver : set.get(0).drivers()) {
      if (driver.kind() != Driver.Kind.HOLIDAY || !fine) {
        columns.add(FeatureSpec.Column.of(driver, set));
      }
    }
    return columns;
  }

  private static Drawn draw(
      LoadSeries history, List<FeatureSpec.Column> columns, int horizon, int wanted, long seed) {
    PooledSeries series = new PooledSeries(history, history.size(), horizon, columns);
    NamedValues filled = PooledRow.named(series);
    List<String> names = filled.names();
    int day = series.periods.day();
    int fewest = PooledFeatures.fewest(history.step());
    int[] known =
        IntStream.range(fewest, series.size())
            .filter(i -> !Double.isNaN(series.reading(i)))
            .toArray();
    int count = (int) Math.min(wanted, (long) known.length * Math.min(MOST_LEADS, horizon));
    double phase = series.clock.timeOfDay(series.size());
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> rows = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int target =
          known[(int) Math.min(known.length - 1, (k + random.nextDouble()) * known.length / count)];
      int origin =
          target
              - RowSample.lead(
                  random,
                  Math.min(horizon, target - fewest + 1),
                  horizon,
                  day,
                  series.clock.timeOfDay(target) - phase,
                  ALIGNED);
      int seen = fewest + (int) (Math.pow(random.nextDouble(), 2) * series.memory());
      int first = random.nextDouble() < COLD ? Math.max(0, origin - seen) : 0;
      if (series.load.count(Math.max(first, origin - series.memory()), origin)
          >= (fewest + 1) / 2) {
        PooledRow row = new PooledRow(new KnownLoad(series, first, origin), target, filled);
        double[] values = Arrays.copyOf(filled.values(), names.size() + 2);
        values[names.size()] =
            Math.max(
                -MOST_TARGET,
                Math.min(MOST_TARGET, (series.reading(target) - row.anchor()) / row.scale()));
        values[names.size() + 1] = (series.size() - target) * history.step().inDays();
        rows.add(values);
      }
    }
    return new Drawn(history, names, rows);
  }

  /** Inputs that do not vary are left out, and so is a branch with none, unless it is the hub. */
  private static PooledFeatures features(
      List<Drawn> drawn,
      int total,
      FeatureRequest request,
      List<FeatureSpec.Column> columns,
      List<String> statics) {
    List<double[]> all = drawn.stream().flatMap(one -> one.rows.stream()).toList();
    int count = Math.min(total, SCALING_ROWS);
    List<double[]> some =
        IntStream.range(0, count)
            .mapToObj(k -> all.get(LowDiscrepancy.stratified(k, count, total)))
            .toList();
    IntFunction<Scaling> scaling =
        c -> Scaling.standard(some.stream().mapToDouble(row -> row[c]).toArray());
    List<String> names = drawn.get(0).names;
    List<InputGroup.Slot> slots = new ArrayList<>();
    boolean wholeYear = all.stream().anyMatch(row -> row[row.length - 1] >= FEWEST_DAYS_FOR_YEAR);
    IntStream.range(0, names.size())
        .filter(c -> wholeYear || !PooledRow.isTimeOfYear(names.get(c)))
        .forEach(c -> slots.add(new InputGroup.Slot(names.get(c), scaling.apply(c))));
    for (String name : statics) {
      double[] values =
          drawn.stream()
              .mapToDouble(one -> StaticInputs.value(name, one.series))
              .filter(Double::isFinite)
              .toArray();
      slots.add(
          new InputGroup.Slot(name, Scaling.standard(values.length == 0 ? new double[1] : values)));
    }
    List<InputGroup> groups = new ArrayList<>();
    for (String branch : BRANCHES) {
      List<InputGroup.Slot> own =
          slots.stream().filter(slot -> slot.name().startsWith(branch + ": ")).toList();
      List<InputGroup.Slot> varying = own.stream().filter(slot -> slot.scaling().varies()).toList();
      if (!varying.isEmpty() || branch.equals(Input.LOAD)) {
        groups.add(new InputGroup(branch, varying.isEmpty() ? own : varying));
      }
    }
    return new PooledFeatures(request, columns, groups, scaling.apply(names.size()));
  }
}
