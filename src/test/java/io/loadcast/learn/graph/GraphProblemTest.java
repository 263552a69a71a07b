package io.loadcast.learn.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nd4j.linalg.activations.Activation.IDENTITY;
import static org.nd4j.linalg.activations.Activation.SOFTMAX;
import static org.nd4j.linalg.activations.Activation.TANH;

import io.loadcast.core.InputException;
import io.loadcast.optim.ConjugateGradient;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.optim.Summary;
import io.loadcast.testing.Rows;
import java.util.concurrent.CancellationException;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BatchNormalization;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.DropoutLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.conf.layers.misc.FrozenLayer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.activations.impl.ActivationLReLU;
import org.nd4j.linalg.activations.impl.ActivationReLU;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.dataset.MultiDataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

class GraphProblemTest {
  private static final double[][] INPUTS = Rows.uniform(60, 3, 1);
  private static final LevenbergMarquardt LM = LevenbergMarquardt.bayesian().withSteps(30);
  private static final ParallelGraph PARALLEL =
      ParallelGraph.withOutputs(1).branch("a", 1, 3).branch("hub", 2, 3);

  private final INDArray features = Nd4j.createFromArray(INPUTS);
  private final INDArray labels =
      Nd4j.createFromArray(Rows.targets(INPUTS, x -> Math.sin(2 * x[0]) * x[1] - x[2]));
  private final DataSet data = new DataSet(features, labels);

  private double rmse(INDArray outputs) {
    return outputs.castTo(DataType.DOUBLE).distance2(labels) / Math.sqrt(INPUTS.length);
  }

  private static NeuralNetConfiguration.Builder settings() {
    return new NeuralNetConfiguration.Builder().seed(1).activation(TANH);
  }

  private static DenseLayer.Builder dense() {
    return new DenseLayer.Builder().nOut(4);
  }

  private static OutputLayer output(LossFunction loss) {
    return new OutputLayer.Builder(loss).nOut(1).activation(IDENTITY).build();
  }

  private static MultiLayerNetwork stack(Layer... layers) {
    MultiLayerNetwork network =
        new MultiLayerNetwork(
            settings().list(layers).setInputType(InputType.feedForward(3)).build());
    network.init();
    return network;
  }

  @Test
  void theTrainedWeightsAreTheGraphsOwn() {
    ComputationGraph graph = PARALLEL.build(1);
    GraphProblem problem = GraphProblem.of(graph, data);
    Summary summary = LM.minimise(problem);
    assertTrue(summary.rmse() < 0.01, summary.toString());
    assertEquals(summary.rmse(), rmse(graph.outputSingle(features)), 1e-12);
    LayersTest.assertOutputs(GraphReader.read(graph, 3).network().predict(INPUTS), graph, INPUTS);
    assertEquals(summary.rmse(), LM.withSteps(0).minimise(problem).rmse(), 1e-12);
  }

  @Test
  void conjugateGradientsTrainItToo() {
    ComputationGraph graph = PARALLEL.build(1);
    double before = rmse(graph.outputSingle(features));
    Summary summary =
        ConjugateGradient.scaled().withSteps(100).minimise(GraphProblem.of(graph, data));
    assertTrue(summary.rmse() < before / 5, before + " to " + summary);
    assertEquals(summary.rmse(), rmse(graph.outputSingle(features)), 1e-12);
  }

  @Test
  void trainsAStackInSinglePrecisionWithSeparateActivations() {
    MultiLayerNetwork network =
        stack(
            dense().activation(IDENTITY).build(),
            new ActivationLayer(TANH),
            new DropoutLayer(0.5),
            dense().hasBias(false).build(),
            output(LossFunction.L2));
    Summary summary =
        LevenbergMarquardt.fixedDecay(1e-3)
            .withSteps(30)
            .minimise(GraphProblem.of(network, data).withValidation(data));
    assertTrue(summary.rmse() < 0.05, summary.toString());
    assertEquals(summary.validationRmse(), rmse(network.output(features)), 1e-5);
  }

