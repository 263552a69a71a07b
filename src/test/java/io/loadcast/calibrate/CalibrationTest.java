package io.loadcast.calibrate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.forecast.Band;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.tuning.Constants;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  private static final TimeGrid GRID = TimeGrid.of(LocalDate.of(2020, 1, 1), Step.hours(1));
  private static final int LEADS = 24;

  /** Normal errors whose deviation is the root of the lead times the exponential of a signal. */
  private static HeldOut window(Random random, double signal) {
    double[] actual = new double[LEADS];
    Arrays.setAll(actual, i -> 1000 + Math.sqrt(i + 1) * Math.exp(signal) * random.nextGaussian());
    return new HeldOut(point(1000, signal), actual);
  }

  private static PointForecast point(double forecast, double signal) {
    return new PointForecast(GRID, filled(forecast), List.of(filled(signal)), Double.NaN, 0);
  }

  private static double[] filled(double value) {
    double[] values = new double[LEADS];
    Arrays.fill(values, value);
    return values;
  }

  private static Calibration fitted(int origins, long seed) {
    Random random = new Random(seed);
    return Calibration.of(
        Stream.generate(() -> window(random, random.nextDouble())).limit(origins).toList(),
        Constants.CURRENT);
  }

  private static List<Band> bands(Calibration calibration, double forecast, double signal) {
    return calibration
        .banded(
            GRID,
            filled(forecast),
            calibration.sizes(point(forecast, signal)),
            List.of(95.0, 50.0, 99.9),
            List.of())
        .within(i -> 0, i -> Double.MAX_VALUE)
        .bands();
  }

  @Test
  void widthsFollowTheLeadAndTheSignal() {
    Calibration calibration = Calibration.restore(fitted(1000, 1).state(), Constants.CURRENT);
    for (double signal : new double[] {0.1, 0.9}) {
      Band band = bands(calibration, 1000, signal).get(1);
      for (int i : new int[] {0, 8, 23}) {
        double exact = 2 * 1.96 * Math.sqrt(i + 1) * Math.exp(signal);
        assertEquals(1, (band.upper(i) - band.lower(i)) / exact, 0.08);
      }
    }
  }

  @Test
  void aFewOriginsStillGiveBandsThatHoldOnAverage() {
    int inside = 0;
    double widths = 0;
    for (int seed = 0; seed < 200; seed++) {
      Band band = bands(fitted(4, seed), 1000, 0.5).get(1);
      double[] actual = window(new Random(-1 - seed * 7919L), 0.5).actual();
      for (int i = 0; i < LEADS; i++) {
        inside += band.lower(i) <= actual[i] && actual[i] <= band.upper(i) ? 1 : 0;
        widths += (band.upper(i) - band.lower(i)) / (2 * 1.96 * Math.sqrt(i + 1) * Math.exp(0.5));
      }
    }
    assertTrue(inside > 0.94 * 200 * LEADS, inside + " inside");
    // Four origins leave some doubt, which costs some width, but not twice the exact one.
    assertEquals(1.4, widths / (200 * LEADS), 0.35);
  }

  @Test
  void aVeryLongHorizonDoesNotThinTheFirstBands() {
    Random random = new Random(3);
    double[] flat = new double[5000];
    Calibration calibration =
        Calibration.of(
            Stream.generate(() -> Arrays.stream(flat).map(zero -> random.nextGaussian()).toArray())
                .limit(12)
                .map(actual -> new HeldOut(new PointForecast(GRID, flat), actual))
                .toList(),
            Constants.CURRENT);
    double first =
        calibration
            .banded(
                GRID,
                flat,
                calibration.sizes(new PointForecast(GRID, flat)),
                List.of(95.0),
                List.of())
            .bands()
            .get(0)
            .upper(0);
    assertTrue(first > 1.96 / 2 && first < 1.96 * 1.5, "The first band reaches " + first);
  }

  @Test
  void bandsAreNestedAndStopAtTheFloor() {
    List<Band> bands = bands(fitted(100, 2), 1, 1);
    assertEquals(List.of(50.0, 95.0, 99.9), bands.stream().map(Band::level).toList());
    for (int i = 0; i < LEADS; i++) {
      assertTrue(bands.get(0).lower(i) <= 1 && bands.get(0).upper(i) >= 1);
      assertTrue(bands.get(1).lower(i) <= bands.get(0).lower(i));
      assertTrue(bands.get(2).upper(i) > bands.get(1).upper(i));
    }
    assertEquals(0, bands.get(2).lower(LEADS - 1));
  }

  @Test
  void withNoErrorsTheBandsAreEmpty() {
    assertEquals(
        Double.NaN, bands(Calibration.of(List.of(), Constants.CURRENT), 1000, 0).get(0).upper(0));
  }
}
