package io.loadcast.learn.rolling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RollingPredictorTest {
  private static <P extends RollingPredictor> P fed(P predictor, double... readings) {
    Arrays.stream(readings).forEach(predictor::add);
    return predictor;
  }

  @Test
  void coefficientsAreThePapers() {
    assertArrayEquals(new double[] {-4.5, 18, -25.5, 13}, TrendPredictor.coefficients(4, 3), 1e-12);
    assertArrayEquals(
        new double[] {-0.2667, 2, -6.6667, 12.6667, -14, 7.2667},
        TrendPredictor.coefficients(6, 2),
        5e-5);
  }

  @Test
  void theFirstForecastOfTheSineIsThePapers() {
    double t = 2 * Math.PI / 49;
    assertEquals(
        0.6661,
        fed(new TrendPredictor(4), 0, Math.sin(t), Math.sin(2 * t), Math.sin(3 * t)).forecast(3),
        5e-5);
  }

  @Test
  void differencesGiveWhatRunningSumsAndCoefficientsGive() {
    double[] readings = new Random(1).doubles(20, -5, 5).toArray();
    for (int window = 2; window <= 9; window++) {
      TrendPredictor predictor = fed(new TrendPredictor(window), readings);
      for (int lead = 1; lead <= 5; lead++) {
        double[] now = TrendPredictor.coefficients(window, lead);
        double[] before = TrendPredictor.coefficients(window, lead - 1);
        double sum = 0;
        double expected = 0;
        for (int i = 0; i < window; i++) {
          sum += readings[20 - window + i];
          expected += sum * (now[i] - before[i]);
        }
        assertEquals(expected, predictor.forecast(lead), 1e-8);
      }
    }
  }

  @Test
  void greyFindsTheCoefficientsOfAGeometricSeries() {
    // For u = 2^k, u(k) + a z(k) = b holds exactly with a = -2/3 and b = 2/3.
    GreyPredictor grey = fed(new GreyPredictor(4), 99, 1, 2, 4, 8);
    assertEquals(-2.0 / 3, grey.development(), 1e-12);
    assertEquals(2 * (Math.exp(8.0 / 3) - Math.exp(2)), grey.forecast(1), 1e-10);
    assertEquals(List.of(), grey.warnings());
  }

  @Test
  void greyRaisesANegativeWindowByTwiceItsLeastReading() {
    assertEquals(
        fed(new GreyPredictor(4), 3, 5, 6, 8).forecast(2) - 6,
        fed(new GreyPredictor(4), -3, -1, 0, 2).forecast(2),
        1e-12);
  }

  @Test
  void greyWarnsAndStillForecasts() {
    GreyPredictor grey = fed(new GreyPredictor(4), 1, 100, 1, 100);
    assertEquals(67, grey.forecast(1), 1e-9);
    assertEquals(2, grey.warnings().size());
    assertTrue(grey.warnings().get(0).contains("class ratio check: 100.0 follows 1.000"));
    assertTrue(grey.warnings().get(1).contains("residual check"));
    assertTrue(
        fed(new GreyPredictor(4), 0, 0, 0, 5).warnings().toString().contains("development check"));
  }

  @Test
  void aConstantComesBackExactlyAtAnyLead() {
    for (double level : new double[] {0, 0.1, -7, 1e9}) {
      double[] readings = new double[60];
      Arrays.fill(readings, level);
      assertEquals(level, fed(new TrendPredictor(50), readings).forecast(100_000));
      assertEquals(level, fed(new GreyPredictor(50), readings).forecast(100_000));
      assertEquals(List.of(), fed(new GreyPredictor(4), readings).warnings());
    }
  }

  @Test
  void aGapHoldsTheLastReadingAndIsThenRedrawn() {
    double gap = Double.NaN;
    assertEquals(
        fed(new TrendPredictor(4), 1, 2, 4, 4).forecast(2),
        fed(new TrendPredictor(4), gap, 1, 2, 4, gap).forecast(2));
    assertEquals(
        fed(new TrendPredictor(4), 4, 5, 6, 7).forecast(2),
        fed(new TrendPredictor(4), 1, gap, gap, gap, gap, gap, 7).forecast(2),
        1e-12);
  }

  @Test
  void misuseIsRefused() {
    TrendPredictor waiting = fed(new TrendPredictor(4), Double.NaN, 1, 2, 3);
    assertFalse(waiting.isReady());
    assertThrows(IllegalStateException.class, () -> waiting.forecast(1));
    assertThrows(InputException.class, () -> waiting.forecast(0));
    assertThrows(InputException.class, () -> waiting.add(Double.POSITIVE_INFINITY));
    assertThrows(InputException.class, () -> new GreyPredictor(3));
    assertThrows(InputException.class, () -> new GreyPredictor(4, Double.NaN));
  }
}