  @Test
  void trainsAGraphOfSeveralInputsAndOutputs() {
    ComputationGraph graph =
        new ComputationGraph(
            settings()
                .dataType(DataType.DOUBLE)
                .graphBuilder()
                .addInputs("x", "y")
                .setInputTypes(InputType.feedForward(1), InputType.feedForward(2))
                .addLayer("second", output(LossFunction.MSE), "hidden", "y")
                .addVertex("both", new MergeVertex(), "y", "x")
                .addLayer("hidden", dense().build(), "both")
                .addLayer("first", output(LossFunction.MSE), "hidden")
                .setOutputs("first", "second")
                .build());
    graph.init();
    INDArray[] inputs = {features.getColumns(0), features.getColumns(1, 2)};
    Summary summary =
        LM.minimise(
            GraphProblem.of(
                graph, new MultiDataSet(inputs, new INDArray[] {labels, labels.neg()})));
    INDArray[] outputs = graph.output(inputs);
    assertTrue(summary.rmse() < 0.05, summary.toString());
    assertEquals(
        summary.rmse(), Math.hypot(rmse(outputs[0]), rmse(outputs[1].neg())) / Math.sqrt(2), 1e-12);
  }

  @Test
  void aLabelMaskLeavesRowsOut() {
    INDArray mask = Nd4j.ones(DataType.DOUBLE, INPUTS.length, 1).putScalar(0, 0);
    DataSet spoilt = new DataSet(features, labels.dup().putScalar(0, 1000), null, mask);
    assertEquals(
        LM.minimise(GraphProblem.of(PARALLEL.build(1), data.getRange(1, INPUTS.length))).rmse(),
        LM.minimise(GraphProblem.of(PARALLEL.build(1), spoilt)).rmse(),
        1e-6);
  }

  @Test
  void aCancelledRunLeavesTheGraphAsItWas() {
    ComputationGraph graph = PARALLEL.build(1);
    try (GraphProblem problem = GraphProblem.of(graph, data)) {
      assertThrows(
          CancellationException.class,
          () -> LM.withListener(step -> Thread.currentThread().interrupt()).minimise(problem));
    } finally {
      Thread.interrupted();
    }
    assertEquals(PARALLEL.build(1).params(), graph.params());
  }

  @Test
  void refusesWhatItCannotTrainByName() {
    assertRefused(
        "'norm' is a BatchNormalization", new BatchNormalization.Builder().name("norm").build());
    assertRefused("is a RbfLayer", new RbfLayer.Builder().nOut(2).build());
    assertRefused("is a FrozenLayer", new FrozenLayer(dense().build()));
    assertRefused("has layer normalisation", dense().hasLayerNorm(true).build());
    assertRefused("has the activation softmax", dense().activation(SOFTMAX).build());
    assertRefused(
        "has the activation leakyrelu(a=0.3)",
        dense().activation(new ActivationLReLU(0.3)).build());
    assertRefused(
        "has the activation relu", dense().activation(new ActivationReLU(6.0, 0.0, 0.0)).build());
    assertRefused("is an activation on its own", new ActivationLayer(TANH));
    assertRefused("has the loss LossMAE", stack(output(LossFunction.MEAN_ABSOLUTE_ERROR)), data);
    MultiLayerNetwork linear = stack(output(LossFunction.MSE));
    assertRefused("takes 3 values and is given 1", linear, new DataSet(labels, labels));
    assertRefused("1 outputs, but the rows have 3 and 3", linear, new DataSet(features, features));
    assertRefused("as matrices", linear, new DataSet(features, null));
    assertRefused("has a mask", linear, new DataSet(features, labels, labels, null));
    assertRefused(
        "Call its init()", new MultiLayerNetwork(linear.getLayerWiseConfigurations()), data);
  }

  private void assertRefused(String words, Layer layer) {
    assertRefused(words, stack(dense().build(), layer, output(LossFunction.MSE)), data);
  }

  private static void assertRefused(String words, MultiLayerNetwork network, DataSet rows) {
    String message =
        assertThrows(InputException.class, () -> GraphProblem.of(network, rows)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
