package io.loadcast.compute.parallel;

import io.loadcast.core.Cancellation;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Numbered jobs, which the threads of a {@link Team} claim in order. */
final class Loop {
  private static final ThreadLocal<@Nullable Loop> CURRENT = new ThreadLocal<>();

  final Team team;
  private final @Nullable Loop parent;
  private final int workers;
  private final int count;
  private final Parallel.Body body;
  private final BooleanSupplier cancelled = Cancellation.signal();
  private final Map<Inherited<?>, Object> bindings = Inherited.bindings();
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger ended = new AtomicInteger();

  /** The threads that have joined. The team's lock guards it. */
  private int joined;

  /** Jobs after this one are cancelled. */
  private volatile int lastWanted = Integer.MAX_VALUE;

  private @Nullable Throwable failure;

  Loop(Team team, @Nullable Loop parent, int threads, int count, Parallel.Body body) {
    this.team = team;
    this.parent = parent;
    this.workers = Math.min(threads, count);
    this.count = count;
    this.body = body;
  }

  /** The loop whose job this thread is doing. */
  static @Nullable Loop current() {
    return CURRENT.get();
  }

  /** Works on the jobs with whoever is free, and returns when all have ended. */
  void runHere() {
    int worker = join();
    team.offer(this, workers - 1);
    work(worker);
    team.await(this, this);
  }

  boolean wantsHelp() {
    return joined < workers && next.get() < count;
  }

  /** The number of a new worker. */
  int join() {
    return joined++;
  }

  boolean isDone() {
    return ended.get() == count;
  }

  boolean isWithin(Loop outer) {
    return this == outer || (parent != null && parent.isWithin(outer));
  }

  /** Does jobs until none is left to begin, in the context of the thread that made the loop. */
  void work(int worker) {
    Loop outer = CURRENT.get();
    CURRENT.set(this);
    Map<Inherited<?>, Object> own = Inherited.adopt(bindings);
    try {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        attempt(index, worker);
        if (ended.incrementAndGet() == count) {
          team.retire(this);
        }
      }
    } finally {
      Inherited.adopt(own);
      CURRENT.set(outer);
    }
  }

  private void attempt(int index, int worker) {
    BooleanSupplier own = Cancellation.watch(() -> index > lastWanted || cancelled.getAsBoolean());
    try {
      if (index <= lastWanted) {
        body.run(index, worker);
      }
    } catch (RuntimeException | Error e) {
      fail(index, e);
    } finally {
      Cancellation.watch(own);
    }
  }

  /** Jobs that have not begun never will, and the others stop at their next check. */
  void cancel() {
    fail(-1, new CancellationException("Interrupted."));
  }

  private synchronized void fail(int index, Throwable cause) {
    if (index < lastWanted) {
      lastWanted = index;
      failure = cause;
    }
  }

  synchronized void rethrow() {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
