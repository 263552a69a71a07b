package io.loadcast.compute.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.core.Cancellation;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(30)
class ParallelTest {
  private static final Compute TWO = Compute.cpu().withThreads(2);

  /** Returns only once two threads are in it together. */
  private static void meet(int threads) {
    Phaser together = new Phaser(2);
    Parallel.forEach(threads, 2, (index, worker) -> together.arriveAndAwaitAdvance());
  }

  @Test
  void theLastOuterJobGetsTheThreadThatHasNothingLeft() {
    List<Integer> squares =
        Parallel.map(
            TWO,
            9,
            (index, compute) -> {
              if (index == 8) {
                meet(compute.threads());
              }
              return index * index;
            });
    assertEquals(List.of(0, 1, 4, 9, 16, 25, 36, 49, 64), squares);
  }

  @Test
  void nestedJobsStayWithinTheBudget() {
    AtomicInteger busy = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    Parallel.Body leaf =
        (index, worker) -> {
          most.accumulateAndGet(busy.incrementAndGet(), Math::max);
          Thread.yield();
          done.incrementAndGet();
          busy.decrementAndGet();
        };
    Parallel.forEach(
        3, 7, (a, x) -> Parallel.forEach(3, 50, (b, y) -> Parallel.forEach(8, 9, leaf)));
    assertEquals(7 * 50 * 9, done.get());
    assertTrue(most.get() <= 3, most + " threads");
  }

  @Test
  void theEarliestFailureIsThrownAndCancelsTheLaterJobs() {
    Phaser begun = new Phaser(3);
    Phaser laterCancelled = new Phaser(2);
    Parallel.Body body =
        (index, worker) -> {
          begun.arriveAndAwaitAdvance();
          if (index == 0) {
            laterCancelled.arriveAndAwaitAdvance();
          } else if (index == 2) {
            assertThrows(CancellationException.class, ParallelTest::workForEver);
            laterCancelled.arrive();
          }
          throw new IllegalStateException("job " + index);
        };
    assertEquals(
        "job 0",
        assertThrows(IllegalStateException.class, () -> Parallel.forEach(3, 3, body)).getMessage());
  }

  @Test
  void interruptingTheCallerStopsItsHelpers() {
    Thread caller = Thread.currentThread();
    Phaser begun = new Phaser(2);
    Phaser stopped = new Phaser(2);
    Parallel.Body body =
        (index, worker) -> {
          begun.arriveAndAwaitAdvance();
          if (worker > 0) {
            caller.interrupt();
            try {
              workForEver();
            } finally {
              stopped.arrive();
            }
          }
        };
    assertThrows(CancellationException.class, () -> Parallel.forEach(2, 2, body));
    stopped.arriveAndAwaitAdvance();
    assertTrue(Thread.interrupted());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void aStreamKeepsItsOrderAndReadsOnlyALittleAhead(int threads) {
    AtomicInteger read = new AtomicInteger();
    Iterator<Integer> endless = Stream.generate(read::getAndIncrement).iterator();
    try (var results = Parallel.stream(TWO.withThreads(threads), endless, (n, compute) -> -n)) {
      for (int n = 0; n < 500; n++) {
        assertEquals(-n, results.next());
        assertTrue(read.get() <= n + 8 * threads + 1);
      }
    }
  }

  @Test
  void aStreamsOnlyJobHasEveryThreadAndAFailureComesInItsTurn() {
    try (var results =
        Parallel.stream(
            TWO,
            List.of(1, 0).iterator(),
            (n, compute) -> {
              if (n == 1) {
                meet(compute.threads());
              }
              return 6 / n;
            })) {
      assertEquals(6, results.next());
      assertThrows(ArithmeticException.class, results::next);
      assertFalse(results.hasNext());
    }
  }

  @Test
  void jobsSeeWhatTheirCallerHasBound() {
    Inherited<String> name = new Inherited<>(String.class);
    Phaser together = new Phaser(2);
    Parallel.Job<Optional<String>> job =
        (index, compute) -> {
          together.arriveAndAwaitAdvance();
          return name.get();
        };
    Inherited.Binding binding = name.bind("bound");
    assertEquals(Collections.nCopies(2, Optional.of("bound")), Parallel.map(TWO, 2, job));
    binding.close();
    assertEquals(Collections.nCopies(2, Optional.empty()), Parallel.map(TWO, 2, job));
  }

  private static void workForEver() {
    while (true) {
      Cancellation.check();
      Thread.yield();
    }
  }
}
