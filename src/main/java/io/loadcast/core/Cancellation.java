package io.loadcast.core;

import java.util.concurrent.CancellationException;

/** Long work is cancelled by interrupting the thread that asked for it. */
@Internal
public final class Cancellation {
  private Cancellation() {}

  /** Throws if this thread has been interrupted, and leaves its flag set. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Interrupted.");
    }
  }
}
