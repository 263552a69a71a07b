package io.loadcast.serve;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Interrupts the thread of a request when its present stage has had its time. That closes a
 * connection on which it waits, and cancels a forecast.
 */
final class Deadline {
  private final ScheduledExecutorService clock;
  private final Thread thread = Thread.currentThread();
  private @Nullable Future<?> alarm;
  private int stage;
  private boolean passed;

  Deadline(ScheduledExecutorService clock) {
    this.clock = clock;
  }

  /** Starts the next stage. */
  synchronized void allow(Duration time) {
    clear();
    int current = stage;
    alarm = clock.schedule(() -> ring(current), time.toMillis(), TimeUnit.MILLISECONDS);
  }

  synchronized boolean hasPassed() {
    return passed;
  }

  /** Ends the stage, and takes back its interrupt if that came. */
  synchronized void clear() {
    if (alarm != null) {
      alarm.cancel(false);
    }
    stage++;
    passed = false;
    Thread.interrupted();
  }

  private synchronized void ring(int due) {
    if (due == stage) {
      passed = true;
      thread.interrupt();
    }
  }
}
