package io.loadcast.compute;

import io.loadcast.core.Cancellation;
import java.util.Arrays;

/** The nearest prototype in double precision, a row at a time, for small problems. */
record ExactPrototypeKernel(Centred rows) implements PrototypeKernel {
  @Override
  public int[] nearest(double[][] prototypes, Compute compute) {
    Cancellation.check();
    return Arrays.stream(rows.rows())
        .mapToInt(row -> NearestPrototype.of(row, prototypes))
        .toArray();
  }
}
