package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.TileProduct;
import io.loadcast.compute.parallel.Parallel;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Sweeps over the rows in tiles, a batch of tiles at a time. Tiles are fixed by the rows alone and
 * their sums are added in order, so no result depends on the threads.
 */
final class Passes {
  static final int TILE = TileProduct.DEPTH;
  static final int BATCH = 16;

  /** Rows times weights below which waking another thread takes longer than it saves. */
  private static final long LEAST_FOR_THREADS = 500_000;

  final Connectivity links;
  Examples examples;
  final int threads;
  final int tiles;
  private final int lanes;
  private final TrainingTile[] scratch;
  private final double[] sums = new double[BATCH];
  private final double[][] gradients;

  /** The errors of the last sweep, once they have been asked for, and its weights. */
  private double[] errors = {};

  private double[] errorsAt = {};

  /** Further work on a tile that has just run forward. */
  interface Visitor {
    /** {@code index} counts the tiles of the batch. */
    void visit(TrainingTile tile, int index);
  }

  Passes(Topology topology, Examples examples, int threads) {
    this.links = new Connectivity(topology);
    this.examples = examples;
    this.threads = threads;
    this.tiles = (examples.rows() + TILE - 1) / TILE;
    this.lanes = (long) examples.rows() * topology.weights() < LEAST_FOR_THREADS ? 1 : threads;
    this.scratch = new TrainingTile[Math.min(BATCH, lanes)];
    this.gradients = new double[Math.min(BATCH, tiles)][topology.weights()];
  }

  TrainingTile tile(int worker) {
    if (scratch[worker] == null) {
      scratch[worker] = new TrainingTile(links, Math.min(TILE, examples.rows()));
    }
    return scratch[worker];
  }

  /**
   * Returns r'r, and writes J'r unless {@code gradient} is empty.
   *
   * @param afterBatch is told how many tiles each batch had, once all have been visited
   */
  double sweep(double[] weights, double[] gradient, Visitor visitor, IntConsumer afterBatch) {
    Arrays.fill(gradient, 0);
    double total = 0;
    for (int start = 0; start < tiles; start += BATCH) {
      int first = start;
      int count = Math.min(BATCH, tiles - first);
      Parallel.forEach(
          lanes,
          count,
          (index, worker) -> {
            TrainingTile tile = tile(worker);
            sums[index] = tile.run(weights, examples, (first + index) * TILE);
            if (errors.length > 0) {
              tile.writeErrors(examples, (first + index) * TILE, errors);
            }
            visitor.visit(tile, index);
            if (gradient.length > 0) {
              tile.gradient(gradients[index]);
            }
          });
      for (int index = 0; index < count; index++) {
        total += sums[index];
        RowLoops.add(gradient, 1, gradients[index], gradient.length);
      }
      afterBatch.accept(count);
    }
    errorsAt = weights.clone();
    return total;
  }

  double[] errors(double[] weights) {
    if (errors.length == 0 || !Arrays.equals(weights, errorsAt)) {
      errors = new double[examples.rows() * links.outputs.length];
      sweep(weights, new double[0]);
    }
    return errors;
  }

  double sweep(double[] weights, double[] gradient) {
    return sweep(weights, gradient, (tile, index) -> {}, count -> {});
  }
}
