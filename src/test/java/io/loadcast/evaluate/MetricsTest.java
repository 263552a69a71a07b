package io.loadcast.evaluate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class MetricsTest {
  private static final double[] FORECAST = {110, 190, 330, 5};
  private static final double[] ACTUAL = {100, 200, 300, Double.NaN};

  @Test
  void eachFigureIsAsWorkedByHand() {
    Metrics m = Metrics.of(FORECAST, ACTUAL);
    assertEquals(3, m.count());
    assertEquals(25.0 / 3, m.mape().orElseThrow(), 1e-12);
    assertEquals(50.0 / 3, m.mae(), 1e-12);
    assertEquals(Math.sqrt(1100.0 / 3), m.rmse(), 1e-12);
    assertEquals(10, m.bias(), 1e-12);
    assertEquals(20, m.sde(), 1e-12);
    assertEquals(25.0 / 3, m.nmae(), 1e-12);
    assertEquals(Math.sqrt(1100.0 / 3) / 2, m.nrmse(), 1e-12);
    assertEquals(5, m.nbias(), 1e-12);
  }

  @Test
  void aZeroLeavesMapeUndefinedAndTheRestSound() {
    Metrics m = Metrics.of(new double[] {1, 5}, new double[] {0, 4});
    assertTrue(m.mape().isEmpty());
    assertEquals(1, m.zeros());
    assertEquals(50, m.nmae(), 1e-12);
  }

  @Test
  void partsAddUpToTheWhole() {
    Metrics whole = Metrics.of(FORECAST, ACTUAL);
    Metrics parts =
        Metrics.of(new double[] {110}, new double[] {100})
            .plus(Metrics.of(new double[0], new double[0]))
            .plus(Metrics.of(new double[] {190, 330}, new double[] {200, 300}));
    assertEquals(whole.sde(), parts.sde(), 1e-12);
    assertEquals(whole.rmse(), parts.rmse(), 1e-12);
    assertEquals(whole.mape().orElseThrow(), parts.mape().orElseThrow(), 1e-12);
  }

  @Test
  void aLargeBiasDoesNotSwampASmallSpread() {
    assertEquals(1, Metrics.of(new double[] {1e9 - 1, 1e9, 1e9 + 1}, new double[3]).sde(), 1e-6);
  }
}
