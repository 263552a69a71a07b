package io.loadcast.compute.nd4j;

import io.loadcast.compute.algebra.SymmetricMatrix;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.gpu.ResidentNetworkKernel;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;

/**
 * A network's loss, gradient and normal equations in ND4J operations. The rows are uploaded once. A
 * pass uploads the weights, works through the tiles, and reads its results back at the end. The
 * rows of J'J are gathered on the device, by their numbers.
 *
 * <p>Large problems run in single precision, which most GPUs do many times as fast: J'J always, and
 * the other passes where the rows allow it.
 */
@Internal
public final class PortableNetworkKernel extends ResidentNetworkKernel {
  /** Multiplications in J'J below which single precision saves nothing worth having. */
  private static final double SMALL = 1e8;

  private final Topology topology;
  private final DataType type;
  private final DataType gramType;
  private final long perRow;
  private final TiledBuffers<Passes> tiled;

  /** The threads are for solving, which stays on the host. */
  public PortableNetworkKernel(Topology topology, Examples examples, Backend backend, int threads) {
    super(topology, examples, threads);
    this.topology = topology;
    this.type = examples.singlePrecision() ? DataType.FLOAT : DataType.DOUBLE;
    this.gramType = examples.curvatureWork(topology) < SMALL ? type : DataType.FLOAT;
    long resident =
        (topology.inputs() + 2L * topology.outputs() + 1) * examples.rows() * type.width();
    this.perRow = PortableNetwork.valuesPerRow(topology) * type.width();
    // The tiles of J'J take as much again.
    this.tiled =
        new TiledBuffers<>(
            backend,
            examples.rows(),
            resident + PortableGram.bytes(topology),
            2 * perRow,
            Passes::new);
  }

  @Override
  protected double[] pass(double[] weights, double[] gradient, @Nullable Sample sample) {
    return tiled.run(
        passes -> {
          double[] errors = passes.run(weights, gradient);
          if (sample != null) {
            passes.sampled().run(sample.rows, sample.gram);
          }
          return errors;
        });
  }

  @Override
  public void close() {
    tiled.close();
  }

  /** The rows, and the buffers of the passes over all of them. Padding rows weigh nothing. */
  private final class Passes {
    final BufferPool pool;
    final int height;
    final int padded;
    final Matrix weights;
    final PortableNetwork network;

    /** A column for each row. */
    final Matrix inputs;

    final List<Matrix> targets;
    final Matrix rowWeights;
    final Matrix seeds;

    /** The gradient and then each tile's errors, end to end for the sake of one transfer. */
    final Matrix results;

    /** The rows whose weights the device has. */
    @Nullable Examples weighed;

    /** Made on first use, since first-order methods and validation rows never need it. */
    @Nullable SampledRows sampled;

    Passes(BufferPool pool) {
      this.pool = pool;
      height = pool.height();
      padded = height * pool.tiles();
      int width = topology.inputs();
      int outputs = topology.outputs();
      weights = pool.matrix(type, topology.weights(), 1);
      network = new PortableNetwork(topology, weights, type, pool);
      double[] flat = new double[Math.multiplyExact(width, padded)];
      for (int row = 0; row < examples().rows(); row++) {
        System.arraycopy(examples().inputs()[row], 0, flat, row * width, width);
      }
      inputs = pool.matrix(type, width, padded).write(flat);
      double[][] wanted = examples().targets();
      targets = pool.uploadTiles(type, outputs, (row, i) -> Arrays.setAll(row, k -> wanted[i][k]));
      rowWeights = pool.matrix(type, height, pool.tiles());
      seeds = pool.tile(type, outputs);
      results = pool.matrix(type, topology.weights() + Math.multiplyExact(padded, outputs), 1);
    }

    SampledRows sampled() {
      if (sampled == null) {
        sampled = new SampledRows(this);
      }
      return sampled;
    }

    double[] run(double[] at, double[] gradient) {
      boolean withGradient = gradient.length > 0;
      int outputs = topology.outputs();
      weights.write(at);
      if (withGradient && weighed != examples()) {
        weighed = examples();
        rowWeights.write(Arrays.copyOf(weighed.weights(), padded));
      }
      for (int tile = 0; tile < pool.tiles(); tile++) {
        Cancellation.check();
        network.forward(inputs.columns(tile * height, height), withGradient);
        Matrix errors = results.part(at.length + (long) tile * height * outputs, height, outputs);
        errors.difference(network.outputs(seeds), targets.get(tile));
        if (withGradient) {
          network.backward(seeds.scaled(errors, rowWeights.columns(tile, 1)));
          addGradient(tile > 0);
        }
      }
      double[] read = results.read();
      System.arraycopy(read, 0, gradient, 0, gradient.length);
      double[] errors = new double[examples().rows() * outputs];
      for (int i = 0; i < errors.length; i++) {
        int row = i / outputs;
        errors[i] =
            read[at.length + (row / height * outputs + i % outputs) * height + row % height];
      }
      return errors;
    }

    private void addGradient(boolean add) {
      for (int l = 0; l < topology.layers().size(); l++) {
        Topology.Layer layer = topology.layers().get(l);
        results
            .part(layer.firstWeight(), layer.fanIn(), layer.units())
            .crossProduct(network.fed(l), network.delta(l), add);
      }
    }
  }

  /** The buffers of J'J. */
  private final class SampledRows {
    final Passes passes;
    final int height;
    final int tiles;
    final Matrix weights;
    final PortableNetwork network;
    final PortableGram gram;

    /** The rows' numbers and then the roots of their weights, as they are sent. */
    final Matrix sent;

    final Matrix indices;
    final Matrix roots;
    final Matrix gathered;

    SampledRows(Passes passes) {
      this.passes = passes;
      long bytes = (PortableNetwork.valuesPerRow(topology) + topology.weights()) * gramType.width();
      BufferPool pool = passes.pool.beside(examples().curvatureRows(), (double) perRow / bytes);
      height = pool.height();
      tiles = pool.tiles();
      weights = gramType == type ? passes.weights : pool.matrix(gramType, topology.weights(), 1);
      network = new PortableNetwork(topology, weights, gramType, pool);
      gram = new PortableGram(topology, network, gramType, pool);
      sent = pool.tile(DataType.DOUBLE, 2 * tiles);
      indices = pool.tile(DataType.INT32, tiles);
      roots = pool.tile(gramType, tiles);
      gathered = pool.matrix(type, topology.inputs(), height);
    }

    void run(int[] rows, SymmetricMatrix into) {
      double[] values = new double[2 * height * tiles];
      double scale = (double) examples().rows() / rows.length;
      for (int i = 0; i < rows.length; i++) {
        values[i] = rows[i];
        values[height * tiles + i] = Math.sqrt(scale * examples().weights()[rows[i]]);
      }
      sent.write(values);
      indices.copy(sent.columns(0, tiles));
      roots.copy(sent.columns(tiles, tiles));
      if (gramType != type) {
        weights.copy(passes.weights);
      }
      for (int tile = 0; tile < tiles; tile++) {
        Cancellation.check();
        network.forward(gathered.gather(passes.inputs, indices.columns(tile, 1)), true);
        gram.take(roots.columns(tile, 1), tile > 0);
      }
      gram.read(into);
    }
  }
}
