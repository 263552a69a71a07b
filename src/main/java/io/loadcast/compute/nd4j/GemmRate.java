package io.loadcast.compute.nd4j;

import io.loadcast.compute.Device;
import io.loadcast.core.Internal;
import org.nd4j.linalg.api.buffer.DataType;

/** The yardstick for the kernels: how fast a device's BLAS multiplies large matrices. */
@Internal
public final class GemmRate {
  private static final long NANOSECONDS = 700_000_000;

  private GemmRate() {}

  /** Operations a second in single precision, by cuBLAS or OpenBLAS. This starts ND4J. */
  public static double of(Device device) {
    int order = device == Device.CUDA ? 8192 : 1536;
    BufferPool pool = new BufferPool(Backend.of(device), order, order);
    try {
      Matrix factor = pool.tile(DataType.FLOAT, order).plus(pool.constant(DataType.FLOAT, 0.7));
      Matrix product = pool.tile(DataType.FLOAT, order);
      long best = Long.MAX_VALUE;
      for (long run = 0, total = 0; run < 3 || total < NANOSECONDS; run++) {
        long began = System.nanoTime();
        // On CUDA too, ND4J waits for the product.
        product.product(factor, factor, false);
        long taken = System.nanoTime() - began;
        best = Math.min(best, taken);
        total += taken;
      }
      return 2e9 * order * order * order / (double) best;
    } finally {
      pool.free();
    }
  }
}
