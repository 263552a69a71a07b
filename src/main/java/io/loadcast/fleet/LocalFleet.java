package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.compute.SideBySide;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.io.ReadOptions;
import io.loadcast.series.LoadSeries;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs series side by side on this machine, within one budget of threads.
 *
 * <p>Results are handed over in the order of the series, and only a few wait for their turn. So
 * memory follows the series in flight, and sums come out the same on any number of threads.
 */
@Internal
public final class LocalFleet implements Fleet {
  /** Enough that one slow series does not leave the other lanes idle. */
  private static final int QUEUED_PER_LANE = 8;

  private static final String ACTIVITY = "Series";

  private final List<LoadSeries> members;
  private final ReadOptions reading;
  private final Compute compute;
  private final Listener listener;
  private final @Nullable Failures failures;

  private LocalFleet(
      List<LoadSeries> members,
      ReadOptions reading,
      Compute compute,
      Listener listener,
      @Nullable Failures failures) {
    this.members = members;
    this.reading = reading;
    this.compute = compute;
    this.listener = listener;
    this.failures = failures;
  }

  /** Series of which any may fail without stopping the rest. */
  public static Fleet of(
      List<LoadSeries> members,
      ReadOptions reading,
      Compute compute,
      Listener listener,
      Failures failures) {
    return new LocalFleet(List.copyOf(members), reading, compute, listener, failures);
  }

  /** One series, whose progress is the job's own and whose failure is the caller's. */
  public static Fleet alone(
      LoadSeries series, ReadOptions reading, Compute compute, Listener listener) {
    return new LocalFleet(List.of(series), reading, compute, listener, null);
  }

  @Override
  public boolean isNamed() {
    return failures != null;
  }

  @Override
  public List<String> names() {
    return members.stream().map(LoadSeries::name).toList();
  }

  @Override
  public ReadOptions reading() {
    return reading;
  }

  @Override
  public boolean isLocal() {
    return true;
  }

  @Override
  public <T> void run(Job<T> job, Consumer<T> results) {
    if (failures == null) {
      results.accept(job.run(members.get(0), compute, listener));
      return;
    }
    int lanes = Math.max(1, Math.min(members.size(), compute.threads()));
    ExecutorService pool = Executors.newFixedThreadPool(lanes);
    listener.progress(ACTIVITY, 0, members.size());
    try {
      Outcome.deliver(new InOrder<>(job, pool, lanes), results, failures, listener);
    } finally {
      pool.shutdownNow();
    }
  }

  /** Keeps the pool fed, but only so far ahead of the result that is awaited. */
  private final class InOrder<T> implements Iterator<Outcome<T>> {
    private final Iterator<LoadSeries> waiting = members.iterator();
    private final Deque<Future<Outcome<T>>> queue = new ArrayDeque<>();
    private final AtomicInteger done = new AtomicInteger();
    private final Job<T> job;
    private final ExecutorService pool;
    private final int lanes;

    InOrder(Job<T> job, ExecutorService pool, int lanes) {
      this.job = job;
      this.pool = pool;
      this.lanes = lanes;
    }

    @Override
    public boolean hasNext() {
      return waiting.hasNext() || !queue.isEmpty();
    }

    @Override
    public Outcome<T> next() {
      while (waiting.hasNext() && queue.size() < lanes * QUEUED_PER_LANE) {
        LoadSeries series = waiting.next();
        queue.add(pool.submit(() -> attempt(series)));
      }
      return SideBySide.await(queue.remove());
    }

    private Outcome<T> attempt(LoadSeries series) {
      Compute share = compute.withThreads(compute.threads() / lanes);
      Outcome<T> outcome = Outcome.of(series.name(), listener, own -> job.run(series, share, own));
      listener.progress(ACTIVITY, done.incrementAndGet(), members.size());
      return outcome;
    }
  }
}
