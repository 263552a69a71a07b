package io.loadcast.learn.network;

import static java.lang.Math.tanh;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.Topology;
import io.loadcast.core.InputException;
import io.loadcast.optim.Iteration;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.optim.Summary;
import io.loadcast.state.State;
import io.loadcast.testing.Rows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NetworkTest {
  private static final Topology SMALL = Topologies.mlp(3, new int[] {4, 4}, Activation.TANH, 1);

  private static Examples curve(int rows, double noise, long seed) {
    double[][] inputs = Rows.uniform(rows, 3, seed);
    Random random = new Random(seed);
    return Examples.of(
        inputs,
        Rows.targets(inputs, x -> Math.sin(6 * x[0]) * x[1] + noise * random.nextGaussian()));
  }

  @Test
  void theHubReadsTheOtherBranchesAtEveryDepth() {
    assertEquals(253, Topologies.parallel(new int[] {2, 3}, new int[][] {{12}, {12}}, 1).weights());
    Topology deep = Topologies.parallel(new int[] {1, 1}, new int[][] {{1, 1}, {1, 1}}, 1);
    double[] w = new Random(1).doubles(13, -1, 1).toArray();
    double side1 = tanh(w[0] * 0.3 + w[1]);
    double hub1 = tanh(w[2] * side1 + w[3] * -0.7 + w[4]);
    double side2 = tanh(w[5] * side1 + w[6]);
    double hub2 = tanh(w[7] * side2 + w[8] * hub1 + w[9]);
    double found = Network.of(deep, w).predict(new double[][] {{0.3, -0.7}})[0][0];
    assertEquals(w[10] * side2 + w[11] * hub2 + w[12], found, 1e-14);
  }

  @Test
  void aRowsPredictionIgnoresItsCompany() {
    Network network = Network.random(SMALL, 1);
    double[][] rows = Rows.uniform(6001, 3, 1);
    double[][] together = network.predict(rows);
    for (int r = 0; r < rows.length; r += 125) {
      assertArrayEquals(together[r], network.predict(new double[][] {rows[r]})[0]);
    }
    assertEquals(0, network.predict(new double[0][]).length);
  }

  @Test
  void earlyStoppingKeepsTheBestWeights() {
    Examples validation = curve(50, 0.3, 2);
    Network.Trained trained =
        Network.random(SMALL, 1)
            .train(
                LevenbergMarquardt.plain().withPatience(4),
                curve(40, 0.3, 1),
                validation,
                Compute.cpu());
    Summary summary = trained.summary();
    assertEquals(Summary.Reason.VALIDATION, summary.reason());
    Iteration best = summary.history().get(summary.steps() - 5);
    assertTrue(
        summary.history().stream().allMatch(s -> s.validationRmse() >= best.validationRmse()));
    Summary again =
        trained
            .network()
            .train(LevenbergMarquardt.plain().withSteps(0), validation, Compute.cpu())
            .summary();
    assertEquals(best.validationRmse(), again.rmse());
  }

  @Test
  void theBayesianDefaultsDoNotCollapse() {
    for (int seed = 0; seed < 10; seed++) {
      Summary summary =
          Network.random(SMALL, seed)
              .train(LevenbergMarquardt.bayesian().withSteps(150), curve(60, 0, 1), Compute.cpu())
              .summary();
      assertTrue(summary.rmse() < 0.05, summary.toString());
    }
  }

  @Test
  void fewerResidualsThanWeightsAreFittedExactly() {
    Summary summary =
        Network.random(SMALL, 1)
            .train(
                LevenbergMarquardt.plain().withErrorGoal(1e-12), curve(12, 0.1, 1), Compute.cpu())
            .summary();
    assertEquals(Summary.Reason.ERROR_GOAL, summary.reason());
  }

  @Test
  void isRestoredFromItsStateAndFromNoDamagedOne() {
    Network network = Network.random(SMALL, 1);
    double[][] rows = Rows.uniform(5, 3, 1);
    assertArrayEquals(network.predict(rows), Network.restore(network.state()).predict(rows));
    double[] notNumbers = network.weights();
    notNumbers[7] = Double.NaN;
    State first = network.state().children("layers").get(0);
    List<State> damaged =
        List.of(
            changed(network.state(), "weights", notNumbers),
            changed(network.state(), "weights", new double[42]),
            changed(network.state(), "inputs", 2_000_000_000L),
            changed(network.state(), "outputs", List.of(99L)),
            changed(network.state(), "outputs", List.of()),
            changed(network.state(), "layers", List.of()),
            changed(network.state(), "layers", List.of(changed(first, "units", 2_000_000_000L))),
            changed(network.state(), "layers", List.of(changed(first, "sources", List.of(3L)))));
    for (State state : damaged) {
      String message =
          assertThrows(InputException.class, () -> Network.restore(state)).getMessage();
      assertTrue(message.contains("damaged"), message);
    }
  }

  private static State changed(State state, String key, Object value) {
    Map<String, Object> entries = new HashMap<>(state.entries());
    entries.put(key, value);
    return State.of(entries);
  }

  @Test
  void refusesRowsThatDoNotFit() {
    Network network = Network.random(SMALL, 1);
    Examples narrow = Examples.of(Rows.column(1), Rows.column(1));
    assertThrows(InputException.class, () -> network.predict(Rows.column(1)));
    assertThrows(
        InputException.class,
        () -> network.train(LevenbergMarquardt.plain(), narrow, Compute.cpu()));
    assertThrows(InputException.class, () -> Examples.of(Rows.column(Double.NaN), Rows.column(1)));
    assertThrows(InputException.class, () -> narrow.weighted(new double[] {-1}));
    assertThrows(InputException.class, () -> narrow.weighted(new double[] {0}));
  }
}
