package io.loadcast.learn.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Topology;
import io.loadcast.learn.grnn.Grnn;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.Topologies;
import io.loadcast.learn.rbf.Rbf;
import io.loadcast.testing.Rows;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import org.deeplearning4j.gradientcheck.GradientCheckUtil;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.util.ModelSerializer;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.activations.impl.ActivationTanH;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.learning.config.IUpdater;
import org.nd4j.linalg.learning.config.NoOp;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

class LayersTest {
  private static final double[][] INPUTS = Rows.uniform(9, 4, 1);
  private static final ParallelGraph PARALLEL =
      ParallelGraph.withOutputs(2).branch("a", 1, 2, 2).branch("b", 1, 1).branch("hub", 2, 3, 2);

  interface Design {
    ComputationGraphConfiguration under(NeuralNetConfiguration.Builder settings);
  }

  static Stream<Named<Design>> designs() {
    return Stream.of(
        Named.of("lateral", PARALLEL::configuration),
        Named.of("rbf", s -> between(s, new RbfLayer.Builder().nIn(2).nOut(3).build())),
        Named.of(
            "grnn", s -> between(s, new GrnnLayer.Builder().patterns(4).nIn(2).nOut(3).build())));
  }

  /** With a layer on each side, so that the derivative by the inputs counts too. */
  private static ComputationGraphConfiguration between(
      NeuralNetConfiguration.Builder settings, Layer layer) {
    OutputLayer.Builder output = new OutputLayer.Builder(LossFunction.MSE).nIn(3).nOut(2);
    return settings
        .graphBuilder()
        .addInputs("in")
        .addLayer(
            "first",
            new DenseLayer.Builder().nIn(4).nOut(2).activation(new ActivationTanH()).build(),
            "in")
        .addLayer("ours", layer, "first")
        .addLayer("out", output.activation(new ActivationIdentity()).build(), "ours")
        .setOutputs("out")
        .build();
  }

  private static ComputationGraph graph(Design design, DataType type, IUpdater updater) {
    ComputationGraph graph =
        new ComputationGraph(
            design.under(
                new NeuralNetConfiguration.Builder().seed(3).dataType(type).updater(updater)));
    graph.init();
    return graph;
  }

