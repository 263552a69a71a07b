package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.compute.algebra.Simd;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import org.jspecify.annotations.Nullable;

/** The CPU's kernel. It picks the cheapest form of the normal equations by the problem's size. */
@Internal
public final class TunedNetworkKernel implements NetworkKernel {
  /** Multiplications for J'J below which single precision would save less than a millisecond. */
  private static final double LEAST_FOR_FLOAT = 5e6;

  /** Bytes for each entry of the full square: half of it in three doubles and a float. */
  private static final int BYTES = 14;

  private final Passes passes;
  private @Nullable Equations equations;

  public TunedNetworkKernel(Topology topology, Examples examples, int threads) {
    this.passes = new Passes(topology, examples, threads);
  }

  /** Keeps the buffers for as many other rows. */
  void replaceRows(Examples others) {
    passes.examples = others;
  }

  @Override
  public double sumOfSquares(double[] weights) {
    return passes.sweep(weights, new double[0]);
  }

  @Override
  public double gradient(double[] weights, double[] gradient) {
    return passes.sweep(weights, gradient);
  }

  @Override
  public QuadraticModel normalEquations(double[] weights) {
    if (equations == null) {
      equations = choose(weights.length);
    }
    if (equations instanceof PairEquations single) {
      if (!single.exhausted()) {
        QuadraticModel expansion = single.at(weights);
        if (!single.exhausted()) {
          return expansion;
        }
      }
      equations = new DoubleEquations(passes);
    }
    return equations.at(weights);
  }

  @Override
  public double[] errors(double[] weights) {
    return passes.errors(weights);
  }

  @Override
  public void reweigh(double[] rowWeights) {
    passes.examples = passes.examples.reweighted(rowWeights);
  }

  private Equations choose(int weights) {
    double residuals = (double) passes.examples.rows() * passes.links.outputs.length;
    double bytes = BYTES * Math.min(residuals, weights) * weights;
    if (bytes > (double) Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          ("Levenberg-Marquardt needs about %d MB for %d weights, which is more than Java has."
                  + " Use fewer units, conjugate gradients, or a larger -Xmx.")
              .formatted(Math.round(bytes / 1e6), weights));
    }
    if (residuals < weights) {
      return new DualEquations(passes);
    }
    return residuals * weights * weights / 2 < LEAST_FOR_FLOAT
        ? new DoubleEquations(passes)
        : new PairEquations(passes, Simd.available());
  }
}
