package io.loadcast.reconcile;

import io.loadcast.core.Internal;
import io.loadcast.core.Messages;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What each series's forecast is held between.
 *
 * @param floor NaN for none
 * @param ceiling NaN for none
 */
@Internal
public record Bounds(double floor, double ceiling) {
  /** Whether a series's forecast allows it, or a sum of it, to be negative. */
  static boolean goesNegative(Forecast forecast) {
    return IntStream.range(0, forecast.size())
        .anyMatch(
            i -> forecast.value(i) < 0 || forecast.bands().stream().anyMatch(b -> b.lower(i) < 0));
  }

  /** Other values for the same times, with the forecast's bands stretched and put around them. */
  static Forecast recentred(Forecast base, double[] values, double stretch, Messages said) {
    List<Band> bands = new ArrayList<>();
    for (Band band : base.bands()) {
      double[] lower = new double[values.length];
      double[] upper = new double[values.length];
      Arrays.setAll(lower, i -> values[i] - stretch * (base.value(i) - band.lower(i)));
      Arrays.setAll(upper, i -> values[i] + stretch * (band.upper(i) - base.value(i)));
      bands.add(new Band(band.level(), lower, upper));
    }
    return new Forecast(base.grid(), values, bands, said).with(base.basis());
  }

  double lowest(boolean mayBeNegative) {
    return Math.max(
        mayBeNegative ? Double.NEGATIVE_INFINITY : 0,
        Double.isNaN(floor) ? Double.NEGATIVE_INFINITY : floor);
  }

  double highest() {
    return Double.isNaN(ceiling) ? Double.POSITIVE_INFINITY : ceiling;
  }

  /**
   * A series's forecast with its last steps moved, as far as the bounds allow. A forecast of
   * exactly zero says that the load is off, and stays.
   */
  Forecast moved(Forecast base, double[] by, double stretch) {
    double lowest = lowest(goesNegative(base));
    double[] values = base.values();
    for (int i = values.length - by.length, k = 0; k < by.length; i++, k++) {
      values[i] = values[i] == 0 ? 0 : Math.max(lowest, Math.min(highest(), values[i] + by[k]));
    }
    return recentred(base, values, stretch, base.messages()).within(i -> lowest, i -> highest());
  }
}
