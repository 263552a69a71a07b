package io.loadcast.compute.algebra;

import io.loadcast.core.Internal;

/**
 * A single-precision matrix product in which the columns of the right factor are set once, and the
 * rows of the left are made a few at a time, as they are needed. Each thread has its own.
 */
@Internal
public interface TileProduct {
  /** Rows of the left factor in one call. */
  int ROWS = 5;

  /** The greatest length of the rows and columns. */
  int DEPTH = 256;

  /** On the Vector API, or in plain loops. */
  static TileProduct create(boolean vectors) {
    return vectors ? new VectorTileProduct() : new PlainTileProduct();
  }

  int mostColumns();

  /** The length that a row of sums must have, which is also a measure of the work to make it. */
  int padded(int columns);

  void setColumn(int column, float[] values, int depth);

  /** Adds the product of each of the {@link #ROWS} rows and each column to {@code sums}. */
  void add(float[][] rows, int depth, int columns, float[][] sums);
}
