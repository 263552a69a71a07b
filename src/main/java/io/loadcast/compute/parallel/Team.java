package io.loadcast.compute.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One budget of threads: the caller, and helpers that are borrowed while there is work for them.
 *
 * <p>A {@code ForkJoinPool} is near to this, but its caller is not counted in its budget, it adds
 * threads when one blocks, and its tasks cannot be cancelled once they run.
 */
final class Team {
  /** Some tens of microseconds: about what waking a thread costs, and what a kernel pauses for. */
  private static final int SPINS = 2000;

  private static final Executor THREADS = Executors.newCachedThreadPool(Team::daemon);

  /** Kept between calls, so that a helper that is still awake takes the next one at once. */
  private static final ThreadLocal<@Nullable Team> LAST = new ThreadLocal<>();

  private final int size;

  /** The oldest first, and so the outermost. */
  private final List<Loop> open = new ArrayList<>();

  private final AtomicInteger changes = new AtomicInteger();
  private int helpers;

  private Team(int size) {
    this.size = size;
  }

  /** The team that this thread is working in, or else one of the given size that it leads. */
  static Team current(int threads) {
    Loop loop = Loop.current();
    if (loop != null) {
      return loop.team;
    }
    Team team = LAST.get();
    if (team == null || team.size != threads) {
      team = new Team(threads);
      LAST.set(team);
    }
    return team;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(null, work, "loadcast-worker", 0, false);
    thread.setDaemon(true);
    return thread;
  }

  /** Opens a loop to the team, and borrows up to so many more helpers for it. */
  void offer(Loop loop, int wanted) {
    int borrowed;
    synchronized (this) {
      open.add(loop);
      borrowed = Math.min(wanted, size - 1 - helpers);
      helpers += borrowed;
      announce();
    }
    for (int i = 0; i < borrowed; i++) {
      THREADS.execute(this::help);
    }
  }

  synchronized void retire(Loop loop) {
    open.remove(loop);
    announce();
  }

  private synchronized void announce() {
    changes.incrementAndGet();
    notifyAll();
  }

  /**
   * Waits for a loop, and meanwhile works on those within {@code scope}. Any other could keep this
   * thread long after its own loop had ended. An interruption cancels the loop and ends the wait.
   */
  void await(Loop loop, Loop scope) {
    for (int seen = changes.get(); !loop.isDone(); seen = changes.get()) {
      if (!workOnce(scope) && !spin(seen) && !sleep(seen)) {
        loop.cancel();
        return;
      }
    }
  }

  private void help() {
    int seen;
    do {
      seen = changes.get();
    } while (workOnce(null) || spin(seen) || !leave(seen));
  }

  private boolean workOnce(@Nullable Loop scope) {
    Loop chosen = null;
    int worker = 0;
    synchronized (this) {
      for (Loop loop : open) {
        if (loop.wantsHelp() && (scope == null || loop.isWithin(scope))) {
          chosen = loop;
          worker = loop.join();
          break;
        }
      }
    }
    if (chosen != null) {
      chosen.work(worker);
    }
    return chosen != null;
  }

  /** Whether something changed within a moment. */
  private boolean spin(int seen) {
    for (int spin = 0; spin < SPINS && changes.get() == seen; spin++) {
      Thread.onSpinWait();
    }
    return changes.get() != seen;
  }

  /** Waits for a change. False if interrupted. */
  private synchronized boolean sleep(int seen) {
    try {
      while (changes.get() == seen) {
        wait();
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private synchronized boolean leave(int seen) {
    boolean idle = changes.get() == seen;
    helpers -= idle ? 1 : 0;
    return idle;
  }
}
