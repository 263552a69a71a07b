package io.loadcast.compute.parallel;

import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The results of {@link Parallel#stream}. A job's failure is thrown in its turn, by {@link #next}.
 * Closing cancels the jobs whose results were not taken. It is for the thread that made it.
 */
@Internal
public final class OrderedResults<T> implements Iterator<T>, AutoCloseable {
  /** Enough that one slow job does not leave the other threads idle. */
  private static final int AHEAD_PER_THREAD = 8;

  private final int threads;
  private final BooleanSupplier more;
  private final Supplier<Supplier<T>> jobs;
  private final Deque<Pending<T>> queue = new ArrayDeque<>();

  /** Has no jobs itself. It marks those that the reader may help with while it waits. */
  private final Loop scope;

  private record Pending<T>(Loop loop, List<T> result) {}

  OrderedResults(int threads, BooleanSupplier more, Supplier<Supplier<T>> jobs) {
    this.threads = threads;
    this.more = more;
    this.jobs = jobs;
    this.scope = new Loop(Team.current(threads), Loop.current(), threads, 0, (index, worker) -> {});
  }

  @Override
  public boolean hasNext() {
    return !queue.isEmpty() || more.getAsBoolean();
  }

  @Override
  public T next() {
    Cancellation.check();
    if (threads == 1) {
      return jobs.get().get();
    }
    while (queue.size() < threads * AHEAD_PER_THREAD && more.getAsBoolean()) {
      Supplier<T> job = jobs.get();
      List<T> result = new ArrayList<>(1);
      Loop loop = new Loop(scope.team, scope, 1, 1, (index, worker) -> result.add(job.get()));
      queue.add(new Pending<>(loop, result));
      scope.team.offer(loop, 1);
    }
    Pending<T> first = queue.remove();
    scope.team.await(first.loop, scope);
    first.loop.rethrow();
    return first.result.get(0);
  }

  @Override
  public void close() {
    queue.forEach(pending -> pending.loop.cancel());
    queue.forEach(pending -> scope.team.await(pending.loop, scope));
    queue.clear();
  }
}
