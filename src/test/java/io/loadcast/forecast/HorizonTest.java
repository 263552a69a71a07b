package io.loadcast.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.loadcast.core.InputException;
import io.loadcast.series.Step;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HorizonTest {
  @ParameterizedTest
  @CsvSource({"5min, 288", "1h, 24", "1d, 7", "1w, 13", "1mo, 12", "1q, 4", "1y, 5"})
  void theUsualHorizonSuitsTheStep(String step, int steps) {
    assertEquals(steps, Horizon.usual().stepsOf(Step.parse(step)));
  }

  @ParameterizedTest
  @CsvSource({"7d, 30min, 336", "36, 1h, 36", "2y, 1mo, 24", "30d, 1mo, 1"})
  void aSpanBecomesSteps(String horizon, String step, int steps) {
    assertEquals(steps, Horizon.parse(horizon).stepsOf(Step.parse(step)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-3", "1h", "soon", "999999999"})
  void anImpossibleOneIsRefused(String horizon) {
    assertThrows(InputException.class, () -> Horizon.parse(horizon).stepsOf(Step.days(1)));
  }
}
