package io.loadcast.compute.algebra;

import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/**
 * Shares short jobs between the caller and the common pool. The caller waits only for jobs that
 * have begun, so a busy pool costs nothing but its help.
 */
@Internal
public final class Workers {
  private static final int SPINS = 2000;

  private final Job job;
  private final int count;
  private final Thread caller = Thread.currentThread();
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger done = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  private Workers(int count, Job job) {
    this.count = count;
    this.job = job;
  }

  /** One of the jobs. Its result must not depend on the worker, which only picks scratch space. */
  public interface Job {
    /** Does job {@code index} as the given worker, from 0 to one less than the threads. */
    void run(int index, int worker);
  }

  /** Begins jobs 0 to {@code count - 1} in order, and returns when all have ended. */
  public static void run(int threads, int count, Job job) {
    Cancellation.check();
    if (threads == 1 || count == 1) {
      for (int index = 0; index < count; index++) {
        job.run(index, 0);
      }
      return;
    }
    Workers workers = new Workers(count, job);
    for (int worker = 1; worker < Math.min(threads, count); worker++) {
      int helper = worker;
      ForkJoinPool.commonPool().execute(() -> workers.work(helper));
    }
    workers.work(0);
    workers.await();
  }

  private void work(int worker) {
    for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
      try {
        job.run(index, worker);
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
      if (done.incrementAndGet() == count && worker > 0) {
        LockSupport.unpark(caller);
      }
    }
  }

  private void await() {
    for (long spin = 0; done.get() < count; spin++) {
      if (spin < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park(this);
      }
    }
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
