package io.loadcast.learn.network;

import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Topology;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The usual shapes of network, and the saved form of any shape. */
@Internal
public final class Topologies {
  private Topologies() {}

  /** Hidden layers one after another, then a linear output layer. */
  public static Topology mlp(int inputs, int[] hidden, Activation activation, int outputs) {
    Topology.Builder builder = Topology.builder(inputs);
    int[] last = Topology.range(0, inputs);
    for (int units : hidden) {
      last = builder.dense(units, activation, last);
    }
    return builder.build(builder.dense(outputs, Activation.IDENTITY, last));
  }

  /**
   * Huang's parallel network of tanh layers. At each depth the last branch, the hub, reads the
   * other branches' units of that depth and then its own layer below. A linear layer reads every
   * branch's last units. Layers are numbered depth by depth, and branch by branch within a depth.
   *
   * @param inputs how many inputs each branch has; a row holds them branch after branch
   * @param hidden each branch's widths, by depth; the hub is at least as deep as the others
   */
  public static Topology parallel(int[] inputs, int[][] hidden, int outputs) {
    return parallel(inputs, hidden, outputs, false);
  }

  /** The same, in which the linear layer may also read the hub's inputs directly. */
  public static Topology parallel(int[] inputs, int[][] hidden, int outputs, boolean bypass) {
    int hub = inputs.length - 1;
    if (hub < 0
        || hidden.length != inputs.length
        || Arrays.stream(hidden).anyMatch(h -> h.length == 0 || h.length > hidden[hub].length)) {
      throw new InputException(
          "Each branch of a parallel network needs a hidden layer, and no more than the hub has.");
    }
    Topology.Builder builder = Topology.builder(Arrays.stream(inputs).sum());
    int[][] last = new int[inputs.length][];
    for (int branch = 0, first = 0; branch <= hub; first += inputs[branch++]) {
      last[branch] = Topology.range(first, first + inputs[branch]);
    }
    int[] direct = bypass ? last[hub] : new int[0];
    for (int depth = 0; depth < hidden[hub].length; depth++) {
      List<int[]> toHub = new ArrayList<>();
      for (int branch = 0; branch < hub; branch++) {
        if (depth < hidden[branch].length) {
          last[branch] = builder.dense(hidden[branch][depth], Activation.TANH, last[branch]);
          toHub.add(last[branch]);
        }
      }
      toHub.add(last[hub]);
      last[hub] = builder.dense(hidden[hub][depth], Activation.TANH, toHub.toArray(int[][]::new));
    }
    int[] units = Arrays.stream(last).flatMapToInt(Arrays::stream).toArray();
    return builder.build(builder.dense(outputs, Activation.IDENTITY, units, direct));
  }

  static State.Builder state(Topology topology) {
    List<State> layers = new ArrayList<>();
    for (Topology.Layer layer : topology.layers()) {
      layers.add(
          State.builder()
              .put("units", layer.units())
              .put("activation", layer.activation())
              .put("bias", layer.biased())
              .put("sources", layer.sources())
              .build());
    }
    return State.builder()
        .put("inputs", topology.inputs())
        .putChildren("layers", layers)
        .put("outputs", topology.outputSlots());
  }

  /** The saved weights bound every size, so a small file cannot ask for much memory. */
  static Topology restore(State state, int weights) {
    State.require(weights <= Topology.MOST_WEIGHTS, "weights");
    int slots = state.integer("inputs", 0, weights);
    int inputs = slots;
    Topology.Builder builder = Topology.builder(inputs);
    int left = weights;
    for (State layer : state.children("layers")) {
      int[] sources = layer.integers("sources", 0, slots - 1);
      int fanIn = sources.length + (layer.flag("bias") ? 1 : 0);
      State.require(fanIn > 0, "sources");
      int units = layer.integer("units", 1, left / fanIn);
      Activation activation = layer.choice("activation", Activation.class);
      builder.dense(units, activation, layer.flag("bias"), sources);
      slots += units;
      left -= units * fanIn;
    }
    State.require(left == 0, "weights");
    int[] outputs = state.integers("outputs", inputs, slots - 1);
    State.require(outputs.length > 0, "outputs");
    return builder.build(outputs);
  }
}
