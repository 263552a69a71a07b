package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.Curvature;
import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.compute.algebra.SymmetricMatrix;
import io.loadcast.compute.algebra.TileProduct;
import io.loadcast.compute.parallel.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * J'J in single precision, without forming J. The gradient and the loss stay in double, so rounding
 * changes the path a little and the optimum not at all.
 *
 * <p>A layer's part of a row of J is {@code delta (x) source}. So an entry of J'J is the sum over
 * rows of a product of two deltas and a product of two sources, and a block is one matrix product
 * of such {@link Pair}s. The deltas' products are summed over the outputs first, so more outputs
 * cost little, and within a layer half the pairs of each kind repeat.
 */
final class PairEquations implements Equations, Curvature {
  /** Narrower strips repeat more work, but give many threads enough jobs. */
  private static final int NARROW_STRIP = 64;

  /** Steps running whose damping sank into the rounding, before precision counts as the limit. */
  private static final int MOST_FAILURES = 3;

  /** A shift under this share of the largest entry is lost in the entries' rounding. */
  private static final double ROUNDING = 1e-9;

  private final Passes passes;
  private final SymmetricMatrix gram;
  private final Curvature curvature;
  private final List<PairBlock> blocks = new ArrayList<>();
  private final FloatTile[] tiles;
  private final TileProduct[] products;
  private final float[][][] scratch;
  private double largest;
  private boolean failed;
  private int failures;

  PairEquations(Passes passes, boolean vectors) {
    this.passes = passes;
    Topology topology = passes.links.topology;
    this.gram = new SymmetricMatrix(topology.weights(), passes.threads);
    this.curvature = Curvature.of(gram);
    TileProduct product = TileProduct.create(vectors);
    int widest = vectors && passes.threads > 2 ? NARROW_STRIP : product.mostColumns();
    for (int l = 0; l < topology.layers().size(); l++) {
      for (int m = 0; m <= l; m++) {
        blocks.addAll(PairBlock.strips(passes.links, l, m, product, widest));
      }
    }
    blocks.sort(Comparator.comparingLong(PairBlock::entries).reversed());
    this.tiles = new FloatTile[Math.min(Passes.BATCH, passes.tiles)];
    for (int t = 0; t < tiles.length; t++) {
      tiles[t] = new FloatTile(passes.links);
    }
    this.products = new TileProduct[Math.min(passes.threads, blocks.size())];
    for (int worker = 0; worker < products.length; worker++) {
      products[worker] = worker == 0 ? product : TileProduct.create(vectors);
    }
    this.scratch = new float[products.length][TileProduct.ROWS][Passes.TILE];
  }

  @Override
  public QuadraticModel at(double[] weights) {
    failures = failed ? failures : 0;
    failed = false;
    double[] gradient = new double[weights.length];
    double total = passes.sweep(weights, gradient, (tile, t) -> tiles[t].fill(tile), this::add);
    double[] peaks = new double[blocks.size()];
    Parallel.forEach(
        passes.threads, peaks.length, (b, worker) -> peaks[b] = blocks.get(b).moveTo(gram));
    largest = Arrays.stream(peaks).max().orElse(0);
    return new QuadraticModel(total, gradient, this);
  }

  private void add(int count) {
    Parallel.forEach(
        passes.threads,
        blocks.size(),
        (b, worker) -> blocks.get(b).add(tiles, count, products[worker], scratch[worker]));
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
}