  private static DataSet data() {
    double[][] targets =
        Arrays.stream(INPUTS)
            .map(x -> new double[] {x[0] * x[3], x[1] - x[2]})
            .toArray(double[][]::new);
    return new DataSet(Nd4j.createFromArray(INPUTS), Nd4j.createFromArray(targets));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void passesDl4jsGradientCheck(Design design) {
    ComputationGraph graph = graph(design, DataType.DOUBLE, new NoOp());
    GradientCheckUtil.GraphConfig check =
        new GradientCheckUtil.GraphConfig()
            .net(graph)
            .inputs(new INDArray[] {data().getFeatures()})
            .labels(new INDArray[] {data().getLabels()});
    // A GRNN's patterns and targets are constants.
    if (graph.getLayer(1).conf().getLayer() instanceof GrnnLayer) {
      check.excludeParams(Set.of("ours_patterns", "ours_targets"));
    }
    // The check insists on ND4J's default type.
    DataType before = Nd4j.dataType();
    Nd4j.setDefaultDataTypes(DataType.DOUBLE, DataType.DOUBLE);
    try {
      assertTrue(GradientCheckUtil.checkGradients(check));
    } finally {
      Nd4j.setDefaultDataTypes(before, before);
    }
  }

  @ParameterizedTest
  @MethodSource("designs")
  void isTrainedByFitAndSurvivesModelSerializer(Design design) throws IOException {
    ComputationGraph graph = graph(design, DataType.FLOAT, new Adam(0.05));
    double before = graph.score(data());
    for (int epoch = 0; epoch < 40; epoch++) {
      graph.fit(data());
    }
    assertTrue(graph.score(data()) < before / 2, before + " to " + graph.score(data()));
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    ModelSerializer.writeModel(graph, zip, false);
    ComputationGraph restored =
        ModelSerializer.restoreComputationGraph(new ByteArrayInputStream(zip.toByteArray()));
    assertEquals(graph.getConfiguration().toJson(), restored.getConfiguration().toJson());
    assertEquals(
        graph.outputSingle(data().getFeatures()), restored.outputSingle(data().getFeatures()));
  }

  @Test
  void theHubHasLateralWeightsOfItsOwn() {
    ComputationGraph graph = PARALLEL.build(1);
    assertInstanceOf(LateralLayer.class, graph.getLayer("hub-2").conf().getLayer());
    assertArrayEquals(new long[] {3, 3}, graph.getParam("hub-1_LW").shape());
    assertArrayEquals(new long[] {2, 3}, graph.getParam("hub-1_W").shape());
    assertArrayEquals(new long[] {2, 2}, graph.getParam("hub-2_LW").shape());
    assertEquals(
        253,
        ParallelGraph.withOutputs(1)
            .branch("load", 2, 12)
            .branch("heat", 3, 12)
            .build(1)
            .numParams());
  }

  @Test
  void aNetworkBecomesAGraphAndComesBack() {
    Topology.Builder odd = Topology.builder(4);
    int[] last = {3, 0, 1};
    int[] first = odd.dense(3, Activation.TANH, false, last);
    for (Activation activation : Activation.values()) {
      last = odd.dense(2, activation, last, new int[] {first[1]});
    }
    for (Topology topology :
        new Topology[] {
          Topologies.parallel(new int[] {1, 1, 2}, new int[][] {{2, 1}, {1}, {3, 2, 2}}, 2),
          Topologies.mlp(4, new int[] {1}, Activation.LOGISTIC, 1),
          odd.build(last, first)
        }) {
      Network network = Network.random(topology, 5);
      ComputationGraph graph = Graphs.of(network);
      assertOutputs(network.predict(INPUTS), graph, INPUTS);
      assertArrayEquals(network.weights(), GraphReader.read(graph, 4).network().weights());
    }
  }

  @Test
  void anRbfNetworkBecomesAGraph() {
    Rbf rbf =
        new Rbf(
            Rows.uniform(3, 4, 2),
            new double[] {0.4, 1, 2},
            Rows.uniform(3, 2, 3),
            new double[] {1, -1});
    assertOutputs(
        Arrays.stream(INPUTS).map(rbf::predict).toArray(double[][]::new), Graphs.of(rbf), INPUTS);
  }

  @Test
  void aGrnnBecomesAGraphThatWorksInTilesAndKeepsItsPatterns() {
    Grnn grnn = Grnn.of(Rows.uniform(3000, 4, 2), Rows.uniform(3000, 2, 3), 0.1);
    double[][] queries = Rows.uniform(750, 4, 4);
    queries[749][0] = 1e9;
    ComputationGraph graph = Graphs.of(grnn);
    assertOutputs(
        Arrays.stream(queries).map(grnn::predict).toArray(double[][]::new), graph, queries);
    INDArray patterns = graph.getParam("units_patterns").dup();
    graph.fit(data());
    assertEquals(0, patterns.distance1(graph.getParam("units_patterns")));
    assertNotEquals(0.1, graph.getParam("units_sigma").getDouble(0));
  }

  @Test
  void leavesNd4jsSettingsAlone() {
    Nd4j.getRandom().setSeed(77);
    DataType type = Nd4j.dataType();
    PARALLEL.build(1);
    assertEquals(77, Nd4j.getRandom().getSeed());
    assertEquals(type, Nd4j.dataType());
  }

  static void assertOutputs(double[][] expected, ComputationGraph graph, double[][] inputs) {
    double[][] outputs = graph.outputSingle(Nd4j.createFromArray(inputs)).toDoubleMatrix();
    for (int r = 0; r < inputs.length; r++) {
      assertArrayEquals(expected[r], outputs[r], 1e-12);
    }
  }
}
