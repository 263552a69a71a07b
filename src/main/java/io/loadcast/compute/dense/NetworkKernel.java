package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.Expansion;
import io.loadcast.core.Internal;

/**
 * The passes of one network over one set of rows. A residual r is output minus target, times the
 * root of the row's weight, and J is its derivative by the weights. One thread calls at a time.
 */
@Internal
public interface NetworkKernel extends AutoCloseable {
  /** r'r. */
  double sumOfSquares(double[] weights);

  /** Writes J'r to {@code gradient}, and returns r'r. */
  double gradient(double[] weights, double[] gradient);

  /** r'r, J'r and J'J. The result may share buffers with the next call's. */
  Expansion normalEquations(double[] weights);

  /** Frees what the kernel holds on a device. */
  @Override
  default void close() {}
}
