package io.loadcast.fleet;

import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.HeldNotices;
import io.loadcast.evaluate.NoticeTally;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What became of one series.
 *
 * @param result null if it failed
 * @param failure the reason, if it did
 */
@Internal
public record Outcome<T>(String name, @Nullable T result, String failure, List<String> notices) {
  /** Does the work on a series, holding its notices back and keeping its failure to itself. */
  public static <T> Outcome<T> of(String name, Listener listener, Function<Listener, T> work) {
    Cancellation.check();
    HeldNotices held =
        new HeldNotices(
            new Listener() {
              @Override
              public void detail(String message) {
                listener.detail(message.startsWith(name + ": ") ? message : name + ": " + message);
              }
            });
    try {
      return new Outcome<>(name, work.apply(held), "", held.notices());
    } catch (CancellationException | UncheckedIOException | Fleet.Fatal e) {
      throw e;
    } catch (InputException e) {
      return new Outcome<>(name, null, String.valueOf(e.getMessage()), List.of());
    } catch (RuntimeException e) {
      return new Outcome<>(name, null, "a fault in Loadcast, not in the data: " + e, List.of());
    }
  }

  /** Passes on each result and each failure, and then one notice of each kind. */
  public static <T> void deliver(
      Iterator<Outcome<T>> outcomes,
      Consumer<T> results,
      Fleet.Failures failures,
      Listener listener) {
    NoticeTally notices = new NoticeTally();
    int succeeded = 0;
    while (outcomes.hasNext()) {
      Outcome<T> outcome = outcomes.next();
      if (outcome.result == null) {
        failures.failed(outcome.name, outcome.failure);
      } else {
        succeeded++;
        notices.addAll(outcome.name, outcome.notices);
        results.accept(outcome.result);
      }
    }
    if (succeeded == 0) {
      throw new InputException("Every series failed, for the reasons above. Nothing was written.");
    }
    notices.summary(succeeded, "series").forEach(listener::notice);
  }
}
