package io.loadcast.learn.graph;

import java.util.List;
import java.util.Map;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.ops.transforms.Transforms;

/**
 * The Gaussian units of a radial basis function network:
 *
 * <pre>a_j = exp(-|x - centre_j|^2 / 2 width_j^2)</pre>
 *
 * <p>Follow it with a linear output layer. The parameters are {@code centres}, a row for each unit,
 * and {@code widths}; DL4J's {@code fit} trains both. It takes no activation function.
 */
public final class RbfLayer extends CustomLayer {
  static final String CENTRES = "centres";
  static final String WIDTHS = "widths";

  private static final long serialVersionUID = 1L;

  /** For JSON. */
  RbfLayer() {}

  private RbfLayer(Builder builder) {
    super(builder);
    initializeConstraints(builder);
  }

  @Override
  List<Parameter> parameters() {
    return List.of(
        new Parameter(CENTRES, Role.GEOMETRY, nOut, nIn),
        new Parameter(WIDTHS, Role.GEOMETRY, nOut));
  }

  /**
   * Standardised inputs lie about this far from the origin, so every unit starts out responding.
   */
  @Override
  void initialise(Map<String, INDArray> parameters) {
    randomise(get(parameters, CENTRES));
    get(parameters, WIDTHS).assign(Math.sqrt((double) nIn));
  }

  @Override
  INDArray forward(INDArray input, Map<String, INDArray> parameters, boolean training) {
    INDArray squared = new Distances(input, get(parameters, CENTRES)).squared();
    return Transforms.exp(squared.muli(rates(parameters)), false);
  }

  @Override
  INDArray backward(
      INDArray input,
      INDArray epsilon,
      Map<String, INDArray> parameters,
      Map<String, INDArray> gradients) {
    Distances distances = new Distances(input, get(parameters, CENTRES));
    INDArray slope = forward(input, parameters, true).muli(epsilon).muli(rates(parameters));
    get(gradients, CENTRES).assign(distances.byCentres(slope));
    get(gradients, WIDTHS)
        .assign(distances.squared().muli(slope).sum(0).muli(-2).divi(get(parameters, WIDTHS)));
    return distances.byRows(slope);
  }

  /** The exponent's factors, {@code -1 / 2 width^2}, as a row. */
  private INDArray rates(Map<String, INDArray> parameters) {
    INDArray widths = get(parameters, WIDTHS);
    return widths.mul(widths).rdivi(-0.5).reshape(1, nOut);
  }

  /** Takes {@code nIn}, and the number of units as {@code nOut}. */
  @SuppressWarnings("unchecked") // DL4J declares build() with a type variable of its own.
  public static final class Builder extends FeedForwardLayer.Builder<Builder> {
    @Override
    public RbfLayer build() {
      return new RbfLayer(this);
    }
  }
}
