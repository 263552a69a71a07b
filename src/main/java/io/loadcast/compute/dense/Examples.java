package io.loadcast.compute.dense;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.util.Arrays;

/** Rows of inputs and targets, each with a weight on its squared errors. The arrays are shared. */
@Internal
public final class Examples {
  private final double[][] inputs;
  private final double[][] targets;
  private final double[] weights;
  private final int curvatureRows;
  private final boolean singlePrecision;

  private Examples(
      double[][] inputs,
      double[][] targets,
      double[] weights,
      int curvatureRows,
      boolean singlePrecision) {
    this.singlePrecision = singlePrecision;
    this.curvatureRows = curvatureRows;
    this.inputs = inputs;
    this.targets = targets;
    this.weights = weights;
  }

  /** Rows that all weigh 1. */
  public static Examples of(double[][] inputs, double[][] targets) {
    if (inputs.length == 0 || inputs.length != targets.length) {
      throw new InputException(
          "There are %d rows of inputs and %d of targets. Give as many of each, and at least one."
              .formatted(inputs.length, targets.length));
    }
    check(inputs, "inputs");
    check(targets, "targets");
    double[] ones = new double[inputs.length];
    Arrays.fill(ones, 1);
    return new Examples(inputs, targets, ones, inputs.length, false);
  }

  /** The same rows with other weights, which should average about 1. */
  public Examples weighted(double[] rowWeights) {
    if (rowWeights.length != rows()
        || Arrays.stream(rowWeights).sum() == 0
        || !Arrays.stream(rowWeights).allMatch(weight -> weight >= 0 && Double.isFinite(weight))) {
      throw new InputException(
          "Give each of the " + rows() + " rows a weight of 0 or more, not all 0.");
    }
    return reweighted(rowWeights);
  }

  /** The same, with weights that are known to be sound. */
  public Examples reweighted(double[] rowWeights) {
    return new Examples(inputs, targets, rowWeights, curvatureRows, singlePrecision);
  }

  /** Output minus target, row after row. */
  public double[] errors(double[][] outputs) {
    int width = targets[0].length;
    double[] errors = new double[rows() * width];
    Arrays.setAll(errors, i -> outputs[i / width][i % width] - targets[i / width][i % width]);
    return errors;
  }

  /**
   * The same rows, of which only so many, different at each step, are to form J'J. The loss and the
   * gradient still come from all, so the optimum is the same. Twice the weights is usually enough.
   * Such a fit is never taken to the last digits, so its passes may be in single precision.
   */
  public Examples withCurvatureRows(int count) {
    if (count < 1) {
      throw new InputException("The curvature needs 1 row or more, not " + count + ".");
    }
    return new Examples(inputs, targets, weights, Math.min(count, rows()), true);
  }

  /** The same rows, whose passes are in the precision of those over others. */
  public Examples asPreciseAs(Examples others) {
    return new Examples(inputs, targets, weights, curvatureRows, others.singlePrecision);
  }

  /** Whether the loss and the gradient need only the accuracy of single precision. */
  public boolean singlePrecision() {
    return singlePrecision;
  }

  /** The targets, row after row. */
  public double[] flatTargets() {
    int width = targets[0].length;
    double[] flat = new double[rows() * width];
    for (int row = 0; row < targets.length; row++) {
      System.arraycopy(targets[row], 0, flat, row * width, width);
    }
    return flat;
  }

  public int curvatureRows() {
    return curvatureRows;
  }

  /** The multiplications in J'J for one output. The tuned kernel needs few more for the others. */
  public double curvatureWork(Topology topology) {
    return 0.5 * curvatureRows * topology.weights() * topology.weights();
  }

  /** The given rows, weighted to stand for all. */
  Examples sample(int[] chosen) {
    int count = chosen.length;
    Examples sample =
        new Examples(
            new double[count][], new double[count][], new double[count], count, singlePrecision);
    for (int i = 0; i < count; i++) {
      sample.inputs[i] = inputs[chosen[i]];
      sample.targets[i] = targets[chosen[i]];
      sample.weights[i] = weights[chosen[i]] * rows() / count;
    }
    return sample;
  }

  private static void check(double[][] rows, String what) {
    for (int r = 0; r < rows.length; r++) {
      if (rows[r].length != rows[0].length) {
        throw new InputException(
            "Row %d has %d %s, but row 0 has %d."
                .formatted(r, rows[r].length, what, rows[0].length));
      }
      for (double value : rows[r]) {
        if (!Double.isFinite(value)) {
          throw new InputException(
              "Row %d of the %s holds %s. Fill it or drop the row.".formatted(r, what, value));
        }
      }
    }
  }

  /** Refuses rows of another width than the network's. */
  public void requireFit(Topology topology) {
    if (inputs[0].length != topology.inputs() || targets[0].length != topology.outputs()) {
      throw new InputException(
          "The network has %d inputs and %d outputs, but the rows have %d and %d."
              .formatted(
                  topology.inputs(), topology.outputs(), inputs[0].length, targets[0].length));
    }
  }

  public int rows() {
    return inputs.length;
  }

  public double[][] inputs() {
    return inputs;
  }

  public double[][] targets() {
    return targets;
  }

  public double[] weights() {
    return weights;
  }

  /** The number of errors that count: those of rows with some weight. */
  public long residuals() {
    return Arrays.stream(weights).filter(weight -> weight > 0).count() * targets[0].length;
  }
}
