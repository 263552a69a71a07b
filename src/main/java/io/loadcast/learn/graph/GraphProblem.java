package io.loadcast.learn.graph;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Examples;
import io.loadcast.learn.network.NetworkProblem;
import io.loadcast.optim.NormalEquations;
import io.loadcast.optim.Problem;
import java.util.OptionalDouble;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.dataset.api.DataSet;
import org.nd4j.linalg.dataset.api.MultiDataSet;

/**
 * A dense DL4J network's squared errors on some data, for any of the optimisers:
 *
 * <pre>{@code
 * Summary summary = LevenbergMarquardt.bayesian().minimise(GraphProblem.of(graph, data));
 * }</pre>
 *
 * <p>A run starts from the network's parameters and ends by writing its result into them. One that
 * fails or is cancelled leaves them as they were; {@link #close} then frees what it held.
 *
 * <p>The network may have dense, {@linkplain LateralLayer lateral}, output, loss, activation and
 * dropout layers, joined by merge and subset vertices. Anything else is refused by name with an
 * {@link io.loadcast.core.InputException}. Its settings for DL4J's own {@code fit} (updater,
 * dropout, L1 and L2, constraints) play no part. A label mask of one column weighs the rows. The
 * data is copied. One thread may use a problem at a time.
 */
public final class GraphProblem implements Problem, AutoCloseable {
  private final DenseGraph graph;
  private final Examples training;
  private final @Nullable Examples validation;
  private final Compute compute;
  private @Nullable NetworkProblem open;

  private GraphProblem(
      DenseGraph graph, Examples training, @Nullable Examples validation, Compute compute) {
    training.requireFit(graph.topology());
    if (validation != null) {
      validation.requireFit(graph.topology());
    }
    this.graph = graph;
    this.training = training;
    this.validation = validation;
    this.compute = compute;
  }

  /** An initialised graph of one input and one output. */
  public static GraphProblem of(ComputationGraph graph, DataSet data) {
    return of(graph, data.toMultiDataSet());
  }

  /** An initialised graph of any number of inputs and outputs. */
  public static GraphProblem of(ComputationGraph graph, MultiDataSet data) {
    return of(GraphReader.read(graph, GraphData.widths(data)), data);
  }

  /** An initialised stack of layers. */
  public static GraphProblem of(MultiLayerNetwork network, DataSet data) {
    MultiDataSet rows = data.toMultiDataSet();
    return of(GraphReader.read(network, GraphData.widths(rows)), rows);
  }

  private static GraphProblem of(DenseGraph graph, MultiDataSet data) {
    return new GraphProblem(graph, GraphData.examples(data), null, Compute.cpu());
  }

  /** The same problem with rows for early stopping. */
  public GraphProblem withValidation(DataSet data) {
    return withValidation(data.toMultiDataSet());
  }

  /** The same problem with rows for early stopping. */
  public GraphProblem withValidation(MultiDataSet data) {
    return new GraphProblem(graph, training, GraphData.examples(data), compute);
  }

  /** The same problem on another device. The default is every core of the CPU. */
  public GraphProblem withCompute(Compute other) {
    return new GraphProblem(graph, training, validation, other);
  }

  @Override
  public double[] start() {
    return graph.network().weights();
  }

  @Override
  public long residualCount() {
    return training.residuals();
  }

  @Override
  public double sumOfSquares(double[] parameters) {
    return opened().sumOfSquares(parameters);
  }

  @Override
  public double gradient(double[] parameters, double[] gradient) {
    return opened().gradient(parameters, gradient);
  }

  @Override
  public NormalEquations normalEquations(double[] parameters) {
    return opened().normalEquations(parameters);
  }

  @Override
  public OptionalDouble validationRmse(double[] parameters) {
    return opened().validationRmse(parameters);
  }

  @Override
  public void finish(double[] parameters) {
    graph.assign(parameters);
    close();
  }

  /** Frees buffers and devices, as the end of a run does. The problem can still be run again. */
  @Override
  public void close() {
    if (open != null) {
      open.close();
      open = null;
    }
  }

  private NetworkProblem opened() {
    if (open == null) {
      open = new NetworkProblem(graph.network(), training, validation, compute);
    }
    return open;
  }
}
