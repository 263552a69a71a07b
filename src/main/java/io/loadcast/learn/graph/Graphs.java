package io.loadcast.learn.graph;

import io.loadcast.core.Internal;
import io.loadcast.learn.grnn.Grnn;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.rbf.Rbf;
import io.loadcast.state.State;
import java.util.List;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

/**
 * Trained learners as DL4J graphs in double precision, with the same outputs. Each has one input,
 * {@code input}, and one output, {@code output}.
 */
@Internal
public final class Graphs {
  private static final String UNITS = "units";

  private Graphs() {}

  /** A parallel network's hub becomes {@link LateralLayer}s; the other layers are DL4J's own. */
  public static ComputationGraph of(Network network) {
    int count = network.topology().layers().size();
    return of(network, IntStream.range(0, count).mapToObj(l -> "layer-" + l).toList());
  }

  static ComputationGraph of(Network network, List<String> names) {
    ComputationGraph graph = blank(GraphWriter.write(network.topology(), names, inDouble()));
    GraphReader.read(graph, network.topology().inputs()).assign(network.weights());
    return graph;
  }

  /** An {@link RbfLayer} and a linear output layer. */
  public static ComputationGraph of(Rbf rbf) {
    ComputationGraph graph =
        pair(
            new RbfLayer.Builder().nIn(rbf.inputs()).nOut(rbf.units()).build(),
            new OutputLayer.Builder(LossFunction.MSE).nIn(rbf.units()).nOut(rbf.outputs()));
    graph.getLayer(UNITS).setParam(RbfLayer.CENTRES, Nd4j.createFromArray(rbf.centres()));
    graph.getLayer(UNITS).setParam(RbfLayer.WIDTHS, Nd4j.createFromArray(rbf.widths()));
    graph.getLayer(GraphWriter.OUTPUT).setParam("W", Nd4j.createFromArray(rbf.weights()));
    graph.getLayer(GraphWriter.OUTPUT).setParam("b", Nd4j.createFromArray(rbf.bias()));
    return graph;
  }

  /** A {@link GrnnLayer} and a loss. */
  public static ComputationGraph of(Grnn grnn) {
    ComputationGraph graph =
        pair(
            new GrnnLayer.Builder()
                .patterns(grnn.size())
                .nIn(grnn.inputs())
                .nOut(grnn.outputs())
                .build(),
            new LossLayer.Builder(LossFunction.MSE));
    State saved = grnn.state();
    for (String key : List.of(GrnnLayer.PATTERNS, GrnnLayer.TARGETS)) {
      graph.getLayer(UNITS).setParam(key, Nd4j.createFromArray(saved.matrix(key)));
    }
    graph.getLayer(UNITS).getParam(GrnnLayer.SIGMA).assign(grnn.sigma());
    return graph;
  }

  private static ComputationGraph pair(Layer units, FeedForwardLayer.Builder<?> output) {
    return blank(
        inDouble()
            .graphBuilder()
            .addInputs(GraphWriter.INPUT)
            .addLayer(UNITS, units, GraphWriter.INPUT)
            .addLayer(GraphWriter.OUTPUT, output.activation(Activation.IDENTITY).build(), UNITS)
            .setOutputs(GraphWriter.OUTPUT)
            .build());
  }

  /** Without a seed, since giving one reseeds ND4J's generator. */
  private static NeuralNetConfiguration.Builder inDouble() {
    return new NeuralNetConfiguration.Builder().dataType(DataType.DOUBLE);
  }

  /** With zeros for parameters. A plain {@code init()} would reseed ND4J's generator. */
  private static ComputationGraph blank(ComputationGraphConfiguration conf) {
    long count = conf.getVertices().values().stream().mapToLong(v -> v.numParams(true)).sum();
    ComputationGraph graph = new ComputationGraph(conf);
    graph.init(Nd4j.zeros(DataType.DOUBLE, count), false);
    return graph;
  }
}
