package io.loadcast.learn.graph;

import io.loadcast.compute.dense.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration.GraphBuilder;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

/** Lays one of the engine's topologies out as a DL4J graph with one input and one output. */
final class GraphWriter {
  static final String INPUT = "input";
  static final String OUTPUT = "output";

  private final Topology topology;
  private final List<String> names;
  private final GraphBuilder graph;

  /** Neighbouring slots of one layer, or of the input where {@code layer} is -1. */
  private record Run(int layer, int from, int count) {}

  private GraphWriter(Topology topology, List<String> names, GraphBuilder graph) {
    this.topology = topology;
    this.names = names;
    this.graph = graph;
  }

  /** The graph, with a name for each layer. A last layer that gives the outputs is renamed. */
  static ComputationGraphConfiguration write(
      Topology topology, List<String> names, NeuralNetConfiguration.Builder settings) {
    return new GraphWriter(topology, names, settings.graphBuilder()).write();
  }

  private ComputationGraphConfiguration write() {
    graph.addInputs(INPUT).setOutputs(OUTPUT).validateOutputLayerConfig(false);
    int last = topology.layers().size() - 1;
    List<Run> outputs = runs(topology.outputSlots());
    boolean direct = outputs.equals(List.of(new Run(last, 0, width(last))));
    for (int l = 0; l <= last; l++) {
      Topology.Layer layer = topology.layers().get(l);
      List<Run> sources = runs(layer.sources());
      boolean output = direct && l == last;
      FeedForwardLayer.Builder<?> builder =
          output
              ? new OutputLayer.Builder(LossFunction.MSE).hasBias(layer.biased())
              : hidden(layer, sources);
      builder.nIn(layer.sources().length).nOut(layer.units());
      builder.activation(Activations.toDl4j(layer.activation()));
      graph.addLayer(output ? OUTPUT : names.get(l), builder.build(), vertices(sources));
    }
    if (!direct) {
      LossLayer loss =
          new LossLayer.Builder(LossFunction.MSE).activation(Activation.IDENTITY).build();
      graph.addLayer(OUTPUT, loss, vertices(outputs));
    }
    return graph.build();
  }

  /** A hub reads other layers, and then its own input. */
  private static FeedForwardLayer.Builder<?> hidden(Topology.Layer layer, List<Run> sources) {
    List<Run> lateral = sources.subList(0, sources.size() - 1);
    if (layer.biased() && !lateral.isEmpty() && lateral.stream().allMatch(run -> run.layer >= 0)) {
      return new LateralLayer.Builder().lateral(lateral.stream().mapToInt(Run::count).sum());
    }
    return new DenseLayer.Builder().hasBias(layer.biased());
  }

  private List<Run> runs(int[] slots) {
    int[] firsts = topology.layers().stream().mapToInt(Topology.Layer::firstSlot).toArray();
    List<Run> runs = new ArrayList<>();
    for (int slot : slots) {
      int found = Arrays.binarySearch(firsts, slot);
      int layer = found >= 0 ? found : -found - 2;
      int index = layer < 0 ? slot : slot - firsts[layer];
      Run before = runs.isEmpty() ? new Run(-2, 0, 0) : runs.get(runs.size() - 1);
      if (before.layer == layer && before.from + before.count == index) {
        runs.set(runs.size() - 1, new Run(layer, before.from, before.count + 1));
      } else {
        runs.add(new Run(layer, index, 1));
      }
    }
    return runs;
  }

  private int width(int layer) {
    return layer < 0 ? topology.inputs() : topology.layers().get(layer).units();
  }

  private String[] vertices(List<Run> runs) {
    return runs.stream().map(this::vertex).toArray(String[]::new);
  }

  private String vertex(Run run) {
    String whole = run.layer < 0 ? INPUT : names.get(run.layer);
    if (run.count == width(run.layer)) {
      return whole;
    }
    int last = run.from + run.count - 1;
    String part = whole + "[" + run.from + ".." + last + "]";
    if (!graph.getVertices().containsKey(part)) {
      graph.addVertex(part, new SubsetVertex(run.from, last), whole);
    }
    return part;
  }
}
