package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.QuadraticModel;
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
  QuadraticModel normalEquations(double[] weights);

  /**
   * Output minus target, unweighted, for each row and within it each output. It costs no pass if
   * the last one was at these weights. The array is the kernel's, and is not to be changed.
   */
  double[] errors(double[] weights);

  /** Gives the rows other weights from now on. */
  void reweigh(double[] rowWeights);

  /** Frees what the kernel holds on a device. */
  @Override
  default void close() {}
}
