package io.loadcast.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.series.Step;
import io.loadcast.testing.Synthetic;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class AggregationTest {
  private static double[] flat(double value) {
    double[] values = new double[24];
    Arrays.fill(values, value);
    return values;
  }

  /** The peak of a flat day of 100, whose 80% band reaches 1 each way. */
  private static Forecast peak(double reachOf95) {
    Forecast day =
        Forecast.of(Synthetic.load(Step.hours(1), 48, 0, 0), flat(100))
            .withBand(80, flat(99), flat(101))
            .withBand(95, flat(100 - reachOf95), flat(100 + reachOf95));
    return day.with(day.basis().correlated(new double[] {1, 0.5})).aggregate("max");
  }

  @Test
  void longTailsWidenOnlyThePeaksOuterBand() {
    Forecast normal = peak(1.53);
    Forecast tailed = peak(5);
    assertEquals(normal.value(0), tailed.value(0));
    assertEquals(normal.bands().get(0).upper(0), tailed.bands().get(0).upper(0));
    assertTrue(tailed.value(0) > 100.5 && tailed.bands().get(0).upper(0) > tailed.value(0) + 0.3);
    assertTrue(tailed.bands().get(1).upper(0) > normal.bands().get(1).upper(0) + 2);
  }
}
