package io.loadcast.compute.gpu;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;

/** Spreads kernels over the GPUs of one kind. */
@Internal
public final class GpuLeases {
  private final long[] held;

  public GpuLeases(int gpus) {
    this.held = new long[gpus];
  }

  /**
   * Takes the GPU that holds the least data, which spreads members trained side by side. Counting
   * kernels instead would let validation rows take every other GPU.
   */
  public synchronized int lease(long bytes) {
    int idlest = 0;
    for (int gpu = 1; gpu < held.length; gpu++) {
      idlest = held[gpu] < held[idlest] ? gpu : idlest;
    }
    // A container that shows only the assigned GPU numbers it 0, whatever the host calls it.
    int chosen = held.length > 1 ? AssignedGpu.index().orElse(idlest) : idlest;
    if (chosen >= held.length) {
      throw new InputException(
          "This task was assigned GPU %d, but only %d can be seen. Correct the discovery script."
              .formatted(chosen, held.length));
    }
    held[chosen] += bytes;
    return chosen;
  }

  public synchronized void release(int gpu, long bytes) {
    held[gpu] -= bytes;
  }
}
