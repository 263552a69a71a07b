package io.loadcast.learn.network;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.ForwardTile;
import io.loadcast.compute.dense.Topology;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.optim.Optimiser;
import io.loadcast.optim.Summary;
import io.loadcast.state.State;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A dense network with its weights. It is immutable, and safe to share between threads. */
@Internal
public final class Network {
  private final Topology topology;
  private final double[] weights;

  private Network(Topology topology, double[] weights) {
    this.topology = topology;
    this.weights = weights;
  }

  /** A network after training, and how the training went. */
  public record Trained(Network network, Summary summary) {}

  /** With the given weights, laid out as {@link Topology} says. */
  public static Network of(Topology topology, double[] weights) {
    if (weights.length != topology.weights()) {
      throw new InputException(
          "The network has " + topology.weights() + " weights, not " + weights.length + ".");
    }
    return new Network(topology, weights.clone());
  }

  /** With small normal weights, so that units start near their linear range on scaled inputs. */
  public static Network random(Topology topology, long seed) {
    // Random's sequence is fixed by its specification, but neighbouring seeds start alike.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double[] weights = new double[topology.weights()];
    for (Topology.Layer layer : topology.layers()) {
      for (int i = 0; i < layer.weights(); i++) {
        weights[layer.firstWeight() + i] = random.nextGaussian() * 0.5 / Math.sqrt(layer.fanIn());
      }
    }
    return new Network(topology, weights);
  }

  /** From {@link #state}, which may come from an untrusted file. */
  public static Network restore(State state) {
    double[] weights = state.vector("weights");
    State.require(Arrays.stream(weights).allMatch(Double::isFinite), "weights");
    return new Network(Topologies.restore(state, weights.length), weights);
  }

  public State state() {
    return Topologies.state(topology).put("weights", weights).build();
  }

  public Topology topology() {
    return topology;
  }

  public double[] weights() {
    return weights.clone();
  }

  /** The outputs for each row of inputs. A row's result does not depend on the other rows. */
  public double[][] predict(double[][] rows) {
    for (int r = 0; r < rows.length; r++) {
      if (rows[r].length != topology.inputs()) {
        throw new InputException(
            "Row %d has %d inputs, but the network takes %d."
                .formatted(r, rows[r].length, topology.inputs()));
      }
    }
    return ForwardTile.predict(topology, weights, rows);
  }

  /** Trains on from the present weights. */
  public Trained train(Optimiser optimiser, Examples training, Compute compute) {
    return train(optimiser, training, null, compute);
  }

  /** The same, stopping early by the validation rows if there are any. */
  public Trained train(
      Optimiser optimiser, Examples training, @Nullable Examples validation, Compute compute) {
    try (NetworkProblem problem = new NetworkProblem(this, training, validation, compute)) {
      Summary summary = optimiser.minimise(problem);
      return new Trained(new Network(topology, summary.parameters()), summary);
    }
  }
}
