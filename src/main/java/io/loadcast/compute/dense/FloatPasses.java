package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.parallel.Parallel;
import java.util.Arrays;

/**
 * Passes in single precision, over a copy of the inputs that is kept by column. Errors, and all
 * sums beyond a stretch of rows, are in double. Stretches are fixed by the rows alone and added in
 * order, so no result depends on the threads.
 */
final class FloatPasses implements RowPasses {
  /** Rows in a job. Adding up the gradient's lanes then costs little beside forming them. */
  private static final int STRETCH = 4 * Passes.TILE;

  /** Rows times weights below which waking another thread takes longer than it saves. */
  private static final long LEAST_FOR_THREADS = 2_000_000;

  private final Connectivity links;
  private final boolean vectors;
  private final int outputs;
  private final float[][] inputs;
  private final double[] targets;
  private final double[] errors;
  private final double[] sums;
  private final double[][] gradients;
  private final Worker[] workers;
  private double[] rowWeights;
  private double[] errorsAt = {};

  FloatPasses(Connectivity links, Examples examples, int threads, boolean vectors) {
    this.links = links;
    this.vectors = vectors;
    this.outputs = links.outputs.length;
    int rows = examples.rows();
    boolean small = (long) rows * links.topology.weights() < LEAST_FOR_THREADS;
    this.workers = new Worker[small ? 1 : threads];
    this.rowWeights = examples.weights();
    this.errors = new double[rows * outputs];
    this.targets = examples.flatTargets();
    this.sums = new double[(rows + STRETCH - 1) / STRETCH];
    this.gradients = new double[sums.length][];
    this.inputs = new float[(rows + Passes.TILE - 1) / Passes.TILE][];
    Parallel.forEach(
        workers.length,
        inputs.length,
        (tile, worker) ->
            inputs[tile] = FloatTile.transpose(examples.inputs(), tile * Passes.TILE));
  }

  @Override
  public double sweep(double[] weights, double[] gradient) {
    float[] single = Vectors.toFloats(weights);
    Parallel.forEach(
        workers.length,
        sums.length,
        (stretch, worker) -> {
          if (workers[worker] == null) {
            workers[worker] = new Worker();
          }
          workers[worker].run(single, stretch, gradient.length > 0);
        });
    errorsAt = weights.clone();
    Arrays.fill(gradient, 0);
    double total = 0;
    for (int stretch = 0; stretch < sums.length; stretch++) {
      total += sums[stretch];
      if (gradient.length > 0) {
        RowLoops.add(gradient, 1, gradients[stretch], gradient.length);
      }
    }
    return total;
  }

  @Override
  public double[] errors(double[] weights) {
    if (!Arrays.equals(weights, errorsAt)) {
      sweep(weights, new double[0]);
    }
    return errors;
  }

  @Override
  public void reweigh(Examples reweighted) {
    rowWeights = reweighted.weights();
  }

  /** One thread's buffers. */
  private final class Worker {
    private final FloatLoops loops = FloatLoops.create(vectors);
    private final FloatTile tile = new FloatTile(links, loops);
    private final float[][] weighted = new float[outputs][Passes.TILE];
    private final float[] lanes = new float[links.topology.weights() * loops.lanes()];

    void run(float[] weights, int stretch, boolean withGradient) {
      double total = 0;
      int end = Math.min(rowWeights.length, (stretch + 1) * STRETCH);
      for (int first = stretch * STRETCH; first < end; first += Passes.TILE) {
        tile.forward(weights, inputs[first / Passes.TILE]);
        for (int k = 0; k < outputs; k++) {
          total += compare(k, first, Math.min(Passes.TILE, end - first));
        }
        if (withGradient) {
          tile.addGradient(weighted, lanes);
        }
      }
      sums[stretch] = total;
      if (withGradient) {
        if (gradients[stretch] == null) {
          gradients[stretch] = new double[weights.length];
        }
        drainLanes(gradients[stretch]);
      }
    }

    /** Notes one output's errors, and returns their weighted sum of squares. */
    private double compare(int k, int first, int count) {
      float[] output = tile.output(k);
      float[] seeds = weighted[k];
      double total = 0;
      for (int r = 0; r < count; r++) {
        int at = (first + r) * outputs + k;
        double error = output[r] - targets[at];
        double seed = rowWeights[first + r] * error;
        errors[at] = error;
        seeds[r] = (float) seed;
        total += seed * error;
      }
      Arrays.fill(seeds, count, Passes.TILE, 0);
      return total;
    }

    private void drainLanes(double[] gradient) {
      int count = loops.lanes();
      for (int weight = 0; weight < gradient.length; weight++) {
        float sum = 0;
        for (int lane = 0; lane < count; lane++) {
          sum += lanes[weight * count + lane];
        }
        gradient[weight] = sum;
      }
      Arrays.fill(lanes, 0);
    }
  }
}
