package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.HeldNotices;
import io.loadcast.evaluate.NoticeTally;
import io.loadcast.series.LoadSeries;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one job on each of many series, side by side within one budget of threads.
 *
 * <p>Results are handed over in the order of the series, on the calling thread, and only a few wait
 * for their turn. So memory follows the series in flight, and sums come out the same on any number
 * of threads.
 */
@Internal
public final class Fleet {
  /** Enough that one slow series does not leave the other lanes idle. */
  private static final int QUEUED_PER_LANE = 16;

  private final List<LoadSeries> members;
  private final Compute compute;
  private final Listener listener;
  private final @Nullable BiConsumer<String, String> onFailure;

  /** The work on one series. */
  public interface Job<T> {
    /** Does it with a share of the device. Its notices go to the listener given. */
    T run(LoadSeries series, Compute share, Listener listener);
  }

  private record Outcome<T>(
      String name, @Nullable T result, String failure, List<String> notices) {}

  private Fleet(
      List<LoadSeries> members,
      Compute compute,
      Listener listener,
      @Nullable BiConsumer<String, String> onFailure) {
    this.members = members;
    this.compute = compute;
    this.listener = listener;
    this.onFailure = onFailure;
  }

  /** Series of which any may fail without stopping the rest: its name and reason are passed on. */
  public static Fleet of(
      List<LoadSeries> members,
      Compute compute,
      Listener listener,
      BiConsumer<String, String> onFailure) {
    return new Fleet(List.copyOf(members), compute, listener, onFailure);
  }

  /** One series, whose progress is the job's own and whose failure is the caller's. */
  public static Fleet alone(LoadSeries series, Compute compute, Listener listener) {
    return new Fleet(List.of(series), compute, listener, null);
  }

  /** The series, in order. */
  public List<LoadSeries> members() {
    return members;
  }

  /**
   * Runs the job on every series.
   *
   * @throws InputException if it fails on all of them
   */
  public <T> void run(Job<T> job, Consumer<T> results) {
    if (onFailure == null) {
      results.accept(job.run(members.get(0), compute, listener));
      return;
    }
    BiConsumer<String, String> failures = onFailure;
    NoticeTally notices = new NoticeTally();
    AtomicInteger succeeded = new AtomicInteger();
    inOrder(
        job,
        outcome -> {
          if (outcome.result() == null) {
            failures.accept(outcome.name(), outcome.failure());
          } else {
            succeeded.incrementAndGet();
            notices.addAll(outcome.name(), outcome.notices());
            results.accept(outcome.result());
          }
        });
    if (succeeded.get() == 0) {
      throw new InputException("Every series failed, for the reasons above. Nothing was written.");
    }
    notices.summary(succeeded.get(), "series").forEach(listener::notice);
  }

  private <T> void inOrder(Job<T> job, Consumer<Outcome<T>> outcomes) {
    int lanes = Math.max(1, Math.min(members.size(), compute.threads()));
    Compute share = compute.withThreads(compute.threads() / lanes);
    AtomicInteger done = new AtomicInteger();
    Deque<Future<Outcome<T>>> queue = new ArrayDeque<>();
    ExecutorService pool = Executors.newFixedThreadPool(lanes);
    listener.progress("Series", 0, members.size());
    try {
      for (LoadSeries series : members) {
        if (queue.size() == lanes * QUEUED_PER_LANE) {
          outcomes.accept(queue.remove().get());
        }
        queue.add(
            pool.submit(
                () -> {
                  Outcome<T> outcome = attempt(job, series, share);
                  listener.progress("Series", done.incrementAndGet(), members.size());
                  return outcome;
                }));
      }
      while (!queue.isEmpty()) {
        outcomes.accept(queue.remove().get());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }

  private <T> Outcome<T> attempt(Job<T> job, LoadSeries series, Compute share) {
    Cancellation.check();
    String name = series.name();
    Listener own =
        new Listener() {
          @Override
          public void detail(String message) {
            listener.detail(message.startsWith(name + ": ") ? message : name + ": " + message);
          }
        };
    HeldNotices held = new HeldNotices(own);
    try {
      return new Outcome<>(name, job.run(series, share, held), "", held.notices());
    } catch (CancellationException | UncheckedIOException e) {
      throw e; // These would befall every other series too.
    } catch (InputException e) {
      return new Outcome<>(name, null, String.valueOf(e.getMessage()), List.of());
    } catch (RuntimeException e) {
      return new Outcome<>(name, null, "a fault in Loadcast, not in the data: " + e, List.of());
    }
  }
}
