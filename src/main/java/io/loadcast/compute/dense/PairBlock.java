package io.loadcast.compute.dense;

import static io.loadcast.compute.algebra.TileProduct.ROWS;

import io.loadcast.compute.algebra.SymmetricMatrix;
import io.loadcast.compute.algebra.TileProduct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The entries of J'J between two layers, or a strip of them: one job for one worker. */
final class PairBlock {
  /** What it costs to set a column, and to make a row, in multiplications of the product. */
  private static final int COLUMN_COST = 24;

  private static final int ROW_COST = 4;

  private final Pair[] rows;
  private final Pair[] columns;
  private final boolean diagonal;

  /** One batch's sums, in groups of rows. Their rounding would add up, so totals are double. */
  private final float[][][] sums;

  private final double[][] totals;

  private PairBlock(List<Pair> rows, List<Pair> columns, boolean diagonal, TileProduct product) {
    this.rows = rows.toArray(new Pair[0]);
    this.columns = columns.toArray(new Pair[0]);
    this.diagonal = diagonal;
    this.sums = new float[(rows.size() + ROWS - 1) / ROWS][ROWS][product.padded(columns.size())];
    this.totals = new double[rows.size()][columns.size()];
  }

  /** The block of two layers, the cheaper way round, in strips of at most so many columns. */
  static List<PairBlock> strips(Connectivity links, int l, int m, TileProduct product, int widest) {
    List<Pair> units = Pair.ofUnits(links, l, m);
    List<Pair> sources = Pair.ofSources(links.topology, l, m);
    boolean unitsAcross = cost(sources, units, product) <= cost(units, sources, product);
    List<Pair> rows = unitsAcross ? sources : units;
    List<Pair> columns = unitsAcross ? units : sources;
    List<PairBlock> strips = new ArrayList<>();
    for (int from = 0; from < columns.size() && !rows.isEmpty(); from += widest) {
      List<Pair> strip = columns.subList(from, Math.min(columns.size(), from + widest));
      strips.add(new PairBlock(rows, strip, l == m, product));
    }
    return strips;
  }

  private static long cost(List<Pair> rows, List<Pair> columns, TileProduct product) {
    long making = rows.isEmpty() ? 0 : (long) ROW_COST * rows.get(0).terms.length / 2;
    int strips = (columns.size() + product.mostColumns() - 1) / product.mostColumns();
    return rows.size() * (product.padded(columns.size()) + making * strips)
        + (long) COLUMN_COST * columns.size();
  }

  long entries() {
    return (long) rows.length * columns.length;
  }

  /** Adds the first rows of a batch of tiles. {@code scratch} has room for a group of rows. */
  void add(FloatTile[] tiles, int length, TileProduct product, float[][] scratch) {
    for (int t = 0; t * Passes.TILE < length; t++) {
      add(tiles[t], Math.min(Passes.TILE, length - t * Passes.TILE), product, scratch);
    }
    for (int i = 0; i < rows.length; i++) {
      flush(sums[i / ROWS][i % ROWS], totals[i]);
    }
  }

  /** What lies in the padding of the last group and panel is summed too, and never read. */
  private void add(FloatTile tile, int depth, TileProduct product, float[][] scratch) {
    for (int j = 0; j < columns.length; j++) {
      tile.multiply(columns[j].terms, scratch[0]);
      product.setColumn(j, scratch[0], depth);
    }
    for (int group = 0; group < sums.length; group++) {
      for (int i = group * ROWS; i < Math.min(rows.length, (group + 1) * ROWS); i++) {
        tile.multiply(rows[i].terms, scratch[i % ROWS]);
      }
      product.add(scratch, depth, columns.length, sums[group]);
    }
  }

  private static void flush(float[] from, double[] to) {
    for (int j = 0; j < to.length; j++) {
      to[j] += from[j];
    }
    Arrays.fill(from, 0);
  }

  /** Writes the totals to their places and clears them. Returns the largest, or NaN. */
  double moveTo(SymmetricMatrix gram) {
    double largest = 0;
    for (int i = 0; i < rows.length; i++) {
      largest = Math.max(largest, move(rows[i], totals[i], gram));
    }
    return largest;
  }

  private double move(Pair row, double[] values, SymmetricMatrix gram) {
    double largest = 0;
    for (int j = 0; j < values.length; j++) {
      Pair column = columns[j];
      gram.set(row.first + column.first, row.second + column.second, values[j]);
      if (diagonal) {
        gram.set(row.first + column.second, row.second + column.first, values[j]);
        // The largest entries of a Gram matrix are on its diagonal.
        largest = column.first == column.second ? Math.max(largest, values[j]) : largest;
      }
      values[j] = 0;
    }
    return largest;
  }
}
