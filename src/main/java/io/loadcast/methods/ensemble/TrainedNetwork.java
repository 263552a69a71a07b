package io.loadcast.methods.ensemble;

import io.loadcast.core.Internal;
import io.loadcast.learn.network.Network;
import io.loadcast.optim.Iteration;
import io.loadcast.optim.Summary;
import io.loadcast.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A trained network, and how its training went.
 *
 * @param reason why the last run stopped
 * @param decay the weight decay that it ended on
 * @param curve rows of step, RMSE and gamma; a long run is thinned
 */
@Internal
public record TrainedNetwork(
    Network network, Summary.Reason reason, double decay, double[][] curve) {
  private static final int MOST_POINTS = 120;

  static TrainedNetwork of(Network.Trained trained) {
    Summary summary = trained.summary();
    List<Iteration> history = summary.history();
    double[][] curve =
        history.stream()
            .map(step -> new double[] {step.step(), step.rmse(), step.gamma()})
            .toArray(double[][]::new);
    double decay = Double.isFinite(summary.decay()) ? summary.decay() : 0;
    return new TrainedNetwork(trained.network(), summary.reason(), decay, thinned(curve));
  }

  /** This member, with its curve set after that of the one that it was trained on from. */
  TrainedNetwork after(TrainedNetwork before) {
    Stream<double[]> later =
        Arrays.stream(curve)
            .map(point -> new double[] {before.steps() + point[0], point[1], point[2]});
    double[][] joined = Stream.concat(Arrays.stream(before.curve), later).toArray(double[][]::new);
    return new TrainedNetwork(network, reason, decay, thinned(joined));
  }

  int steps() {
    return curve.length == 0 ? 0 : (int) curve[curve.length - 1][0];
  }

  private static double[][] thinned(double[][] curve) {
    int kept = Math.min(curve.length, MOST_POINTS);
    return IntStream.range(0, kept)
        .mapToObj(k -> curve[kept == 1 ? 0 : (int) ((long) k * (curve.length - 1) / (kept - 1))])
        .toArray(double[][]::new);
  }

  /** The network's one output for each row. */
  double[] outputs(double[][] rows) {
    return Arrays.stream(network.predict(rows)).mapToDouble(row -> row[0]).toArray();
  }

  State state() {
    return State.builder()
        .put("network", network.state())
        .put("stopped", reason)
        .put("decay", decay)
        .put("curve", curve)
        .build();
  }

  static TrainedNetwork restore(State state, int inputs) {
    Network network = Network.restore(state.child("network"));
    State.require(
        network.topology().inputs() == inputs && network.topology().outputs() == 1, "network");
    State.require(state.number("decay") >= 0, "decay");
    return new TrainedNetwork(
        network,
        state.choice("stopped", Summary.Reason.class),
        state.number("decay"),
        state.matrix("curve", 3));
  }
}
