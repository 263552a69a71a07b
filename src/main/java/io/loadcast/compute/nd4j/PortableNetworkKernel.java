package io.loadcast.compute.nd4j;

import io.loadcast.compute.algebra.Curvature;
import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.ForwardTile;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.Topology;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;

/**
 * A network's loss, gradient and normal equations in ND4J operations. The rows are uploaded once. A
 * pass uploads the weights, works through the tiles, and reads its sums back at the end.
 *
 * <p>The loss and the gradient are in double precision. On large problems J'J is formed in single
 * precision, which most GPUs do many times as fast, and its tiles are summed in double.
 */
@Internal
public final class PortableNetworkKernel implements NetworkKernel {
  /** Multiplications in J'J below which single precision saves nothing worth having. */
  private static final double SMALL = 1e8;

  private static final DataType TYPE = DataType.DOUBLE;

  private final Topology topology;
  private Examples examples;
  private final int threads;
  private final DataType gramType;
  private final TiledBuffers<Passes> tiled;

  /** The threads are for solving, which stays on the host. */
  public PortableNetworkKernel(Topology topology, Examples examples, Backend backend, int threads) {
    this.topology = topology;
    this.examples = examples;
    this.threads = threads;
    this.gramType = examples.curvatureWork(topology) < SMALL ? TYPE : DataType.FLOAT;
    long resident = (topology.inputs() + topology.outputs() + 1L) * examples.rows() * Double.BYTES;
    long perRow =
        PortableNetwork.bytesPerRow(topology) + (long) topology.weights() * gramType.width();
    this.tiled =
        new TiledBuffers<>(
            backend, examples.rows(), resident + PortableGram.bytes(topology), perRow, Passes::new);
  }

  @Override
  public double sumOfSquares(double[] weights) {
    return tiled.run(passes -> passes.run(weights, false, null))[weights.length];
  }

  @Override
  public double gradient(double[] weights, double[] gradient) {
    double[] sums = tiled.run(passes -> passes.run(weights, true, null));
    System.arraycopy(sums, 0, gradient, 0, weights.length);
    return sums[weights.length];
  }

  @Override
  public QuadraticModel normalEquations(double[] weights) {
    return tiled.run(
        passes -> {
          PortableGram gram = passes.gram();
          double[] sums = passes.run(weights, true, gram);
          return new QuadraticModel(
              sums[weights.length],
              Arrays.copyOf(sums, weights.length),
              Curvature.of(gram.read(), threads));
        });
  }

  @Override
  public double[] errors(double[] weights) {
    return examples.errors(ForwardTile.predict(topology, weights, examples.inputs()));
  }

  @Override
  public void reweigh(double[] rowWeights) {
    examples = examples.reweighted(rowWeights);
    tiled.run(passes -> passes.uploadRoots());
  }

  @Override
  public void close() {
    tiled.close();
  }

  /** The rows and the buffers. */
  private final class Passes {
    final BufferPool pool;
    final PortableNetwork network;
    final List<Matrix> inputs;
    final List<Matrix> targets;
    final List<Matrix> roots;
    final Matrix residuals;
    final Matrix allResiduals;

    /** The gradient and then r'r, side by side for the sake of one transfer. */
    final Matrix sums;

    final Matrix sumOfSquares;
    final List<Matrix> gradients = new ArrayList<>();

    /** Made on first use, since first-order methods and validation rows never need it. */
    @Nullable PortableGram gram;

    Passes(BufferPool pool) {
      this.pool = pool;
      network = new PortableNetwork(topology, pool);
      inputs = pool.uploadTiles(TYPE, examples.inputs());
      targets = pool.uploadTiles(TYPE, examples.targets());
      // Padding rows get a weight of 0 here, which keeps them out of every sum.
      roots = pool.uploadTiles(TYPE, 1, (row, i) -> row[0] = Math.sqrt(examples.weights()[i]));
      residuals = pool.tile(TYPE, topology.outputs());
      allResiduals = residuals.part(0, pool.height() * topology.outputs(), 1);
      sums = pool.matrix(TYPE, topology.weights() + 1, 1);
      sumOfSquares = sums.part(topology.weights(), 1, 1);
      for (Topology.Layer layer : topology.layers()) {
        gradients.add(sums.part(layer.firstWeight(), layer.fanIn(), layer.units()));
      }
    }

    List<Matrix> uploadRoots() {
      for (int tile = 0; tile < roots.size(); tile++) {
        int first = tile * pool.height();
        double[] values = Arrays.copyOfRange(examples.weights(), first, first + pool.height());
        roots.get(tile).write(Arrays.stream(values).map(Math::sqrt).toArray());
      }
      return roots;
    }

    PortableGram gram() {
      if (gram == null) {
        gram = new PortableGram(topology, network, gramType, pool);
      }
      return gram;
    }

    double[] run(double[] weights, boolean withGradient, @Nullable PortableGram curvature) {
      network.load(weights);
      for (int tile = 0; tile < inputs.size(); tile++) {
        Cancellation.check();
        boolean add = tile > 0;
        Matrix root = roots.get(tile);
        network.forward(inputs.get(tile), residuals, withGradient);
        residuals.minus(targets.get(tile)).times(root);
        sumOfSquares.crossProduct(allResiduals, allResiduals, add);
        if (withGradient) {
          network.backward(residuals.times(root));
          for (int l = 0; l < gradients.size(); l++) {
            gradients.get(l).crossProduct(network.fed(l), network.delta(l), add);
          }
        }
        if (curvature != null) {
          curvature.take(root, add);
        }
      }
      return sums.read();
    }
  }
}
