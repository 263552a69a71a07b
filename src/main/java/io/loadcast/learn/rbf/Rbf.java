package io.loadcast.learn.rbf;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.state.State;
import java.util.Arrays;

/**
 * A radial basis function network (Huang, 2005, equations 83 to 85):
 *
 * <pre>y_k(x) = bias_k + sum over j of weight_jk exp(-|x - centre_j|^2 / 2 width_j^2)</pre>
 *
 * <p>Far from every centre the output is the bias. Immutable: arrays are copied in and out.
 */
public final class Rbf {
  private final double[][] centres;
  private final double[] widths;
  private final double[][] weights;
  private final double[] bias;

  /**
   * A network of one unit or more.
   *
   * @param centres a row of inputs for each unit
   * @param widths one for each unit, above 0
   * @param weights a row of outputs for each unit
   * @param bias one for each output
   */
  public Rbf(double[][] centres, double[] widths, double[][] weights, double[] bias) {
    if (centres.length == 0
        || widths.length != centres.length
        || weights.length != centres.length
        || !Arrays.stream(centres).allMatch(centre -> centre.length == centres[0].length)
        || !Arrays.stream(weights).allMatch(row -> row.length == bias.length)
        || !Arrays.stream(widths).allMatch(width -> width > 0)) {
      throw new IllegalArgumentException(
          "Give each unit a centre, a width above 0 and a weight for each output.");
    }
    this.centres = copy(centres);
    this.widths = widths.clone();
    this.weights = copy(weights);
    this.bias = bias.clone();
  }

  /**
   * Places up to so many units by k-means, and solves for the output layer. The units' width and
   * the ridge are cross-validated on blocks of consecutive rows.
   *
   * @param inputs a row for each sample, scaled so that every column counts alike
   * @param targets a row of outputs for each sample
   */
  public static Rbf fit(
      double[][] inputs, double[][] targets, int units, long seed, Compute compute) {
    if (units < 1
        || inputs.length < 2
        || !isTable(inputs, inputs.length)
        || !isTable(targets, inputs.length)) {
      throw new InputException(
          "An RBF network needs a unit, and two rows or more of finite inputs, each with its targets.");
    }
    return new PseudoInverse(units, PseudoInverse.WIDTHS, PseudoInverse.RIDGES)
        .fit(inputs, targets, seed, compute)
        .get(0)
        .network();
  }

  private static boolean isTable(double[][] rows, int count) {
    return rows.length == count
        && Arrays.stream(rows).allMatch(row -> row.length > 0 && row.length == rows[0].length)
        && Arrays.stream(rows).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
  }

  /** The outputs for one row of inputs. */
  public double[] predict(double[] input) {
    return combine(activations(input));
  }

  /** Each unit's response to an input. */
  double[] activations(double[] input) {
    if (input.length != inputs()) {
      throw new IllegalArgumentException(input.length + " inputs, not " + inputs() + ".");
    }
    double[] activations = new double[units()];
    for (int j = 0; j < activations.length; j++) {
      activations[j] = gaussian(Vectors.squaredDistance(input, centres[j]), widths[j]);
    }
    return activations;
  }

  double[] combine(double[] activations) {
    double[] outputs = bias.clone();
    for (int j = 0; j < activations.length; j++) {
      for (int k = 0; k < outputs.length; k++) {
        outputs[k] += activations[j] * weights[j][k];
      }
    }
    return outputs;
  }

  static double gaussian(double squaredDistance, double width) {
    return Math.exp(-squaredDistance / (2 * width * width));
  }

  public int units() {
    return centres.length;
  }

  public int inputs() {
    return centres[0].length;
  }

  public double[][] centres() {
    return copy(centres);
  }

  public double[] widths() {
    return widths.clone();
  }

  public double[][] weights() {
    return copy(weights);
  }

  public double[] bias() {
    return bias.clone();
  }

  public int outputs() {
    return bias.length;
  }

  /** The saved form. */
  @Internal
  public State state() {
    return State.builder()
        .put("centres", centres)
        .put("widths", widths)
        .put("weights", weights)
        .put("bias", bias)
        .build();
  }

  /** The network that {@link #state()} saved. */
  @Internal
  public static Rbf restore(State state) {
    try {
      return new Rbf(
          state.matrix("centres"),
          state.vector("widths"),
          state.matrix("weights"),
          state.vector("bias"));
    } catch (IllegalArgumentException e) {
      throw State.damaged("centres");
    }
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
