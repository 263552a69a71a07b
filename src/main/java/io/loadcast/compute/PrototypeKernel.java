package io.loadcast.compute;

/** One way to compute {@link NearestPrototype}, over rows that it was given once. */
interface PrototypeKernel {
  /** For each row, the index of the nearest prototype. Prototypes are centred as the rows are. */
  int[] nearest(double[][] prototypes, Compute compute);
}
