package io.loadcast.fleet;

import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.MessageTally;
import io.loadcast.core.Messages;
import java.io.UncheckedIOException;
import java.util.Iterator;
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
public record Outcome<T>(String name, @Nullable T result, String failure, Messages messages) {
  /** Does the work on a series, holding its notices back and keeping its failure to itself. */
  public static <T> Outcome<T> of(String name, Listener listener, Function<Listener, T> work) {
    Cancellation.check();
    Messages held =
        new Messages(
            new Listener() {
              @Override
              public void detail(String message) {
                listener.detail(message.startsWith(name + ": ") ? message : name + ": " + message);
              }
            });
    try {
      return new Outcome<>(name, work.apply(held), "", held);
    } catch (CancellationException | UncheckedIOException | Fleet.Fatal e) {
      throw e;
    } catch (InputException e) {
      return new Outcome<>(name, null, String.valueOf(e.getMessage()), new Messages());
    } catch (RuntimeException e) {
      return new Outcome<>(
          name, null, "a fault in Loadcast, not in the data: " + e, new Messages());
    }
  }

  /** Passes on each result and each failure, and then one notice of each kind. */
  public static <T> void deliver(
      Iterator<Outcome<T>> outcomes, Consumer<T> results, FleetRun listener) {
    MessageTally notices = new MessageTally();
    int succeeded = 0;
    while (outcomes.hasNext()) {
      Outcome<T> outcome = outcomes.next();
      if (outcome.result == null) {
        listener.failed(outcome.name, outcome.failure);
      } else {
        succeeded++;
        notices.add(outcome.name, outcome.messages);
        results.accept(outcome.result);
      }
    }
    if (succeeded == 0) {
      throw new InputException(
          "Every series failed, "
              + listener.failures().entrySet().stream()
                  .findFirst()
                  .map(
                      first ->
                          "such as "
                              + first.getKey()
                              + ": "
                              + first.getValue().replace(first.getKey() + ": ", ""))
                  .orElse("as there were none.")
              + " Nothing was written.");
    }
    notices.tell(succeeded, "series", listener);
  }
}
