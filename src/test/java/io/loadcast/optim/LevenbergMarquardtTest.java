package io.loadcast.optim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.InputException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Values for the linear problem are from NumPy: direct solutions, and gamma from eigenvalues. */
class LevenbergMarquardtTest {
  private static final double[] RIDGE_2 = {
    0.8827586206896555, 1.0172413793103448, -0.3379310344827587
  };

  @Test
  void takesTheDampedStepAndThenLowersMu() {
    Problem line = Problem.of(new double[] {0}, w -> new double[] {2 * w[0] - 6});
    Summary summary =
        LevenbergMarquardt.plain().withMu(8).withMuFactor(4).withSteps(1).minimise(line);
    assertEquals(12.0 / (4 + 8), summary.parameters()[0], 1e-7);
    assertEquals(2, summary.mu());
  }

  /** From 1, r = w^2 steps by 2 / (4 + 1), falls by 1 - 0.6^4, and promised 0.4 (2 + 0.4). */
  @Test
  void smoothDampingFollowsTheGain() {
    Problem square = Problem.of(new double[] {1}, w -> new double[] {w[0] * w[0]});
    Summary summary =
        LevenbergMarquardt.plain().withMu(1).withSmoothDamping().withSteps(1).minimise(square);
    assertEquals(1 - Math.pow(2 * 0.8704 / 0.96 - 1, 3), summary.mu(), 1e-8);
  }

  @Test
  void aStopRuleSeesEachStepsParametersAndEndsTheRun() {
    List<double[]> seen = new ArrayList<>();
    Summary summary =
        LevenbergMarquardt.plain()
            .withStopRule((step, parameters) -> seen.add(parameters) && step.step() == 3)
            .minimise(Problems.rosenbrock());
    assertEquals(Summary.Reason.VALIDATION, summary.reason());
    assertEquals(3, summary.steps());
    assertArrayEquals(seen.get(2), summary.parameters());
    assertArrayEquals(
        LevenbergMarquardt.plain().withSteps(2).minimise(Problems.rosenbrock()).parameters(),
        seen.get(1));
  }

  @Test
  void gammaIsKeptThroughItsInterval() {
    LevenbergMarquardt optimiser =
        LevenbergMarquardt.bayesian().withFirstDecay(1).withGammaInterval(3);
    List<Iteration> steps = optimiser.minimise(Problems.linear()).history();
    assertEquals(steps.get(0).gamma(), steps.get(2).gamma());
    assertNotEquals(steps.get(2).gamma(), steps.get(3).gamma());
    assertEquals(2.732864963263677, steps.get(steps.size() - 1).gamma(), 1e-5);
  }

  @Test
  void aFixedDecayIsRidgeRegression() {
    assertArrayEquals(
        RIDGE_2, LevenbergMarquardt.fixedDecay(2).minimise(Problems.linear()).parameters(), 1e-9);
    // (1 - 5/11) / (5/11) times 5 residuals over 3 weights is 2.
    assertArrayEquals(
        RIDGE_2,
        LevenbergMarquardt.fixedRatio(5.0 / 11).minimise(Problems.linear()).parameters(),
        1e-9);
  }

  @Test
  void theEvidenceReachesItsFixedPoint() {
    LevenbergMarquardt bayesian = LevenbergMarquardt.bayesian().withTolerance(0).withSteps(200);
    Summary plain = bayesian.minimise(Problems.linear());
    assertEquals(2.732864963263677, plain.gamma(), 1e-8);
    assertEquals(0.25836891927556094, plain.decay(), 1e-8);
    Summary tripled = bayesian.withDecayMultiplier(3).minimise(Problems.linear());
    assertEquals(1.419503440664435, tripled.gamma(), 1e-8);
    assertEquals(5.000965358751248, tripled.decay(), 1e-8);
    Summary bounded = bayesian.withDecayBounds(2, 3).minimise(Problems.linear());
    assertArrayEquals(RIDGE_2, bounded.parameters(), 1e-9);
  }

  @Test
  void theFirstDecayIsHeldUnlessItWasGiven() {
    LevenbergMarquardt bayesian = LevenbergMarquardt.bayesian();
    assertEquals(0.01, bayesian.withSteps(5).minimise(Problems.linear()).decay());
    assertTrue(bayesian.withSteps(6).minimise(Problems.linear()).decay() > 0.1);
    assertTrue(
        bayesian.withFirstDecay(0.01).withSteps(1).minimise(Problems.linear()).decay() > 0.1);
  }

  @Test
  void aWrongJacobianIsFoundOutAndEndsTheRun() {
    double[] start = {3};
    Problem wrong = Problem.of(start, w -> new double[] {w[0] - 1}, w -> new double[][] {{-1}});
    assertEquals(2, Problem.gradientError(wrong, start), 1e-6);
    assertEquals(0, Problem.gradientError(Problems.rosenbrock(), new double[] {2, -1}), 1e-8);
    assertEquals(Summary.Reason.NO_DESCENT, LevenbergMarquardt.plain().minimise(wrong).reason());
  }

  @Test
  void refusesBadOptionsAndShapes() {
    LevenbergMarquardt plain = LevenbergMarquardt.plain();
    List<Executable> bad =
        List.of(
            () -> plain.withMu(0),
            () -> plain.withMu(Double.POSITIVE_INFINITY),
            () -> plain.withMuFactor(1),
            () -> plain.withSteps(-1),
            () -> plain.withErrorGoal(Double.NaN),
            () -> plain.withDecayMultiplier(2),
            () -> LevenbergMarquardt.fixedRatio(0),
            () -> LevenbergMarquardt.bayesian().withDecayBounds(2, 1),
            () -> NormalEquations.of(1, new double[2], new double[2][1]),
            () -> plain.minimise(Problem.of(new double[1], w -> new double[0])),
            () -> plain.minimise(Problem.of(new double[1], w -> new double[] {1 / w[0]})),
            () -> plain.minimise(Problem.of(new double[] {1}, w -> w, w -> new double[1][2])));
    bad.forEach(call -> assertThrows(InputException.class, call));
  }
}
