package io.loadcast.optim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.optim.Summary.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OptimiserTest {
  static Stream<Optimiser> conjugate() {
    return Stream.of(
        ConjugateGradient.fletcherReeves(),
        ConjugateGradient.polakRibiere(),
        ConjugateGradient.powellBeale(),
        ConjugateGradient.scaled());
  }

  static Stream<Optimiser> all() {
    return Stream.concat(
        conjugate(), Stream.of(LevenbergMarquardt.plain(), GradientDescent.withRate(0.005)));
  }

  @ParameterizedTest
  @MethodSource("all")
  void followsACurvedValleyToTheGoal(Optimiser optimiser) {
    List<Iteration> heard = new ArrayList<>();
    Summary summary =
        optimiser
            .withSteps(9000)
            .withErrorGoal(1e-7)
            .withListener(heard::add)
            .minimise(Problems.rosenbrock());
    assertEquals(Reason.ERROR_GOAL, summary.reason());
    assertArrayEquals(new double[] {1, 1}, summary.parameters(), 1e-6);
    assertEquals(heard, summary.history());
    assertTrue(optimiser instanceof GradientDescent || summary.steps() < 100, summary.toString());
  }

  @ParameterizedTest
  @MethodSource("all")
  void stopsByItselfAtAMinimum(Optimiser optimiser) {
    Summary summary = optimiser.withSteps(9000).minimise(Problems.linear());
    assertTrue(Set.of(Reason.CONVERGED, Reason.NO_DESCENT).contains(summary.reason()));
    assertArrayEquals(Problems.LINEAR_BEST, summary.parameters(), 1e-4);
  }

  @ParameterizedTest
  @MethodSource("all")
  void backsAwayFromWhereTheFunctionIsUndefined(Optimiser optimiser) {
    Problem logarithm = Problem.of(new double[] {1}, w -> new double[] {30 * (Math.log(w[0]) + 3)});
    assertEquals(Math.exp(-3), optimiser.withSteps(9000).minimise(logarithm).parameters()[0], 1e-6);
  }

  @ParameterizedTest
  @MethodSource("all")
  void isCancelledByAnInterrupt(Optimiser optimiser) {
    Optimiser interrupted = optimiser.withListener(step -> Thread.currentThread().interrupt());
    assertThrows(CancellationException.class, () -> interrupted.minimise(Problems.rosenbrock()));
    assertTrue(Thread.interrupted());
  }

  /** Conjugate directions with exact searches end on a quadratic in as many steps as unknowns. */
  @ParameterizedTest
  @MethodSource("conjugate")
  void solvesThreeLinearUnknownsInThreeSteps(Optimiser optimiser) {
    Summary summary = optimiser.withSteps(3).minimise(Problems.linear());
    assertArrayEquals(Problems.LINEAR_BEST, summary.parameters(), 1e-3);
  }

  /** From a NumPy transcription of the algorithm in Moller's paper. */
  @Test
  void scaledStepsAreMollers() {
    Summary summary = ConjugateGradient.scaled().withSteps(3).minimise(Problems.rosenbrock());
    assertArrayEquals(
        new double[] {-1.0221910165670538, 1.061427977713195}, summary.parameters(), 1e-8);
  }

  /** The error is (w - 3)^2, so the steps are 0.1 * 6, then 0.5 * 0.6 + 0.1 * 4.8. */
  @Test
  void momentumCarriesPartOfTheLastStep() {
    Problem line = Problem.of(new double[] {0}, w -> new double[] {w[0] - 3, w[0] - 3});
    Summary summary = GradientDescent.withRate(0.1).withMomentum(0.5).withSteps(2).minimise(line);
    assertEquals(0.6 + 0.78, summary.parameters()[0], 1e-6);
    assertEquals(3, GradientDescent.withRate(1e6).minimise(line).parameters()[0], 1e-6);
  }
}
