package io.loadcast.optim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Examples;
import io.loadcast.core.InputException;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.Topologies;
import io.loadcast.testing.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LossTest {
  @Test
  void huberWeighsDownOnlyWhatIsBeyondItsThreshold() {
    // The mean absolute residual is 4, so the threshold is 6.
    double[] residuals = {1, -1, 2, -12};
    assertArrayEquals(new double[] {1, 1, 1, 0.5}, Loss.huber(1.5).weights(residuals));
    assertArrayEquals(new double[] {1, 1, 1, 1}, Loss.squared().weights(residuals));
  }

  @Test
  void aRowWithoutWeightCountsForNothing() {
    assertArrayEquals(
        new double[] {3, 0, 0.5},
        Loss.huber(1).weights(new double[] {1, Double.NaN, 3}, new double[] {3, 0, 1}));
  }

  @Test
  void aPerfectFitKeepsItsWeights() {
    for (Loss loss : List.of(Loss.squared(), Loss.huber(1), Loss.absolute())) {
      assertArrayEquals(new double[] {1, 1}, loss.weights(new double[2]));
    }
  }

  /** With exponential noise the mean is 1, and quantile q is {@code -log(1 - q)}. */
  @ParameterizedTest
  @ValueSource(ints = {500, 6000})
  void aNetworkFitsTheMeanTheMedianOrAQuantile(int curvatureRows) {
    double[][] inputs = Rows.uniform(6000, 2, 1);
    Random random = new Random(2);
    Examples rows =
        Examples.of(inputs, Rows.targets(inputs, x -> 2 * x[0] - Math.log(random.nextDouble())))
            .withCurvatureRows(curvatureRows);
    assertEquals(1, offset(Loss.squared(), rows), 0.05);
    assertEquals(Math.log(2), offset(Loss.absolute(), rows), 0.05);
    assertEquals(Math.log(10), offset(Loss.pinball(0.9), rows), 0.1);
  }

  @Test
  void theRowsOwnWeightsStillCount() {
    double[][] inputs = Rows.uniform(900, 2, 1);
    double[][] targets = new double[900][];
    Arrays.setAll(targets, r -> new double[] {2 * inputs[r][0] + (r < 300 ? 5 : 0)});
    Examples rows = Examples.of(inputs, targets);
    double[] weights = IntStream.range(0, 900).mapToDouble(r -> r < 300 ? 2.6 : 0.2).toArray();
    assertEquals(0, offset(Loss.absolute(), rows), 0.1);
    assertEquals(5, offset(Loss.absolute(), rows.weighted(weights)), 0.1);
  }

  @Test
  void aProblemOfSumsAloneIsRefused() {
    Problem problem = Problem.of(new double[] {1}, w -> w);
    assertThrows(
        InputException.class,
        () -> LevenbergMarquardt.plain().withLoss(Loss.absolute()).minimise(problem));
  }

  private static double offset(Loss loss, Examples rows) {
    Network line = Network.random(Topologies.mlp(2, new int[0], Activation.TANH, 1), 0);
    Optimiser optimiser = LevenbergMarquardt.plain().withLoss(loss).withSteps(60);
    double[][] centre = {{0.5, 0.5}};
    return line.train(optimiser, rows, Compute.cpu()).network().predict(centre)[0][0] - 1;
  }
}
