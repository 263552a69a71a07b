package io.loadcast.compute.dense;

import io.loadcast.core.Internal;
import java.util.Arrays;

/** A network's values on a few rows at a time, with one array for each slot. */
@Internal
public final class ForwardTile {
  /** Values in a tile for prediction: about what the second cache holds. */
  private static final int MOST_VALUES = 1 << 15;

  final Topology topology;

  /** By slot, and then a row of ones for the biases. */
  final double[][] values;

  /** By slot, for the units. */
  final double[][] slopes;

  /** By layer, the values that each of its units weighs. */
  final double[][][] fed;

  int rows;

  ForwardTile(Topology topology, int capacity) {
    this.topology = topology;
    this.values = new double[topology.slots() + 1][capacity];
    this.slopes = new double[topology.slots()][];
    Arrays.fill(values[topology.slots()], 1);
    for (int slot = topology.inputs(); slot < slopes.length; slot++) {
      slopes[slot] = new double[capacity];
    }
    this.fed = new double[topology.layers().size()][][];
    for (int l = 0; l < fed.length; l++) {
      int[] slots = topology.fedSlots(l);
      fed[l] = new double[slots.length][];
      for (int s = 0; s < slots.length; s++) {
        fed[l][s] = values[slots[s]];
      }
    }
  }

  /** The outputs for rows of the right width. Each is the same whatever rows come with it. */
  public static double[][] predict(Topology topology, double[] weights, double[][] inputs) {
    int capacity = Math.max(1, Math.min(inputs.length, MOST_VALUES / topology.slots()));
    ForwardTile tile = new ForwardTile(topology, capacity);
    int[] slots = topology.outputSlots();
    double[][] outputs = new double[inputs.length][slots.length];
    for (int first = 0; first < inputs.length; first += capacity) {
      tile.run(weights, inputs, first, Math.min(capacity, inputs.length - first));
      for (int r = 0; r < tile.rows; r++) {
        for (int k = 0; k < slots.length; k++) {
          outputs[first + r][k] = tile.values[slots[k]][r];
        }
      }
    }
    return outputs;
  }

  void run(double[] weights, double[][] inputs, int first, int count) {
    rows = count;
    load(inputs, first);
    for (int l = 0; l < fed.length; l++) {
      Topology.Layer layer = topology.layers().get(l);
      for (int unit = 0; unit < layer.units(); unit++) {
        int slot = layer.firstSlot() + unit;
        int at = layer.firstWeight() + unit * layer.fanIn();
        RowLoops.combine(values[slot], fed[l], weights, at, layer.fanIn(), count);
        layer.activation().apply(values[slot], slopes[slot], count);
      }
    }
  }

  /** Transposes four rows at a time, so that each array that is looked up takes four values. */
  private void load(double[][] inputs, int first) {
    int width = topology.inputs();
    int r = 0;
    for (; r + 4 <= rows; r += 4) {
      double[] r0 = inputs[first + r];
      double[] r1 = inputs[first + r + 1];
      double[] r2 = inputs[first + r + 2];
      double[] r3 = inputs[first + r + 3];
      for (int i = 0; i < width; i++) {
        double[] to = values[i];
        to[r] = r0[i];
        to[r + 1] = r1[i];
        to[r + 2] = r2[i];
        to[r + 3] = r3[i];
      }
    }
    for (; r < rows; r++) {
      for (int i = 0; i < width; i++) {
        values[i][r] = inputs[first + r][i];
      }
    }
  }
}
