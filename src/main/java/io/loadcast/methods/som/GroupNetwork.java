package io.loadcast.methods.som;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Activation;
import io.loadcast.features.TrainingRows;
import io.loadcast.learn.network.Fold;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.NetworkBuilder;
import io.loadcast.learn.network.Topologies;
import io.loadcast.learn.som.Pca;
import io.loadcast.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One group's forecaster: principal components, then logistic units under a linear output.
 *
 * <p>The paper chose the algorithm and the size on its test year. Here each part of the rows
 * validates in turn, and the winner's networks are averaged, so that no row is lost to training.
 *
 * @param rows how many of the group's own it learned from
 * @param borrowed how many of its neighbours'
 */
record GroupNetwork(Pca pca, Candidate winner, int rows, int borrowed) {
  /** The search ends when so many sizes running have brought nothing. */
  private static final int IDLE_SIZES = 2;

  /** A larger network must bring the error below this share of the best so far. */
  private static final double WORTHWHILE = 0.99;

  /** The networks of one algorithm and size, one a fold, and their validation error. */
  record Candidate(String algorithm, List<Network> networks, double rmse) {
    int units() {
      return networks.get(0).topology().layers().get(0).units();
    }
  }

  /** Learns from the chosen rows, which are in the order of time and four or more. */
  static GroupNetwork fit(TrainingRows all, int[] chosen, int own, Search search, Compute compute) {
    double[][] inputs =
        Arrays.stream(chosen).mapToObj(i -> all.inputs()[i]).toArray(double[][]::new);
    double[][] targets =
        Arrays.stream(chosen).mapToObj(i -> all.targets()[i]).toArray(double[][]::new);
    Pca pca = Pca.of(inputs, search.variance());
    Arrays.setAll(inputs, i -> pca.project(inputs[i]));
    List<Fold> folds =
        IntStream.range(0, Fold.COUNT).mapToObj(f -> Fold.of(inputs, targets, f)).toList();
    return new GroupNetwork(pca, choose(folds, search, compute), own, chosen.length - own);
  }

  /** The size matters more than the algorithm, so the first algorithm finds it for them all. */
  private static Candidate choose(List<Fold> folds, Search search, Compute compute) {
    String first = search.algorithms().get(0);
    Candidate best = train(first, search.sizes().get(0), folds, search.seed(), compute);
    for (int i = 1, idle = 0; i < search.sizes().size() && idle < IDLE_SIZES; i++) {
      Candidate larger = train(first, search.sizes().get(i), folds, search.seed(), compute);
      idle = larger.rmse() < WORTHWHILE * best.rmse() ? 0 : idle + 1;
      best = idle == 0 ? larger : best;
    }
    for (String algorithm : search.algorithms().subList(1, search.algorithms().size())) {
      Candidate other = train(algorithm, best.units(), folds, search.seed(), compute);
      best = other.rmse() < best.rmse() ? other : best;
    }
    return best;
  }

  private static Candidate train(
      String algorithm, int units, List<Fold> folds, long seed, Compute compute) {
    int width = folds.get(0).training().inputs()[0].length;
    var shape = Topologies.mlp(width, new int[] {units}, Activation.LOGISTIC, 1);
    List<Network.Trained> trained =
        IntStream.range(0, folds.size())
            .mapToObj(
                f ->
                    Network.random(shape, seed * Fold.COUNT + f)
                        .train(
                            Search.optimiser(algorithm),
                            folds.get(f).training(),
                            folds.get(f).validation(),
                            compute))
            .toList();
    double squares =
        trained.stream().mapToDouble(t -> Math.pow(t.summary().validationRmse(), 2)).sum();
    return new Candidate(
        algorithm,
        trained.stream().map(Network.Trained::network).toList(),
        Math.sqrt(squares / trained.size()));
  }

  double predict(double[] inputs) {
    double[][] row = {pca.project(inputs)};
    return winner.networks().stream()
        .mapToDouble(n -> n.predict(row)[0][0])
        .average()
        .orElseThrow();
  }

  /** Adds what {@link #predict} does to a network, and gives its output's slot. */
  int addTo(NetworkBuilder assembly, int[] inputs) {
    int[] components = pca.addTo(assembly, inputs);
    return assembly.mean(
        winner.networks().stream().mapToInt(n -> assembly.add(n, components)[0]).toArray());
  }

  State state() {
    return State.builder()
        .put("pca", pca.state())
        .put("algorithm", winner.algorithm())
        .putChildren("networks", winner.networks().stream().map(Network::state).toList())
        .put("validation_rmse", winner.rmse())
        .put("rows", rows)
        .put("borrowed", borrowed)
        .build();
  }

  static GroupNetwork restore(State state, int width) {
    Pca pca = Pca.restore(state.child("pca"), width);
    List<Network> networks = state.children("networks").stream().map(Network::restore).toList();
    State.require(
        !networks.isEmpty()
            && networks.stream().allMatch(n -> n.topology().inputs() == pca.components()),
        "networks");
    return new GroupNetwork(
        pca,
        new Candidate(state.text("algorithm"), networks, state.number("validation_rmse")),
        state.integer("rows", 0, Integer.MAX_VALUE),
        state.integer("borrowed", 0, Integer.MAX_VALUE));
  }
}
