package io.loadcast.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;

/** Compares forecasts, bands and all. */
public final class Forecasts {
  private Forecasts() {}

  public static void assertSame(Forecast expected, Forecast actual) {
    assertClose(expected, actual, 0);
  }

  /** Equal to within a share of the first value. */
  public static void assertClose(Forecast expected, Forecast actual, double share) {
    double margin = share * Math.abs(expected.value(0));
    assertArrayEquals(expected.values(), actual.values(), margin);
    assertEquals(expected.bands().size(), actual.bands().size());
    for (int b = 0; b < expected.bands().size(); b++) {
      Band band = expected.bands().get(b);
      for (int i = 0; i < expected.size(); i++) {
        assertEquals(band.lower(i), actual.bands().get(b).lower(i), margin);
        assertEquals(band.upper(i), actual.bands().get(b).upper(i), margin);
      }
    }
  }
}
