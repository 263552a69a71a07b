package io.loadcast.compute.algebra;

import java.util.Arrays;

/** Loops of the one form that the compiler vectorises by itself: whole arrays, at one index. */
final class PlainTileProduct implements TileProduct {
  private static final int MOST_COLUMNS = 384;

  /** Starting such a loop costs as much as this many columns. */
  private static final int OVERHEAD = 128;

  private final float[][] right = new float[DEPTH][MOST_COLUMNS];
  private final float[] part = new float[MOST_COLUMNS];

  @Override
  public int mostColumns() {
    return MOST_COLUMNS;
  }

  @Override
  public int padded(int columns) {
    return columns + OVERHEAD;
  }

  @Override
  public void setColumn(int column, float[] values, int depth) {
    for (int k = 0; k < depth; k++) {
      right[k][column] = values[k];
    }
  }

  @Override
  public void add(float[][] rows, int depth, int columns, float[][] sums) {
    for (int i = 0; i < ROWS; i++) {
      Arrays.fill(part, 0, columns, 0);
      int k = 0;
      for (; k + 4 <= depth; k += 4) {
        addFour(rows[i], k, columns);
      }
      for (; k < depth; k++) {
        addOne(rows[i][k], right[k], part, columns);
      }
      addOne(1, part, sums[i], columns);
    }
  }

  private void addFour(float[] row, int k, int columns) {
    float a0 = row[k];
    float a1 = row[k + 1];
    float a2 = row[k + 2];
    float a3 = row[k + 3];
    float[] b0 = right[k];
    float[] b1 = right[k + 1];
    float[] b2 = right[k + 2];
    float[] b3 = right[k + 3];
    float[] to = part;
    for (int j = 0; j < columns; j++) {
      to[j] += a0 * b0[j] + a1 * b1[j] + a2 * b2[j] + a3 * b3[j];
    }
  }

  private static void addOne(float factor, float[] from, float[] to, int columns) {
    for (int j = 0; j < columns; j++) {
      to[j] += factor * from[j];
    }
  }
}
