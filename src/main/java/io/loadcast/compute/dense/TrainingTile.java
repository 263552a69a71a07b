package io.loadcast.compute.dense;

import java.util.Arrays;

/** One worker's forward and backward passes over a tile of training rows, in double. */
final class TrainingTile {
  final ForwardTile forward;

  /** By output. */
  final double[][] residuals;

  /** By unit's slot, the derivative by its weighted sum of whatever was last propagated back. */
  final double[][] deltas;

  private final Connectivity links;

  /** The square roots of the rows' weights. */
  private final double[] roots;

  private final double[][] terms;
  private final double[] factors;
  private double[] weights = {};

  TrainingTile(Connectivity links, int capacity) {
    this.links = links;

    this.forward = new ForwardTile(links.topology, capacity);
    this.residuals = new double[links.outputs.length][capacity];
    this.roots = new double[capacity];
    this.deltas = new double[links.topology.slots()][];
    int readers = 0;
    for (int slot = links.topology.inputs(); slot < deltas.length; slot++) {
      deltas[slot] = new double[capacity];
      readers = Math.max(readers, links.readers[slot].length);
    }
    this.terms = new double[readers][];
    this.factors = new double[readers];
  }

  int rows() {
    return forward.rows;
  }

  /** Runs forward from the given row, and returns the sum of the squared residuals. */
  double run(double[] at, Examples examples, int first) {
    weights = at;
    int count = Math.min(roots.length, examples.rows() - first);
    forward.run(weights, examples.inputs(), first, count);
    for (int r = 0; r < count; r++) {
      roots[r] = Math.sqrt(examples.weights()[first + r]);
    }
    double total = 0;
    for (int k = 0; k < residuals.length; k++) {
      double[] output = forward.values[links.outputs[k]];
      for (int r = 0; r < count; r++) {
        residuals[k][r] = roots[r] * (output[r] - examples.targets()[first + r][k]);
      }
      total += RowLoops.dot(residuals[k], residuals[k], count);
    }
    return total;
  }

  void writeErrors(Examples examples, int first, double[] errors) {
    for (int k = 0; k < residuals.length; k++) {
      double[] output = forward.values[links.outputs[k]];
      for (int r = 0; r < rows(); r++) {
        errors[(first + r) * residuals.length + k] = output[r] - examples.targets()[first + r][k];
      }
    }
  }

  /** Sets the deltas of one output's residual, for the units that reach it. */
  void differentiate(int output) {
    for (int slot = deltas.length - 1; slot >= links.topology.inputs(); slot--) {
      if (links.reach[slot].get(output)) {
        gather(slot, output);
        if (slot == links.outputs[output]) {
          RowLoops.add(deltas[slot], 1, roots, rows());
        }
        RowLoops.multiply(deltas[slot], forward.slopes[slot], rows());
      }
    }
  }

  /** Writes the tile's J'r, by one backward pass for all the outputs. This spoils the residuals. */
  void gradient(double[] gradient) {
    for (double[] residual : residuals) {
      RowLoops.multiply(residual, roots, rows());
    }
    for (int l = forward.fed.length - 1; l >= 0; l--) {
      Topology.Layer layer = links.topology.layers().get(l);
      for (int unit = 0; unit < layer.units(); unit++) {
        int slot = layer.firstSlot() + unit;
        gather(slot, -1);
        for (int k = 0; k < residuals.length; k++) {
          if (slot == links.outputs[k]) {
            RowLoops.add(deltas[slot], 1, residuals[k], rows());
          }
        }
        RowLoops.multiply(deltas[slot], forward.slopes[slot], rows());
        int at = layer.firstWeight() + unit * layer.fanIn();
        RowLoops.dots(deltas[slot], forward.fed[l], gradient, at, rows());
      }
    }
  }

  /** Receives the tile's part of one column of J. */
  interface Derivatives {
    void accept(int weight, double[] deltas, double[] values);
  }

  /** Gives each weight's derivatives of one output's residuals, as the product of two arrays. */
  void jacobian(int output, Derivatives sink) {
    differentiate(output);
    int weight = 0;
    for (int l = 0; l < forward.fed.length; l++) {
      Topology.Layer layer = links.topology.layers().get(l);
      for (int slot = layer.firstSlot(); slot < layer.firstSlot() + layer.units(); slot++) {
        if (!links.reach[slot].get(output)) {
          Arrays.fill(deltas[slot], 0);
        }
        for (double[] values : forward.fed[l]) {
          sink.accept(weight++, deltas[slot], values);
        }
      }
    }
  }

  /** Sums the deltas of a unit's readers: those that reach an output, or all if it is negative. */
  private void gather(int slot, int output) {
    int count = 0;
    int[] readers = links.readers[slot];
    for (int i = 0; i < readers.length; i++) {
      if (output < 0 || links.reach[readers[i]].get(output)) {
        terms[count] = deltas[readers[i]];
        factors[count++] = weights[links.readerWeights[slot][i]];
      }
    }
    RowLoops.combine(deltas[slot], terms, factors, 0, count, rows());
  }
}
