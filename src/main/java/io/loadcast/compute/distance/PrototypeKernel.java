package io.loadcast.compute.distance;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;

/** One way to find the nearest prototype, over rows that it was given once. */
@Internal
public interface PrototypeKernel {
  /** For each row, the index of the nearest prototype. Prototypes are centred as the rows are. */
  int[] nearest(double[][] prototypes, Compute compute);
}
