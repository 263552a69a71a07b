package io.loadcast.learn.smoothing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.learn.smoothing.Dynamics.Fading;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SmootherTest {
  private static final Fading NONE = new Fading(0, 0);
  private static final double[] NO_INPUTS = {};

  private static Smoother fed(Dynamics dynamics, double guess, double... readings) {
    Smoother smoother = new Smoother(dynamics, NO_INPUTS, NO_INPUTS, guess, 1);
    Arrays.stream(readings).forEach(reading -> smoother.accept(reading, NO_INPUTS));
    return smoother;
  }

  private static double next(Smoother smoother) {
    return smoother.forecast(new double[1][0])[0];
  }

  @Test
  void aWanderingLevelFollowsTheKalmanGains() {
    // With both variances 1 the gains are 2/3 and 5/8. Across a gap the first is 3/4.
    Dynamics walk = new Dynamics(1, NONE, 1, NONE, 0);
    assertEquals(12 + 5 / 8.0 * 4, next(fed(walk, 10, 10, 13, 16)), 1e-4);
    assertEquals(13, next(fed(walk, 10, 10, Double.NaN, 14)), 1e-4);
  }

  @Test
  void aFixedLevelAndDriftAreTheLeastSquaresLine() {
    Smoother line = fed(new Dynamics(1, NONE, 0, NONE, 1e6), 10, 1, 3, 2, 6);
    assertArrayEquals(new double[] {6.5, 7.9}, line.forecast(new double[2][0]), 1e-4);
  }

  @Test
  void aFadingSlopeAddsLessAtEachStep() {
    double[] ahead =
        fed(new Dynamics(1, NONE, 0, new Fading(9, 0.8), 0), 10, 1, 2, 3, 4)
            .forecast(new double[3][0]);
    assertEquals(0.8, (ahead[2] - ahead[1]) / (ahead[1] - ahead[0]), 1e-12);
  }

  @Test
  void oneWildReadingIsDoubtedAndASecondMovesTheLevel() {
    Dynamics steady = new Dynamics(1, NONE, 0.01, NONE, 0);
    assertEquals(10, next(fed(steady, 0.1, 10, 10.1, 9.9, 10, 10.1, 9.9, 50, 10)), 0.1);
    assertEquals(50, next(fed(steady, 0.1, 10, 10.1, 9.9, 10, 10.1, 9.9, 50, 50)), 0.1);
  }

  @Test
  void anInputsWeightIsItsRegressionCoefficient() {
    Smoother smoother =
        new Smoother(new Dynamics(1, NONE, 0, NONE, 0), new double[] {1e6}, new double[1], 10, 1);
    for (double x : new double[] {0, 1, -2, 4}) {
      smoother.accept(5 + 3 * x, new double[] {x});
    }
    assertEquals(3, smoother.weights()[0], 1e-4);
  }
}
