package io.loadcast.compute.dense;

/** The loss, the gradient and the errors on the CPU, in one precision or the other. */
interface RowPasses {
  /** Returns r'r, and writes J'r unless {@code gradient} is empty. */
  double sweep(double[] weights, double[] gradient);

  /** As {@link NetworkKernel#errors}. */
  double[] errors(double[] weights);

  /** Takes the same rows with other weights. */
  void reweigh(Examples reweighted);
}
