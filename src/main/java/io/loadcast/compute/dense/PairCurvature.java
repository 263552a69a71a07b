package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.Curvature;
import io.loadcast.compute.algebra.SymmetricMatrix;
import io.loadcast.compute.algebra.TileProduct;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.parallel.Parallel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * J'J in single precision, without forming J. It only shapes a step, so its rounding changes the
 * path a little and the optimum not at all.
 *
 * <p>A layer's part of a row of J is {@code delta (x) source}. So an entry of J'J is the sum over
 * rows of a product of two deltas and a product of two sources, and a block is one matrix product
 * of such {@link Pair}s. The deltas' products are summed over the outputs first, so more outputs
 * cost little, and within a layer half the pairs of each kind repeat.
 */
final class PairCurvature implements Curvature {
  /** Narrower strips repeat more work, but give many threads enough jobs. */
  private static final int NARROW_STRIP = 64;

  /** Steps running whose damping sank into the rounding, before precision counts as the limit. */
  private static final int MOST_FAILURES = 3;

  /** A shift under this share of the largest entry is lost in the entries' rounding. */
  private static final double ROUNDING = 1e-9;

  private final int threads;
  private final SymmetricMatrix gram;
  private final Curvature curvature;
  private final List<PairBlock> blocks = new ArrayList<>();
  private final FloatTile[] tiles;
  private final TileProduct[] products;
  private final float[][][] scratch;
  private double largest;
  private boolean failed;
  private int failures;

  PairCurvature(Connectivity links, int rows, int threads, boolean vectors) {
    this.threads = threads;
    Topology topology = links.topology;
    this.gram = new SymmetricMatrix(topology.weights(), threads);
    this.curvature = Curvature.of(gram);
    TileProduct product = TileProduct.create(vectors);
    int widest = vectors && threads > 2 ? NARROW_STRIP : product.mostColumns();
    for (int l = 0; l < topology.layers().size(); l++) {
      for (int m = 0; m <= l; m++) {
        blocks.addAll(PairBlock.strips(links, l, m, product, widest));
      }
    }
    blocks.sort(Comparator.comparingLong(PairBlock::entries).reversed());
    this.tiles = new FloatTile[Math.min(Passes.BATCH, (rows + Passes.TILE - 1) / Passes.TILE)];
    for (int t = 0; t < tiles.length; t++) {
      tiles[t] = new FloatTile(links, FloatLoops.create(vectors));
    }
    this.products = new TileProduct[Math.min(threads, blocks.size())];
    for (int worker = 0; worker < products.length; worker++) {
      products[worker] = worker == 0 ? product : TileProduct.create(vectors);
    }
    this.scratch = new float[products.length][TileProduct.ROWS][Passes.TILE];
  }

  /** Becomes J'J of these rows. */
  void form(double[] weights, Examples rows) {
    failures = failed ? failures : 0;
    failed = false;
    float[] single = Vectors.toFloats(weights);
    for (int start = 0; start < rows.rows(); start += tiles.length * Passes.TILE) {
      int first = start;
      int length = Math.min(tiles.length * Passes.TILE, rows.rows() - first);
      Parallel.forEach(
          threads,
          (length + Passes.TILE - 1) / Passes.TILE,
          (t, worker) -> differentiate(single, rows, first + t * Passes.TILE, t));
      Parallel.forEach(
          threads,
          blocks.size(),
          (b, worker) -> blocks.get(b).add(tiles, length, products[worker], scratch[worker]));
    }
    double[] peaks = new double[blocks.size()];
    Parallel.forEach(threads, peaks.length, (b, worker) -> peaks[b] = blocks.get(b).moveTo(gram));
    largest = 0;
    for (double peak : peaks) {
      largest = Math.max(largest, peak);
    }
  }

  private void differentiate(float[] weights, Examples rows, int first, int t) {
    float[] roots = new float[Passes.TILE];
    for (int r = 0; r < Math.min(Passes.TILE, rows.rows() - first); r++) {
      roots[r] = (float) Math.sqrt(rows.weights()[first + r]);
    }
    tiles[t].forward(weights, FloatTile.transpose(rows.inputs(), first));
    tiles[t].differentiate(roots);
  }

  /** Whether single precision has proved too short or too coarse for this problem. */
  boolean exhausted() {
    return !Double.isFinite(largest) || failures >= MOST_FAILURES;
  }

  @Override
  public Optional<double[]> solve(double shift, double[] right) {
    Optional<double[]> x = curvature.solve(shift, right);
    if ((x.isEmpty() || shift < ROUNDING * largest) && !failed) {
      failed = true;
      failures++;
    }
    return x;
  }

  @Override
  public double effectiveParameters(double decay) {
    return curvature.effectiveParameters(decay);
  }

  @Override
  public double[] solveAgain(double shift, double[] right) {
    return curvature.solveAgain(shift, right);
  }
}
