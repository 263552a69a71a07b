package io.loadcast.learn.graph;

import io.loadcast.compute.dense.Topology;
import io.loadcast.learn.network.Network;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * A DL4J network as the engine sees it, which moves weights between the two.
 *
 * @param parameters for each layer of the topology, the DL4J network's own arrays
 */
record DenseGraph(Topology topology, List<Map<String, INDArray>> parameters) {
  /** A copy of the DL4J network as it is now. */
  Network network() {
    double[] weights = new double[topology.weights()];
    for (int l = 0; l < parameters.size(); l++) {
      Topology.Layer layer = topology.layers().get(l);
      eachBlock(
          l,
          (block, first) -> {
            double[] values = block.dup('f').data().asDouble();
            for (int i = 0; i < values.length; i++) {
              weights[position(layer, first, values.length, i)] = values[i];
            }
          });
    }
    return Network.of(topology, weights);
  }

  /** Writes into the DL4J network's parameters, in their precision. */
  void assign(double[] weights) {
    for (int l = 0; l < parameters.size(); l++) {
      Topology.Layer layer = topology.layers().get(l);
      eachBlock(
          l,
          (block, first) -> {
            double[] values = new double[(int) block.length()];
            for (int i = 0; i < values.length; i++) {
              values[i] = weights[position(layer, first, values.length, i)];
            }
            block.assign(Nd4j.createFromArray(values).reshape('f', block.shape()));
          });
    }
  }

  /** Gives each of a layer's arrays, with the place in a unit's weights at which its rows start. */
  private void eachBlock(int layer, ObjIntConsumer<INDArray> action) {
    Map<String, INDArray> table = parameters.get(layer);
    List<INDArray> blocks =
        Stream.of(LateralLayer.LATERAL_WEIGHTS, LateralLayer.WEIGHTS, LateralLayer.BIAS)
            .filter(table::containsKey)
            .map(table::get)
            .toList();
    int first = 0;
    for (INDArray block : blocks) {
      action.accept(block, first);
      first += (int) block.length() / topology.layers().get(layer).units();
    }
  }

  /** Where the engine keeps the value at an index of a column-major block of the given length. */
  private static int position(Topology.Layer layer, int first, int length, int index) {
    int rows = length / layer.units();
    return layer.firstWeight() + index / rows * layer.fanIn() + first + index % rows;
  }
}
