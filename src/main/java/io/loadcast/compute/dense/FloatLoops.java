package io.loadcast.compute.dense;

import java.util.Arrays;

/**
 * A layer's two products on a tile, in single precision. Every array of rows has {@link
 * Passes#TILE} entries. These loops are of the form that the compiler vectorises by itself.
 */
class FloatLoops {
  static FloatLoops create(boolean vectors) {
    return vectors ? new VectorFloatLoops() : new FloatLoops();
  }

  /** How many partial sums {@link #addDots} keeps for each weight. */
  int lanes() {
    return 1;
  }

  /** Sets each unit's weighted sum of {@code fed}. Its weights follow the unit's before. */
  void weigh(float[][] units, float[][] fed, float[] weights, int at) {
    for (int unit = 0; unit < units.length; unit++) {
      combine(units[unit], fed, weights, at + unit * fed.length);
    }
  }

  /** Adds the product of each unit's deltas and each array of {@code fed} to its weight's lanes. */
  void addDots(float[][] deltas, float[][] fed, float[] sums, int firstWeight) {
    int weight = firstWeight;
    for (float[] delta : deltas) {
      for (float[] values : fed) {
        sums[weight++] += dot(delta, values);
      }
    }
  }

  private static float dot(float[] a, float[] b) {
    float first = 0;
    float second = 0;
    float third = 0;
    float fourth = 0;
    for (int r = 0; r < Passes.TILE; r += 4) {
      first += a[r] * b[r];
      second += a[r + 1] * b[r + 1];
      third += a[r + 2] * b[r + 2];
      fourth += a[r + 3] * b[r + 3];
    }
    return (first + second) + (third + fourth);
  }

  static void combine(float[] out, float[][] terms, float[] factors, int at) {
    Arrays.fill(out, 0);
    int t = 0;
    for (; t + 4 <= terms.length; t += 4) {
      addFour(out, terms, t, factors, at + t);
    }
    for (; t < terms.length; t++) {
      add(out, factors[at + t], terms[t]);
    }
  }

  private static void addFour(float[] out, float[][] terms, int t, float[] factors, int at) {
    float f0 = factors[at];
    float f1 = factors[at + 1];
    float f2 = factors[at + 2];
    float f3 = factors[at + 3];
    float[] t0 = terms[t];
    float[] t1 = terms[t + 1];
    float[] t2 = terms[t + 2];
    float[] t3 = terms[t + 3];
    for (int r = 0; r < out.length; r++) {
      out[r] += f0 * t0[r] + f1 * t1[r] + f2 * t2[r] + f3 * t3[r];
    }
  }

  static void add(float[] out, float factor, float[] term) {
    for (int r = 0; r < out.length; r++) {
      out[r] += factor * term[r];
    }
  }

  static void multiply(float[] a, float[] b, float[] out) {
    for (int r = 0; r < out.length; r++) {
      out[r] = a[r] * b[r];
    }
  }

  static void addProduct(float[] a, float[] b, float[] out) {
    for (int r = 0; r < out.length; r++) {
      out[r] += a[r] * b[r];
    }
  }
}
