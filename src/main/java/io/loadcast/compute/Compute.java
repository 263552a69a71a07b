package io.loadcast.compute;

import io.loadcast.core.InputException;

/**
 * The device and the number of threads that a piece of work may use. On the CPU, results do not
 * depend on the number of threads.
 */
public record Compute(Device device, int threads) {
  /** Checks the number of threads. */
  public Compute {
    if (threads < 1) {
      throw new InputException("withThreads() must be 1 or more, not " + threads + ".");
    }
  }

  /** The tuned CPU kernels on every core. */
  public static Compute cpu() {
    return new Compute(Device.CPU, Runtime.getRuntime().availableProcessors());
  }

  /** The same number of threads with another device. */
  public Compute withDevice(Device other) {
    return new Compute(other, threads);
  }

  /** The same device with another number of threads. */
  public Compute withThreads(int count) {
    return new Compute(device, count);
  }
}
