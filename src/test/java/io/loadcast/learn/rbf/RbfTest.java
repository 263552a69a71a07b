package io.loadcast.learn.rbf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Examples;
import io.loadcast.optim.GradientDescent;
import io.loadcast.optim.LevenbergMarquardt;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;

class RbfTest {
  private static final Rbf TRUTH = network(new double[][] {{0, 0}, {1, 2}}, 1, 2, 3, -1);
  private static final double[][] INPUTS =
      IntStream.range(0, 64)
          .mapToObj(i -> new double[] {i % 8 * 0.7 - 2, Math.floorDiv(i, 8) * 0.7 - 2})
          .toArray(double[][]::new);
  private static final double[][] TARGETS =
      Arrays.stream(INPUTS).map(TRUTH::predict).toArray(double[][]::new);
  private static final Examples ROWS = Examples.of(INPUTS, TARGETS);
  private static final Rbf GUESS =
      network(new double[][] {{0.3, -0.2}, {0.6, 1.5}}, 1.3, 1.6, 2, -0.5);

  private static Rbf network(
      double[][] centres, double width0, double width1, double weight0, double weight1) {
    return new Rbf(
        centres,
        new double[] {width0, width1},
        new double[][] {{weight0}, {weight1}},
        new double[] {0.5});
  }

  @Test
  void theOutputIsTheFormulas() {
    // 0.5 + 3 exp(-1/2) - exp(-4/8)
    assertEquals(1.7130613194, TRUTH.predict(new double[] {1, 0})[0], 1e-10);
    assertEquals(0.5, TRUTH.predict(new double[] {1e6, 0})[0]);
  }

  @Test
  void thePseudoInverseIsLeastSquaresOnTheActivations() {
    Rbf fitted =
        new PseudoInverse(6, List.of(0.5), List.of(0.0))
            .fit(INPUTS, TARGETS, 1, Compute.cpu())
            .get(0)
            .network();
    OLSMultipleLinearRegression reference = new OLSMultipleLinearRegression();
    reference.newSampleData(
        Arrays.stream(TARGETS).mapToDouble(t -> t[0]).toArray(),
        Arrays.stream(INPUTS).map(fitted::activations).toArray(double[][]::new));
    double[] expected = reference.estimateRegressionParameters();
    assertEquals(expected[0], fitted.bias()[0], 1e-6);
    assertArrayEquals(
        Arrays.copyOfRange(expected, 1, 7),
        Arrays.stream(fitted.weights()).mapToDouble(w -> w[0]).toArray(),
        1e-6);
  }

  @Test
  void centresAreTheMeansOfTheirRowsAndNoMoreThanTheRowsThatDiffer() {
    double[][] centres =
        KMeans.centres(new double[][] {{0}, {2}, {100}, {104}}, 2, 0, Compute.cpu());
    assertArrayEquals(
        new double[] {1, 102},
        Arrays.stream(centres).mapToDouble(c -> c[0]).sorted().toArray(),
        1e-12);
    assertEquals(2, KMeans.centres(new double[][] {{1}, {1}, {3}}, 5, 0, Compute.cpu()).length);
  }

  @Test
  void theGradientMatchesFiniteDifferences() {
    RbfProblem problem = new RbfProblem(GUESS, ROWS, ROWS);
    double[] gradient = new double[problem.start().length];
    assertEquals(
        problem.sumOfSquares(problem.start()), problem.gradient(problem.start(), gradient), 1e-10);
    for (int p = 0; p < gradient.length; p++) {
      double[] up = problem.start();
      double[] down = problem.start();
      up[p] += 1e-6;
      down[p] -= 1e-6;
      assertEquals(
          (problem.sumOfSquares(up) - problem.sumOfSquares(down)) / 4e-6, gradient[p], 1e-6);
    }
  }

  @Test
  void descentFindsTheCentresAndWidthsThatMadeTheData() {
    RbfProblem problem = new RbfProblem(GUESS, ROWS, ROWS);
    for (var optimiser :
        List.of(
            GradientDescent.withRate(0.05).withSteps(3000).withPatience(100),
            LevenbergMarquardt.plain())) {
      Rbf found = problem.network(optimiser.minimise(problem).parameters());
      assertArrayEquals(TRUTH.widths(), found.widths(), 0.01);
      assertArrayEquals(TRUTH.centres()[1], found.centres()[1], 0.01);
    }
  }

  @Test
  void heldRowsValidateAndDoNotTrain() {
    Examples held = Examples.of(new double[][] {INPUTS[5]}, new double[][] {{TARGETS[5][0] + 2}});
    RbfProblem problem = new RbfProblem(TRUTH, ROWS, held);
    assertTrue(problem.sumOfSquares(problem.start()) < 1e-20);
    assertEquals(2, problem.validationRmse(problem.start()).orElseThrow(), 1e-12);
  }
}
