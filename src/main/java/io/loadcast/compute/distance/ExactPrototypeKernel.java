package io.loadcast.compute.distance;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.Arrays;

/** The nearest prototype in double precision, a row at a time, for small problems. */
@Internal
public record ExactPrototypeKernel(CentredRows rows) implements PrototypeKernel {
  @Override
  public int[] nearest(double[][] prototypes, Compute compute) {
    Cancellation.check();
    return Arrays.stream(rows.rows()).mapToInt(row -> Vectors.nearest(row, prototypes)).toArray();
  }
}
