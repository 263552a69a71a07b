package io.loadcast.learn.network;

import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Topology;
import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Wires trained networks into one, side by side or one after another. */
@Internal
public final class NetworkBuilder {
  private final Topology.Builder topology;
  private final DoubleStream.Builder weights = DoubleStream.builder();

  /** Starts over a row of so many inputs, which are the slots from 0. */
  public NetworkBuilder(int inputs) {
    topology = Topology.builder(inputs);
  }

  /** Adds a copy of a network that reads the given slots, and gives the slots of its outputs. */
  public int[] add(Network network, int[] sources) {
    List<Integer> slots = new ArrayList<>(Arrays.stream(sources).boxed().toList());
    for (Topology.Layer layer : network.topology().layers()) {
      int[] read = Arrays.stream(layer.sources()).map(slots::get).toArray();
      int[] units = topology.dense(layer.units(), layer.activation(), layer.biased(), read);
      Arrays.stream(units).forEach(slots::add);
    }
    Arrays.stream(network.weights()).forEach(weights);
    return Arrays.stream(network.topology().outputSlots()).map(slots::get).toArray();
  }

  /** Adds {@code matrix * (sources - origin)}, and gives a slot for each of the matrix's rows. */
  public int[] linear(double[][] matrix, double[] origin, int[] sources) {
    for (double[] row : matrix) {
      double bias = 0;
      for (int k = 0; k < sources.length; k++) {
        weights.add(row[k]);
        bias -= row[k] * origin[k];
      }
      weights.add(bias);
    }
    return topology.dense(matrix.length, Activation.IDENTITY, sources);
  }

  /** Adds the mean of some slots, and gives its own. */
  public int mean(int[] sources) {
    Arrays.stream(sources).forEach(source -> weights.add(1.0 / sources.length));
    return topology.dense(1, Activation.IDENTITY, false, sources)[0];
  }

  /** The network whose outputs are these slots. It ends the building. */
  public Network build(int[] outputs) {
    return Network.of(topology.build(outputs), weights.build().toArray());
  }
}
