package io.loadcast.compute.algebra;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Five rows by two vectors. Ten sums keep both multipliers busy; Java 17 spills twelve to memory
 * and runs at half the speed. The columns are held as panels.
 */
final class VectorTileProduct implements TileProduct {
  private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
  private static final int W = S.length();
  private static final int WIDTH = 2 * W;

  /** So many columns fill half of a small second cache. */
  private static final int MOST_COLUMNS = 256;

  /**
   * Later compilers unroll the main loop, then spill its sums, at half the speed. A mask that
   * changes no value hides the count from them. Java 17 is faster when it sees it.
   */
  private static final int COUNTER = Runtime.version().feature() == 17 ? -1 : 2 * DEPTH - 1;

  private final float[][] panels = new float[MOST_COLUMNS / WIDTH][];

  @Override
  public int mostColumns() {
    return MOST_COLUMNS;
  }

  @Override
  public int padded(int columns) {
    return (columns + WIDTH - 1) / WIDTH * WIDTH;
  }

  @Override
  public void setColumn(int column, float[] values, int depth) {
    if (panels[column / WIDTH] == null) {
      panels[column / WIDTH] = new float[DEPTH * WIDTH];
    }
    float[] panel = panels[column / WIDTH];
    int lane = column % WIDTH;
    for (int k = 0; k < depth; k++) {
      panel[k * WIDTH + lane] = values[k];
    }
  }

  @Override
  public void add(float[][] rows, int depth, int columns, float[][] sums) {
    for (int at = 0; at < columns; at += WIDTH) {
      add(rows, panels[at / WIDTH], depth, sums, at);
    }
  }

  private static void add(float[][] rows, float[] panel, int depth, float[][] sums, int at) {
    float[] a0 = rows[0];
    float[] a1 = rows[1];
    float[] a2 = rows[2];
    float[] a3 = rows[3];
    float[] a4 = rows[4];
    FloatVector c00 = FloatVector.zero(S);
    FloatVector c01 = c00;
    FloatVector c10 = c00;
    FloatVector c11 = c00;
    FloatVector c20 = c00;
    FloatVector c21 = c00;
    FloatVector c30 = c00;
    FloatVector c31 = c00;
    FloatVector c40 = c00;
    FloatVector c41 = c00;
    for (int k = 0; k < depth; k = (k + 1) & COUNTER) {
      FloatVector b0 = FloatVector.fromArray(S, panel, k * WIDTH);
      FloatVector b1 = FloatVector.fromArray(S, panel, k * WIDTH + W);
      FloatVector x = FloatVector.broadcast(S, a0[k]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = FloatVector.broadcast(S, a1[k]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = FloatVector.broadcast(S, a2[k]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = FloatVector.broadcast(S, a3[k]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      x = FloatVector.broadcast(S, a4[k]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
    }
    c00.add(FloatVector.fromArray(S, sums[0], at)).intoArray(sums[0], at);
    c01.add(FloatVector.fromArray(S, sums[0], at + W)).intoArray(sums[0], at + W);
    c10.add(FloatVector.fromArray(S, sums[1], at)).intoArray(sums[1], at);
    c11.add(FloatVector.fromArray(S, sums[1], at + W)).intoArray(sums[1], at + W);
    c20.add(FloatVector.fromArray(S, sums[2], at)).intoArray(sums[2], at);
    c21.add(FloatVector.fromArray(S, sums[2], at + W)).intoArray(sums[2], at + W);
    c30.add(FloatVector.fromArray(S, sums[3], at)).intoArray(sums[3], at);
    c31.add(FloatVector.fromArray(S, sums[3], at + W)).intoArray(sums[3], at + W);
    c40.add(FloatVector.fromArray(S, sums[4], at)).intoArray(sums[4], at);
    c41.add(FloatVector.fromArray(S, sums[4], at + W)).intoArray(sums[4], at + W);
  }
}
