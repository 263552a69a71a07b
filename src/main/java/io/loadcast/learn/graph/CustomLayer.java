package io.loadcast.learn.graph;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deeplearning4j.nn.api.ParamInitializer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.deeplearning4j.nn.conf.layers.LayerValidation;
import org.deeplearning4j.nn.conf.memory.LayerMemoryReport;
import org.deeplearning4j.nn.conf.memory.MemoryReport;
import org.deeplearning4j.optimize.api.TrainingListener;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The configuration of one of our layers. A subclass gives its parameters and its two passes, and
 * this class, {@link ParameterViews} and {@link RunningLayer} fit them into DL4J.
 */
abstract class CustomLayer extends FeedForwardLayer {
  private static final long serialVersionUID = 1L;

  /** How DL4J's regularisation and updaters treat a parameter. */
  enum Role {
    WEIGHT,
    BIAS,
    /** A position or a width, which decay towards zero would only spoil. */
    GEOMETRY
  }

  /** A parameter's key in DL4J's tables, and its shape. Matrices are stored by columns. */
  record Parameter(String key, Role role, long... shape) {
    long length() {
      return shape.length == 1 ? shape[0] : shape[0] * shape[1];
    }
  }

  /** For JSON. */
  CustomLayer() {}

  CustomLayer(FeedForwardLayer.Builder<?> builder) {
    super(builder);
  }

  /** In the order in which they are stored. */
  abstract List<Parameter> parameters();

  /** Gives a new network's parameters their first values. */
  abstract void initialise(Map<String, INDArray> parameters);

  /** The outputs, a row for each row of the input. */
  abstract INDArray forward(INDArray input, Map<String, INDArray> parameters, boolean training);

  /**
   * Backpropagation.
   *
   * @param epsilon the loss's derivative by each output
   * @param gradients where to write its derivative by each parameter
   * @return its derivative by each input
   */
  abstract INDArray backward(
      INDArray input,
      INDArray epsilon,
      Map<String, INDArray> parameters,
      Map<String, INDArray> gradients);

  @Override
  public org.deeplearning4j.nn.api.Layer instantiate(
      NeuralNetConfiguration conf,
      Collection<TrainingListener> listeners,
      int index,
      INDArray view,
      boolean initialise,
      DataType type) {
    LayerValidation.assertNInNOutSet(getClass().getSimpleName(), layerName, index, nIn, nOut);
    RunningLayer layer = new RunningLayer(conf, type);
    layer.setListeners(listeners);
    layer.setIndex(index);
    layer.setParamsViewArray(view);
    layer.setParamTable(initializer().init(conf, view, initialise));
    return layer;
  }

  @Override
  public ParamInitializer initializer() {
    return new ParameterViews();
  }

  @Override
  public LayerMemoryReport getMemoryReport(InputType input) {
    long count = initializer().numParams(this);
    return new LayerMemoryReport.Builder(layerName, getClass(), input, getOutputType(-1, input))
        .standardMemory(count, getIUpdater().stateSize(count))
        .workingMemory(0, nOut, 0, nIn + nOut)
        .cacheMemory(MemoryReport.CACHE_MODE_ALL_ZEROS, MemoryReport.CACHE_MODE_ALL_ZEROS)
        .build();
  }

  /** The array of one of {@link #parameters}. */
  static INDArray get(Map<String, INDArray> table, String key) {
    return Objects.requireNonNull(table.get(key), key);
  }

  /** Fills a matrix by this layer's weight initialisation. */
  final void randomise(INDArray matrix) {
    INDArray flat = matrix.reshape('f', new long[] {matrix.length()});
    weightInitFn.init((double) nIn, (double) nOut, matrix.shape(), 'f', flat);
  }
}
