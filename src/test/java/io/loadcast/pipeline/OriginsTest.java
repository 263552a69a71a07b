package io.loadcast.pipeline;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Synthetic;
import org.junit.jupiter.api.Test;

class OriginsTest {
  @Test
  void aTestIsShortenedWhileItHoldsTheOnlySummerAndIsLongEnough() {
    LoadSeries toJuly = Synthetic.load(Step.days(1), 200, 0, 1);
    assertTrue(Origins.holdsOutASeason(toJuly, 66, 1));
    assertFalse(Origins.holdsOutASeason(toJuly, 29, 1));
    assertFalse(Origins.holdsOutASeason(Synthetic.load(Step.days(1), 1095, 0, 1), 365, 1));
  }
}
