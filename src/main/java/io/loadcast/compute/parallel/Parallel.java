package io.loadcast.compute.parallel;

import io.loadcast.compute.Compute;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Runs independent jobs within one budget of threads.
 *
 * <p>Calls nest. A job may run jobs of its own, and all of them share the budget of the outermost
 * call: a thread takes the coarsest work that is left, so cores move inward as the outer jobs run
 * out. Which thread does a job is a matter of chance, so its result must not depend on that.
 */
@Internal
public final class Parallel {
  private Parallel() {}

  /** A job that gives a result. */
  public interface Job<T> {
    /** Does job {@code index}. It should pass {@code compute} to whatever it calls. */
    T run(int index, Compute compute);
  }

  /** A short job that writes where its index says. */
  public interface Body {
    /** Does job {@code index}. No two threads are the same {@code worker}, which picks scratch. */
    void run(int index, int worker);
  }

  /**
   * The results of jobs 0 to {@code count - 1}, in order. A failure cancels the later jobs, and the
   * earliest failure is thrown as it was.
   */
  public static <T> List<T> map(Compute compute, int count, Job<T> job) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(
        compute.threads(),
        count,
        (index, worker) -> {
          Cancellation.check();
          results.set(index, job.run(index, compute));
        });
    return results;
  }

  /**
   * The result for each input, in order and on demand. Only a few are worked out ahead, so memory
   * does not grow with their number. The inputs are read by the thread that asks for results.
   */
  public static <I, T> OrderedResults<T> stream(
      Compute compute, Iterator<I> inputs, BiFunction<I, Compute, T> job) {
    return new OrderedResults<>(
        compute.threads(),
        inputs::hasNext,
        () -> {
          I input = inputs.next();
          return () -> job.apply(input, compute);
        });
  }

  /** Begins jobs 0 to {@code count - 1} in order, as workers 0 to {@code threads - 1}. */
  public static void forEach(int threads, int count, Body body) {
    Cancellation.check();
    if (threads == 1 || count <= 1) {
      for (int index = 0; index < count; index++) {
        body.run(index, 0);
      }
      return;
    }
    Loop loop = new Loop(Team.current(threads), Loop.current(), threads, count, body);
    loop.runHere();
    loop.rethrow();
  }
}
