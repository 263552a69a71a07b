package io.loadcast.compute.algebra;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Four rows by two vectors: enough sums to hide the latency of a fused multiply-add, and few enough
 * that Java 17 keeps them in registers. Nothing is factored out, as a vector that crosses a call is
 * boxed.
 */
final class VectorPanelProduct implements PanelProduct {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int W = S.length();
  private static final int WIDTH = 2 * W;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void add(
      double sign, double[] a, int aAt, double[] b, int bAt, int depth, double[] c, int cAt) {
    DoubleVector c00 = DoubleVector.zero(S);
    DoubleVector c01 = c00;
    DoubleVector c10 = c00;
    DoubleVector c11 = c00;
    DoubleVector c20 = c00;
    DoubleVector c21 = c00;
    DoubleVector c30 = c00;
    DoubleVector c31 = c00;
    for (int k = 0; k < depth; k++) {
      DoubleVector b0 = DoubleVector.fromArray(S, b, bAt + k * WIDTH);
      DoubleVector b1 = DoubleVector.fromArray(S, b, bAt + k * WIDTH + W);
      DoubleVector x = DoubleVector.broadcast(S, a[aAt + k * WIDTH]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = DoubleVector.broadcast(S, a[aAt + k * WIDTH + 1]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = DoubleVector.broadcast(S, a[aAt + k * WIDTH + 2]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = DoubleVector.broadcast(S, a[aAt + k * WIDTH + 3]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
    }
    DoubleVector by = DoubleVector.broadcast(S, sign);
    c00.fma(by, DoubleVector.fromArray(S, c, cAt)).intoArray(c, cAt);
    c01.fma(by, DoubleVector.fromArray(S, c, cAt + W)).intoArray(c, cAt + W);
    c10.fma(by, DoubleVector.fromArray(S, c, cAt + 2 * W)).intoArray(c, cAt + 2 * W);
    c11.fma(by, DoubleVector.fromArray(S, c, cAt + 3 * W)).intoArray(c, cAt + 3 * W);
    c20.fma(by, DoubleVector.fromArray(S, c, cAt + 4 * W)).intoArray(c, cAt + 4 * W);
    c21.fma(by, DoubleVector.fromArray(S, c, cAt + 5 * W)).intoArray(c, cAt + 5 * W);
    c30.fma(by, DoubleVector.fromArray(S, c, cAt + 6 * W)).intoArray(c, cAt + 6 * W);
    c31.fma(by, DoubleVector.fromArray(S, c, cAt + 7 * W)).intoArray(c, cAt + 7 * W);
  }
}
