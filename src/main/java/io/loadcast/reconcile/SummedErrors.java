package io.loadcast.reconcile;

import io.loadcast.calibrate.Calibration;
import io.loadcast.calibrate.HeldOut;
import io.loadcast.calibrate.PointForecast;
import io.loadcast.series.TimeGrid;
import io.loadcast.tuning.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The errors of a total: its series's held-out forecasts, added up origin by origin. Errors that
 * cancel between series so narrow the total's bands, and errors that they share widen them.
 *
 * <p>Among many series some always have a gap. So each point is summed over the series that have
 * it, and scaled up to the size of the whole.
 */
final class SummedErrors {
  /** A point counts if it has this share of the load that the best-covered point has. */
  static final double LEAST_SHARE = 0.5;

  private final Map<Long, Sums> byStart = new TreeMap<>();

  private record Sums(double[] forecast, double[] actual, double[] size) {}

  void add(PastErrors.Trials trials, double size) {
    for (int k = 0; k < trials.starts().length; k++) {
      int steps = trials.forecast().length / trials.starts().length;
      Sums sums =
          byStart.computeIfAbsent(
              (long) trials.starts()[k],
              unused -> new Sums(new double[steps], new double[steps], new double[steps]));
      for (int i = 0; i < Math.min(steps, sums.size.length); i++) {
        if (!Double.isNaN(trials.actual()[k * steps + i])) {
          sums.forecast[i] += trials.forecast()[k * steps + i];
          sums.actual[i] += trials.actual()[k * steps + i];
          sums.size[i] += size;
        }
      }
    }
  }

  /** The calibration of a total of this size, whose times lie on this grid. */
  Calibration calibration(TimeGrid grid, double whole) {
    double best =
        byStart.values().stream().flatMapToDouble(s -> Arrays.stream(s.size)).max().orElse(0);
    List<HeldOut> windows = new ArrayList<>();
    byStart.forEach(
        (start, sums) -> {
          double[] forecast = new double[sums.size.length];
          double[] actual = new double[forecast.length];
          for (int i = 0; i < forecast.length; i++) {
            double scale = sums.size[i] > 0 ? whole / sums.size[i] : 1;
            forecast[i] = scale * sums.forecast[i];
            actual[i] = sums.size[i] >= LEAST_SHARE * best ? scale * sums.actual[i] : Double.NaN;
          }
          if (Arrays.stream(actual).anyMatch(Double::isFinite)) {
            windows.add(
                new HeldOut(
                    new PointForecast(grid.startingAt(grid.ceiling(start)), forecast), actual));
          }
        });
    return Calibration.of(windows, Constants.CURRENT);
  }
}
