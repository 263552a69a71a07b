package io.loadcast.compute.dense;

/** A tile's values and every output's deltas in single precision: the factors of its part of J. */
final class FloatTile {
  /** Products of four factors this large are still normal numbers; subnormals are very slow. */
  private static final double NEGLIGIBLE = 1e-9;

  /** By {@link #delta} number, after the values, which are numbered by slot. */
  final float[][] factors;

  int rows;
  private final Connectivity links;

  FloatTile(Connectivity links) {
    this.links = links;
    this.factors = new float[delta(links.topology, links.outputs.length, 0)][];
  }

  /** The number of the factor that holds a unit's delta for an output. */
  static int delta(Topology topology, int output, int slot) {
    return (output + 1) * (topology.slots() + 1) + slot;
  }

  /** From a tile that has just run forward. */
  void fill(TrainingTile tile) {
    Topology topology = links.topology;
    rows = tile.rows();
    for (int slot = 0; slot <= topology.slots(); slot++) {
      set(slot, tile.forward.values[slot]);
    }
    for (int k = 0; k < links.outputs.length; k++) {
      tile.differentiate(k);
      for (int slot = topology.inputs(); slot < topology.slots(); slot++) {
        if (links.reach[slot].get(k)) {
          set(delta(topology, k, slot), tile.deltas[slot]);
        }
      }
    }
  }

  private void set(int factor, double[] from) {
    if (factors[factor] == null) {
      factors[factor] = new float[from.length];
    }
    float[] to = factors[factor];
    for (int r = 0; r < rows; r++) {
      to[r] = Math.abs(from[r]) < NEGLIGIBLE ? 0 : (float) from[r];
    }
  }

  /** For each row, the sum of the products of the factors that {@code terms} lists two by two. */
  void multiply(int[] terms, float[] out) {
    int count = rows;
    float[] a = factors[terms[0]];
    float[] b = factors[terms[1]];
    for (int r = 0; r < count; r++) {
      out[r] = a[r] * b[r];
    }
    for (int t = 2; t < terms.length; t += 2) {
      addProduct(factors[terms[t]], factors[terms[t + 1]], out, count);
    }
  }

  private static void addProduct(float[] a, float[] b, float[] out, int count) {
    for (int r = 0; r < count; r++) {
      out[r] += a[r] * b[r];
    }
  }
}
