package io.loadcast.compute.nd4j;

import io.loadcast.compute.dense.Topology;
import java.util.ArrayList;
import java.util.List;
import org.nd4j.linalg.api.buffer.DataType;

/**
 * A dense network's forward and backward passes over one tile of rows. Every slot of the topology
 * is a column, so a layer's units, and any run of its sources, are a view of neighbouring columns.
 */
final class PortableNetwork {

  private final Topology topology;
  private final Matrix values;

  /** The derivative by each slot's value; once a layer is passed, by its units' sums. */
  private final Matrix effects;

  private final Matrix zeros;
  private final List<Layer> layers = new ArrayList<>();
  private final List<Run> outputs;

  /** Neighbouring slots, and the column at which they stand among a layer's sources. */
  private record Run(int slot, int column, int count) {}

  /** Buffers and views of a layer. {@code fed} has its sources side by side, and then ones. */
  private record Layer(
      PortableActivation activation,
      List<Run> sources,
      Matrix weights,
      Matrix fed,
      Matrix returned,
      Matrix delta) {}

  PortableNetwork(Topology topology, Matrix weights, DataType type, BufferPool pool) {
    this.topology = topology;
    values = pool.tile(type, topology.slots());
    effects = pool.tile(type, topology.slots() - topology.inputs());
    zeros = pool.tile(type, effects.columns());
    outputs = runs(topology.outputSlots());
    for (Topology.Layer layer : topology.layers()) {
      Matrix fed = pool.tile(type, layer.fanIn());
      if (layer.biased()) {
        fed.columns(layer.fanIn() - 1, 1).plus(pool.constant(type, 1));
      }
      Matrix units = values.columns(layer.firstSlot(), layer.units());
      layers.add(
          new Layer(
              new PortableActivation(layer.activation(), units, type, pool),
              runs(layer.sources()),
              weights.part(layer.firstWeight(), layer.fanIn(), layer.units()),
              fed,
              pool.tile(type, layer.fanIn()),
              effectsOf(layer.firstSlot(), layer.units())));
    }
  }

  /** About how many values a row of a tile takes. */
  static long valuesPerRow(Topology topology) {
    long fed = topology.layers().stream().mapToLong(Topology.Layer::fanIn).sum();
    return 2 * fed + 5L * topology.slots();
  }

  /** The inputs have a column for each row. The slopes are needed only by a backward pass. */
  void forward(Matrix inputs, boolean withSlopes) {
    values.columns(0, topology.inputs()).copyTransposed(inputs);
    for (Layer layer : layers) {
      gather(layer.sources, layer.fed);
      layer.activation.sums().product(layer.fed, layer.weights, false);
      layer.activation.apply(withSlopes);
    }
  }

  /** The outputs of the last forward pass. {@code spare} is used if they lie apart. */
  Matrix outputs(Matrix spare) {
    if (outputs.size() == 1) {
      return values.columns(outputs.get(0).slot, outputs.get(0).count);
    }
    gather(outputs, spare);
    return spare;
  }

  /** Propagates a derivative by every output. */
  void backward(Matrix byOutputs) {
    effects.copy(zeros);
    scatter(byOutputs, outputs);
    propagate();
  }

  /** Propagates a column of derivatives by one slot. */
  void backward(Matrix column, int slot) {
    effects.copy(zeros);
    effectsOf(slot, 1).copy(column);
    propagate();
  }

  /** What a layer was given in the last forward pass. */
  Matrix fed(int layer) {
    return layers.get(layer).fed;
  }

  /** The derivative by a layer's sums, from the last backward pass. */
  Matrix delta(int layer) {
    return layers.get(layer).delta;
  }

  private void propagate() {
    for (int l = layers.size() - 1; l >= 0; l--) {
      Layer layer = layers.get(l);
      layer.activation.chain(layer.delta);
      if (layer.sources.stream().anyMatch(this::isOfUnits)) {
        scatter(layer.returned.productTransposed(layer.delta, layer.weights, false), layer.sources);
      }
    }
  }

  private void gather(List<Run> runs, Matrix into) {
    for (Run run : runs) {
      into.columns(run.column, run.count).copy(values.columns(run.slot, run.count));
    }
  }

  private void scatter(Matrix from, List<Run> runs) {
    for (Run run : runs) {
      if (isOfUnits(run)) {
        effectsOf(run.slot, run.count).plus(from.columns(run.column, run.count));
      }
    }
  }

  private boolean isOfUnits(Run run) {
    return run.slot >= topology.inputs();
  }

  private Matrix effectsOf(int slot, int count) {
    return effects.columns(slot - topology.inputs(), count);
  }

  /** No run holds both inputs and units. */
  private List<Run> runs(int[] slots) {
    List<Run> runs = new ArrayList<>();
    for (int from = 0, to = 1; from < slots.length; to++) {
      if (to == slots.length || slots[to] != slots[to - 1] + 1 || slots[to] == topology.inputs()) {
        runs.add(new Run(slots[from], from, to - from));
        from = to;
      }
    }
    return runs;
  }
}
