package io.loadcast.compute.dense;

import java.util.Arrays;

/**
 * A network's forward and backward passes over a tile of rows, in single precision. A short tile is
 * padded with rows that weigh nothing.
 */
final class FloatTile {
  /**
   * Adding this and taking it away rounds anything under about 1e-9 to zero. Products of four such
   * factors are then still normal numbers; subnormals are very slow.
   */
  private static final float FLUSH = 0x1p-6f;

  /** The factors of J: values by slot, a row of ones, and then deltas by {@link #delta} number. */
  final float[][] factors;

  private final Connectivity links;
  private final Topology topology;
  private final FloatLoops loops;
  private final float[][] slopes;

  /** By layer: what its units weigh, their values, and their deltas in a gradient. */
  private final float[][][] fed;

  private final float[][][] units;
  private final float[][][] deltas;
  private float[] weights = {};

  FloatTile(Connectivity links, FloatLoops loops) {
    this.links = links;
    this.topology = links.topology;
    this.loops = loops;
    int slots = topology.slots();
    this.factors = new float[delta(topology, links.outputs.length, 0)][];
    this.slopes = new float[slots][];
    for (int slot = 0; slot <= slots; slot++) {
      factors[slot] = new float[Passes.TILE];
    }
    for (int slot = topology.inputs(); slot < slots; slot++) {
      slopes[slot] = new float[Passes.TILE];
      factors[delta(topology, 0, slot)] = new float[Passes.TILE];
    }
    Arrays.fill(factors[slots], 1);
    int layers = topology.layers().size();
    this.fed = new float[layers][][];
    this.units = new float[layers][][];
    this.deltas = new float[layers][][];
    for (int l = 0; l < layers; l++) {
      Topology.Layer layer = topology.layers().get(l);
      int first = delta(topology, 0, layer.firstSlot());
      fed[l] =
          Arrays.stream(topology.fedSlots(l)).mapToObj(s -> factors[s]).toArray(float[][]::new);
      units[l] = Arrays.copyOfRange(factors, layer.firstSlot(), layer.firstSlot() + layer.units());
      deltas[l] = Arrays.copyOfRange(factors, first, first + layer.units());
    }
  }

  /** The number of the factor that holds a unit's delta for an output. */
  static int delta(Topology topology, int output, int slot) {
    return (output + 1) * (topology.slots() + 1) + slot;
  }

  /** A tile of rows, column after column, with zeros after the last row. */
  static float[] transpose(double[][] rows, int first) {
    float[] columns = new float[rows[0].length * Passes.TILE];
    for (int r = 0; r < Math.min(Passes.TILE, rows.length - first); r++) {
      scatter(rows[first + r], columns, r);
    }
    flush(columns);
    return columns;
  }

  private static void scatter(double[] row, float[] columns, int r) {
    for (int i = 0; i < row.length; i++) {
      columns[i * Passes.TILE + r] = (float) row[i];
    }
  }

  private static void flush(float[] values) {
    for (int r = 0; r < values.length; r++) {
      values[r] = (values[r] + FLUSH) - FLUSH;
    }
  }

  /** The inputs are from {@link #transpose}. */
  void forward(float[] at, float[] inputs) {
    weights = at;
    for (int slot = 0; slot < topology.inputs(); slot++) {
      System.arraycopy(inputs, slot * Passes.TILE, factors[slot], 0, Passes.TILE);
    }
    for (int l = 0; l < fed.length; l++) {
      Topology.Layer layer = topology.layers().get(l);
      loops.weigh(units[l], fed[l], weights, layer.firstWeight());
      for (int unit = 0; unit < layer.units(); unit++) {
        layer.activation().apply(units[l][unit], slopes[layer.firstSlot() + unit]);
      }
    }
  }

  float[] output(int k) {
    return factors[links.outputs[k]];
  }

  /** Adds the tile's J'r to each weight's lanes, given each output's weighted errors. */
  void addGradient(float[][] weightedErrors, float[] sums) {
    for (int slot = topology.slots() - 1; slot >= topology.inputs(); slot--) {
      float[] delta = gather(slot, 0, true);
      for (int k = 0; k < weightedErrors.length; k++) {
        if (slot == links.outputs[k]) {
          FloatLoops.add(delta, 1, weightedErrors[k]);
        }
      }
      FloatLoops.multiply(delta, slopes[slot], delta);
    }
    for (int l = 0; l < fed.length; l++) {
      loops.addDots(deltas[l], fed[l], sums, topology.layers().get(l).firstWeight());
    }
  }

  /** Makes every factor of J, given the square roots of the rows' weights. */
  void differentiate(float[] roots) {
    for (int slot = topology.slots() - 1; slot >= topology.inputs(); slot--) {
      flush(factors[slot]);
      for (int k = 0; k < links.outputs.length; k++) {
        if (links.reach[slot].get(k)) {
          float[] delta = gather(slot, k, false);
          if (slot == links.outputs[k]) {
            FloatLoops.add(delta, 1, roots);
          }
          FloatLoops.multiply(delta, slopes[slot], delta);
          flush(delta);
        }
      }
    }
  }

  /** Sums the deltas of a unit's readers: all, or those that reach the output. */
  private float[] gather(int slot, int output, boolean all) {
    int base = delta(topology, output, 0);
    if (factors[base + slot] == null) {
      factors[base + slot] = new float[Passes.TILE];
    }
    float[] delta = factors[base + slot];
    Arrays.fill(delta, 0);
    int[] readers = links.readers[slot];
    for (int i = 0; i < readers.length; i++) {
      if (all || links.reach[readers[i]].get(output)) {
        FloatLoops.add(delta, weights[links.readerWeights[slot][i]], factors[base + readers[i]]);
      }
    }
    return delta;
  }

  /** For each row, the sum of the products of the factors that {@code terms} lists two by two. */
  void multiply(int[] terms, float[] out) {
    FloatLoops.multiply(factors[terms[0]], factors[terms[1]], out);
    for (int t = 2; t < terms.length; t += 2) {
      FloatLoops.addProduct(factors[terms[t]], factors[terms[t + 1]], out);
    }
  }
}
