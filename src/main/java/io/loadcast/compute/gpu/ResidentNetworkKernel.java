package io.loadcast.compute.gpu;

import io.loadcast.compute.algebra.Curvature;
import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.compute.algebra.SymmetricMatrix;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.RowSampler;
import io.loadcast.compute.dense.Topology;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A network's kernel whose rows stay on a device. Each pass brings back the errors, so the loss is
 * summed in double on the host, and a robust loss needs no pass of its own.
 */
@Internal
public abstract class ResidentNetworkKernel implements NetworkKernel {
  private final RowSampler sampler;
  private final int weightCount;
  private final int threads;
  private Examples examples;
  private double[] errors = {};
  private double[] errorsAt = {};
  private @Nullable Gram gram;

  private record Gram(SymmetricMatrix entries, Curvature curvature) {}

  /** The threads are for solving, which stays on the host. */
  protected ResidentNetworkKernel(Topology topology, Examples examples, int threads) {
    this.sampler = new RowSampler(examples);
    this.weightCount = topology.weights();
    this.examples = examples;
    this.threads = threads;
  }

  /** The rows of J'J, and the matrix that receives it. */
  protected static final class Sample {
    public final int[] rows;
    public final SymmetricMatrix gram;

    private Sample(int[] rows, SymmetricMatrix gram) {
      this.rows = rows;
      this.gram = gram;
    }
  }

  /**
   * Returns the errors. It also writes J'r unless {@code gradient} is empty, and J'J if there is a
   * sample, whose rows stand for all.
   */
  protected abstract double[] pass(double[] weights, double[] gradient, @Nullable Sample sample);

  /** With the rows' present weights. {@link #reweigh} makes it another object. */
  protected final Examples examples() {
    return examples;
  }

  @Override
  public final double sumOfSquares(double[] weights) {
    return run(weights, new double[0], null);
  }

  @Override
  public final double gradient(double[] weights, double[] gradient) {
    return run(weights, gradient, null);
  }

  @Override
  public final QuadraticModel normalEquations(double[] weights) {
    if (gram == null) {
      SymmetricMatrix.requireRoom(weightCount, weightCount);
      SymmetricMatrix entries = new SymmetricMatrix(weightCount, threads);
      gram = new Gram(entries, Curvature.of(entries));
    }
    double[] gradient = new double[weightCount];
    double total = run(weights, gradient, new Sample(sampler.draw(), gram.entries));
    return new QuadraticModel(total, gradient, gram.curvature);
  }

  @Override
  public final double[] errors(double[] weights) {
    if (!Arrays.equals(weights, errorsAt)) {
      sumOfSquares(weights);
    }
    return errors;
  }

  @Override
  public final void reweigh(double[] rowWeights) {
    examples = examples.reweighted(rowWeights);
  }

  private double run(double[] weights, double[] gradient, @Nullable Sample sample) {
    Cancellation.check();
    errors = pass(weights, gradient, sample);
    errorsAt = weights.clone();
    int outputs = errors.length / examples.rows();
    double total = 0;
    for (int i = 0; i < errors.length; i++) {
      total += examples.weights()[i / outputs] * errors[i] * errors[i];
    }
    return total;
  }
}
