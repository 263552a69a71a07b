package io.loadcast.core;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Long work is cancelled by interrupting the thread that asked for it. */
@Internal
public final class Cancellation {
  private static final ThreadLocal<BooleanSupplier> SIGNAL =
      ThreadLocal.withInitial(() -> () -> false);

  private Cancellation() {}

  /** For a thread that works for another: sets what else cancels it, and returns what did. */
  public static BooleanSupplier watch(BooleanSupplier signal) {
    BooleanSupplier before = SIGNAL.get();
    SIGNAL.set(signal);
    return before;
  }

  /** What cancels this thread's work, for the threads that help with it. */
  public static BooleanSupplier signal() {
    Thread thread = Thread.currentThread();
    BooleanSupplier watched = SIGNAL.get();
    return () -> thread.isInterrupted() || watched.getAsBoolean();
  }

  /** Throws if the work has been cancelled. An interrupted thread keeps its flag. */
  public static void check() {
    if (Thread.currentThread().isInterrupted() || SIGNAL.get().getAsBoolean()) {
      throw new CancellationException("Interrupted.");
    }
  }
}
