package io.loadcast.reconcile;

import io.loadcast.calibrate.Calibration;
import io.loadcast.core.Internal;
import io.loadcast.core.Messages;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sum of a fleet's backtests, gathered one series at a time. It has the origins from which
 * every series that had begun was forecast, and bands from errors made before the test period.
 */
@Internal
public final class BacktestTotal {
  private final String name;
  private final Map<Integer, Sum> byStart = new TreeMap<>();
  private final List<String> offGrid = new ArrayList<>();
  private final SummedErrors errors = new SummedErrors();
  private @Nullable SummedLoad load;
  private final List<Integer> ends = new ArrayList<>();
  private double size;

  /** The forecasts from one origin, and the number of series in each. */
  private static final class Sum {
    private final double[] values;
    private final int[] counts;
    private boolean negative;

    Sum(int steps) {
      values = new double[steps];
      counts = new int[steps];
    }

    void add(BacktestResult.Window window) {
      for (int i = 0; i < window.size(); i++) {
        values[i] += window.forecast().value(i);
        counts[i]++;
      }
      negative |= TotalBands.goesNegative(window.forecast());
    }
  }

  public BacktestTotal(String name) {
    this.name = name;
  }

  /** Adds a series. The order of adding decides the rounding, so keep it the same. */
  public void add(BacktestResult result, PastErrors past) {
    LoadSeries series = result.series();
    load = load == null ? new SummedLoad(name, series) : load;
    OptionalInt first = load.add(series);
    if (first.isEmpty()) {
      offGrid.add(series.name());
      return;
    }
    ends.add(first.getAsInt() + series.size());
    for (BacktestResult.Window window : result.windows()) {
      byStart
          .computeIfAbsent(
              first.getAsInt() + window.start(), unused -> new Sum(window.forecast().size()))
          .add(window);
    }
    errors.add(past.informed(), past.size());
    size += past.size();
  }

  /** The total as one more series; empty if the series share no origin. */
  public Optional<BacktestResult> result(
      String model, List<Double> levels, Collection<String> failed) {
    SummedLoad summed = Objects.requireNonNull(load);
    LoadSeries series = summed.series(Collections.min(ends));
    int end = Collections.min(ends);
    Calibration calibration = errors.calibration(summed.grid(), size);
    TotalBands bands = new TotalBands(calibration, calibration);
    List<BacktestResult.Window> windows = new ArrayList<>();
    byStart.forEach(
        (start, sum) -> {
          if (start < end
              && IntStream.range(0, sum.counts.length)
                  .allMatch(i -> sum.counts[i] == summed.count(start + i))) {
            int index = start - summed.first();
            double[] values = Arrays.copyOf(sum.values, Math.min(sum.values.length, end - start));
            Forecast forecast =
                bands.around(
                    series.grid().startingAt(index), values, values.length, sum.negative, levels);
            windows.add(new BacktestResult.Window(series, index, forecast));
          }
        });
    Messages notices = Total.leftOut(name, failed, offGrid, List.of());
    if (end < Collections.max(ends)) {
      notices.notice(
          name
              + " stops at "
              + summed.grid().format(end - 1)
              + ", where the first of its series ends.");
    }
    return windows.isEmpty()
        ? Optional.empty()
        : Optional.of(new BacktestResult(model, series, windows, notices));
  }
}
