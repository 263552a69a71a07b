package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.TileProduct;
import io.loadcast.compute.parallel.Parallel;
import java.util.Arrays;

/**
 * Sweeps over the rows in double precision, a batch of tiles at a time. Tiles are fixed by the rows
 * alone and their sums are added in order, so no result depends on the threads.
 */
final class Passes implements RowPasses {
  static final int TILE = TileProduct.DEPTH;
  static final int BATCH = 16;

  /** Rows times weights below which waking another thread takes longer than it saves. */
  private static final long LEAST_FOR_THREADS = 500_000;

  final Connectivity links;
  Examples examples;
  final int threads;
  private final int tiles;
  private final int lanes;
  private final TrainingTile[] scratch;
  private final double[] sums = new double[BATCH];
  private final double[][] gradients;

  /** The errors of the last sweep, once they have been asked for, and its weights. */
  private double[] errors = {};

  private double[] errorsAt = {};

  Passes(Connectivity links, Examples examples, int threads) {
    Topology topology = links.topology;
    this.links = links;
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

  @Override
  public double sweep(double[] weights, double[] gradient) {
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
            if (gradient.length > 0) {
              tile.gradient(gradients[index]);
            }
          });
      for (int index = 0; index < count; index++) {
        total += sums[index];
        RowLoops.add(gradient, 1, gradients[index], gradient.length);
      }
    }
    errorsAt = weights.clone();
    return total;
  }

  @Override
  public double[] errors(double[] weights) {
    if (errors.length == 0 || !Arrays.equals(weights, errorsAt)) {
      errors = new double[examples.rows() * links.outputs.length];
      sweep(weights, new double[0]);
    }
    return errors;
  }

  @Override
  public void reweigh(Examples reweighted) {
    examples = reweighted;
  }
}
