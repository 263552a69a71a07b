package io.loadcast.combine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.tuning.Constants;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Four weeks of hourly errors from two members, of which training trusted the first. */
class OnlineWeightsTest {
  private static final double[] TRAINED = {0.8, 0.2};
  private static final int DAYS = 28;

  /** The members share most of their noise, and the first has this bias too. */
  private static OnlineWeights after(double bias, double noise) {
    Random random = new Random(1);
    Weighing recent = new Weighing();
    for (int hour = 0; hour < 24 * DAYS; hour++) {
      double shared = noise * random.nextGaussian();
      recent.add(new double[] {shared + bias, shared});
    }
    return new OnlineWeights(recent, DAYS, 24, Constants.CURRENT);
  }

  @Test
  void aChangeOfRegimeMovesTheWholeWeekAndTheSavedWeights() {
    OnlineWeights online = after(5, 1);
    double[][] week = online.byLead(TRAINED, 168);
    assertTrue(week[0][1] > 0.85, "first day " + week[0][1]);
    assertTrue(week[167][1] > 0.8, "last day " + week[167][1]);
    assertTrue(online.lasting(TRAINED)[1] > 0.8);
  }

  @Test
  void aSmallSavingMovesOnlyTheFirstDays() {
    OnlineWeights online = after(0.5, 1);
    double[][] week = online.byLead(TRAINED, 168);
    assertTrue(week[0][1] > 0.4, "first day " + week[0][1]);
    assertEquals(TRAINED[1], week[167][1], 0.05);
    assertEquals(TRAINED[1], online.lasting(TRAINED)[1], 0.06);
  }

  @Test
  void membersWithNoErrorKeepTheirWeights() {
    assertArrayEquals(TRAINED, after(0, 0).byLead(TRAINED, 24)[0]);
  }
}
