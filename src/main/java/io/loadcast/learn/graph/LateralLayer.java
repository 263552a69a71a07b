package io.loadcast.learn.graph;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

/**
 * A layer of the parallel network's hub (Huang, 2005), which also hears the other branches:
 *
 * <pre>a = f(x W + l LW + b)</pre>
 *
 * <p>Give it the other branches' layers of the same depth, which make up {@code l}, and last the
 * hub's own input {@code x}. DL4J joins them, so {@code nIn} counts both.
 *
 * <pre>{@code
 * graph.addLayer("hub", new LateralLayer.Builder().lateral(12).nOut(16).build(), "weather", "load")
 * }</pre>
 *
 * <p>The parameters are {@code W}, {@code LW} and {@code b}.
 */
public final class LateralLayer extends CustomLayer {
  static final String WEIGHTS = "W";
  static final String LATERAL_WEIGHTS = "LW";
  static final String BIAS = "b";

  private static final long serialVersionUID = 1L;

  private long lateral;

  /** For JSON. */
  LateralLayer() {}

  private LateralLayer(Builder builder) {
    super(builder);
    lateral = builder.lateral;
    initializeConstraints(builder);
  }

  /** How many of the inputs, the first ones, come from other branches. */
  public long getLateral() {
    return lateral;
  }

  @Override
  List<Parameter> parameters() {
    if (lateral < 1 || (nIn > 0 && lateral >= nIn)) {
      throw new IllegalArgumentException(
          "The layer %s has %d inputs, of which %d are lateral. It needs some of each kind."
              .formatted(layerName, nIn, lateral));
    }
    return List.of(
        new Parameter(WEIGHTS, Role.WEIGHT, nIn - lateral, nOut),
        new Parameter(LATERAL_WEIGHTS, Role.WEIGHT, lateral, nOut),
        new Parameter(BIAS, Role.BIAS, nOut));
  }

  @Override
  void initialise(Map<String, INDArray> parameters) {
    randomise(get(parameters, WEIGHTS));
    randomise(get(parameters, LATERAL_WEIGHTS));
    get(parameters, BIAS).assign(biasInit);
  }

  @Override
  INDArray forward(INDArray input, Map<String, INDArray> parameters, boolean training) {
    return activationFn.getActivation(net(input, parameters), training);
  }

  /** The first part of the result is the lateral path that the thesis's equation 141 omits. */
  @Override
  INDArray backward(
      INDArray input,
      INDArray epsilon,
      Map<String, INDArray> parameters,
      Map<String, INDArray> gradients) {
    INDArray delta = activationFn.backprop(net(input, parameters), epsilon).getFirst();
    get(gradients, WEIGHTS).assign(own(input).transpose().mmul(delta));
    get(gradients, LATERAL_WEIGHTS).assign(others(input).transpose().mmul(delta));
    get(gradients, BIAS).assign(delta.sum(0));
    return Nd4j.concat(
        1,
        delta.mmul(get(parameters, LATERAL_WEIGHTS).transpose()),
        delta.mmul(get(parameters, WEIGHTS).transpose()));
  }

  private INDArray net(INDArray input, Map<String, INDArray> parameters) {
    return own(input)
        .mmul(get(parameters, WEIGHTS))
        .addi(others(input).mmul(get(parameters, LATERAL_WEIGHTS)))
        .addi(get(parameters, BIAS).reshape(1, nOut));
  }

  private INDArray own(INDArray input) {
    return input.get(NDArrayIndex.all(), NDArrayIndex.interval(lateral, nIn)).dup('f');
  }

  private INDArray others(INDArray input) {
    return input.get(NDArrayIndex.all(), NDArrayIndex.interval(0, lateral)).dup('f');
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LateralLayer layer && lateral == layer.lateral && super.equals(other);
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), lateral);
  }

  /** Takes the settings of a dense layer, and the number of lateral inputs. */
  @SuppressWarnings("unchecked") // DL4J declares build() with a type variable of its own.
  public static final class Builder extends FeedForwardLayer.Builder<Builder> {
    private long lateral;

    /** How many of the inputs, the first ones, come from other branches. */
    public Builder lateral(long count) {
      lateral = count;
      return this;
    }

    @Override
    public LateralLayer build() {
      return new LateralLayer(this);
    }
  }
}
