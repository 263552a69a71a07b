package io.loadcast.compute;

import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs independent jobs, such as an ensemble's members, within one budget of threads. */
@Internal
public final class SideBySide {
  private SideBySide() {}

  /** One of the jobs. */
  public interface Job<T> {
    /** Does job {@code index} with its share of the device. */
    T run(int index, Compute share);
  }

  /** The results of jobs 0 to {@code count - 1}, in order. The first failure ends the rest. */
  public static <T> List<T> map(Compute compute, int count, Job<T> job) {
    int lanes = Math.min(count, compute.threads());
    List<T> results = new ArrayList<>();
    if (lanes <= 1) {
      for (int i = 0; i < count; i++) {
        Cancellation.check();
        results.add(job.run(i, compute));
      }
      return results;
    }
    Compute share = compute.withThreads(compute.threads() / lanes);
    ExecutorService pool = Executors.newFixedThreadPool(lanes);
    try {
      List<Future<T>> running = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        int index = i;
        running.add(pool.submit(() -> job.run(index, share)));
      }
      for (Future<T> one : running) {
        results.add(await(one));
      }
      return results;
    } finally {
      pool.shutdownNow();
    }
  }

  /** Waits for a job's result, and throws its failure as it was thrown. */
  public static <T> T await(Future<T> job) {
    try {
      return job.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
