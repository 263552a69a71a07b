package io.loadcast.compute.dense;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The same products on the Vector API, with eight sums in registers. Where a block reaches past the
 * last unit or source, it does that one again. Nothing is factored out, as a vector that crosses a
 * call is boxed.
 */
final class VectorFloatLoops extends FloatLoops {
  private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
  private static final int W = S.length();

  /** The partial sums of one block. */
  private final float[] block = new float[8 * W];

  @Override
  int lanes() {
    return W;
  }

  @Override
  void weigh(float[][] units, float[][] fed, float[] weights, int at) {
    int unit = 0;
    for (; unit + 1 < units.length; unit += 4) {
      for (int r = 0; r < Passes.TILE; r += 2 * W) {
        weighFour(units, unit, fed, weights, at, r);
      }
    }
    if (unit < units.length) {
      combine(units[unit], fed, weights, at + unit * fed.length);
    }
  }

  private static void weighFour(
      float[][] units, int unit, float[][] fed, float[] weights, int at, int r) {
    int third = Math.min(unit + 2, units.length - 1);
    int fourth = Math.min(unit + 3, units.length - 1);
    int w0 = at + unit * fed.length;
    int w1 = w0 + fed.length;
    int w2 = at + third * fed.length;
    int w3 = at + fourth * fed.length;
    FloatVector c00 = FloatVector.zero(S);
    FloatVector c01 = c00;
    FloatVector c10 = c00;
    FloatVector c11 = c00;
    FloatVector c20 = c00;
    FloatVector c21 = c00;
    FloatVector c30 = c00;
    FloatVector c31 = c00;
    for (int s = 0; s < fed.length; s++) {
      FloatVector b0 = FloatVector.fromArray(S, fed[s], r);
      FloatVector b1 = FloatVector.fromArray(S, fed[s], r + W);
      FloatVector x = FloatVector.broadcast(S, weights[w0 + s]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = FloatVector.broadcast(S, weights[w1 + s]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = FloatVector.broadcast(S, weights[w2 + s]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = FloatVector.broadcast(S, weights[w3 + s]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
    }
    c00.intoArray(units[unit], r);
    c01.intoArray(units[unit], r + W);
    c10.intoArray(units[unit + 1], r);
    c11.intoArray(units[unit + 1], r + W);
    c20.intoArray(units[third], r);
    c21.intoArray(units[third], r + W);
    c30.intoArray(units[fourth], r);
    c31.intoArray(units[fourth], r + W);
  }

  @Override
  void addDots(float[][] deltas, float[][] fed, float[] sums, int firstWeight) {
    for (int s = 0; s < fed.length; s += 4) {
      int length = Math.min(4, fed.length - s) * W;
      for (int unit = 0; unit < deltas.length; unit += 2) {
        boolean both = unit + 1 < deltas.length;
        dots(deltas[unit], deltas[both ? unit + 1 : unit], fed, s, block);
        int at = (firstWeight + unit * fed.length + s) * W;
        addBlock(0, sums, at, length);
        addBlock(4 * W, sums, at + fed.length * W, both ? length : 0);
      }
    }
  }

  private void addBlock(int from, float[] sums, int at, int length) {
    for (int i = 0; i < length; i += W) {
      FloatVector.fromArray(S, block, from + i)
          .add(FloatVector.fromArray(S, sums, at + i))
          .intoArray(sums, at + i);
    }
  }

  private static void dots(float[] first, float[] second, float[][] fed, int s, float[] block) {
    float[] a0 = fed[s];
    float[] a1 = fed[Math.min(s + 1, fed.length - 1)];
    float[] a2 = fed[Math.min(s + 2, fed.length - 1)];
    float[] a3 = fed[Math.min(s + 3, fed.length - 1)];
    FloatVector c00 = FloatVector.zero(S);
    FloatVector c01 = c00;
    FloatVector c10 = c00;
    FloatVector c11 = c00;
    FloatVector c20 = c00;
    FloatVector c21 = c00;
    FloatVector c30 = c00;
    FloatVector c31 = c00;
    for (int r = 0; r < first.length; r += W) {
      FloatVector b0 = FloatVector.fromArray(S, first, r);
      FloatVector b1 = FloatVector.fromArray(S, second, r);
      FloatVector x = FloatVector.fromArray(S, a0, r);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = FloatVector.fromArray(S, a1, r);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = FloatVector.fromArray(S, a2, r);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = FloatVector.fromArray(S, a3, r);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
    }
    c00.intoArray(block, 0);
    c10.intoArray(block, W);
    c20.intoArray(block, 2 * W);
    c30.intoArray(block, 3 * W);
    c01.intoArray(block, 4 * W);
    c11.intoArray(block, 5 * W);
    c21.intoArray(block, 6 * W);
    c31.intoArray(block, 7 * W);
  }
}
