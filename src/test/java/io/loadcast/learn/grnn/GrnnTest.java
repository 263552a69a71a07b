package io.loadcast.learn.grnn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.testing.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GrnnTest {
  private static final Compute CPU = Compute.cpu();
  private static final double[][] X = Rows.uniform(120, 2, 1);
  private static final double[][] Y = noisy(X);

  private static double[][] noisy(double[][] rows) {
    Random random = new Random(2);
    return Rows.targets(rows, row -> Math.sin(6 * row[0]) + 0.1 * random.nextGaussian());
  }

  @Test
  void halvingTriesHuangsTenSigmas() {
    // Each of two patterns is estimated by the other, whatever sigma is.
    Grnn grnn = Grnn.fit(Rows.column(0, 1), Rows.column(1, 4), SigmaSearch.HALVING, 0, CPU);
    assertEquals(10, grnn.curve().size());
    assertEquals(new Grnn.Trial(1.0 / 512, 9), grnn.curve().get(0));
    assertEquals(1, grnn.sigma());
  }

  @Test
  void theGridStartsAtYaosLeastSigma() {
    Grnn grnn =
        Grnn.fit(Rows.column(0, 0, 3, 5), Rows.column(1, 1, 2, 3), SigmaSearch.GRID, 0, CPU);
    // The closest different patterns are 2 apart, and ln of the least double is -744.44.
    assertEquals(0.051832, grnn.curve().get(0).sigma(), 1e-6);
  }

  @Test
  void theLadderFindsTheGridsMinimumInFarFewerTrials() {
    Grnn grid = Grnn.fit(X, Y, SigmaSearch.GRID, 0, CPU);
    Grnn ladder = Grnn.fit(X, Y, CPU);
    assertEquals(grid.error(), ladder.error(), 0.005 * grid.error());
    assertTrue(ladder.curve().size() < 30);
  }

  @Test
  void theLadderFollowsTheScaleOfTheInputs() {
    double[][] large = Rows.uniform(120, 2, 1);
    Arrays.stream(large).forEach(row -> Arrays.setAll(row, k -> 1e6 * row[k]));
    assertEquals(1e6 * Grnn.fit(X, Y, CPU).sigma(), Grnn.fit(large, Y, CPU).sigma(), 1e-3);
  }

  @Test
  void identicalPatternsGiveTheMeanAndOnePatternItsTarget() {
    double[] query = {9};
    assertEquals(2, Grnn.fit(Rows.column(5, 5, 5), Rows.column(1, 2, 3), CPU).predict(query)[0]);
    assertEquals(7, Grnn.fit(Rows.column(5), Rows.column(7), CPU).predict(query)[0]);
  }

  @Test
  void theSavedFormPredictsTheSame() {
    Grnn grnn = Grnn.fit(X, Y, CPU);
    Grnn restored = Grnn.restore(grnn.state());
    assertArrayEquals(grnn.predict(X, CPU), restored.predict(X, CPU));
    assertEquals(List.copyOf(grnn.curve()), restored.curve());
  }

  @Test
  void relevanceHasTheGradientOfFiniteDifferences() {
    Relevance relevance = new Relevance(X, Y, 1);
    double[] rates = {3, 2};
    double[] gradient = new double[2];
    relevance.addGradient(17, rates, gradient);
    for (int k = 0; k < 2; k++) {
      double[] up = rates.clone();
      double[] down = rates.clone();
      up[k] *= Math.exp(1e-5);
      down[k] *= Math.exp(-1e-5);
      double rise =
          relevance.addGradient(17, up, new double[2])
              - relevance.addGradient(17, down, new double[2]);
      assertEquals(rise / 2e-5, gradient[k], 1e-8);
    }
  }

  @Test
  void relevanceFindsTheOneInputThatMatters() {
    double[][] rows = Rows.uniform(300, 8, 3);
    double[] factors = Relevance.of(rows, noisy(rows), 0);
    assertEquals(1, factors[0]);
    assertTrue(Arrays.stream(factors).skip(1).allMatch(f -> f < 0.3), Arrays.toString(factors));
  }
}
