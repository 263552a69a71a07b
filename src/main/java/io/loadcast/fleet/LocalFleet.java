package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.compute.parallel.OrderedResults;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.io.ReadOptions;
import io.loadcast.series.LoadSeries;
import java.util.List;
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
    AtomicInteger done = new AtomicInteger();
    listener.progress(ACTIVITY, 0, members.size());
    try (OrderedResults<Outcome<T>> outcomes =
        Parallel.stream(
            compute,
            members.iterator(),
            (series, share) -> {
              Outcome<T> outcome =
                  Outcome.of(series.name(), listener, own -> job.run(series, share, own));
              listener.progress(ACTIVITY, done.incrementAndGet(), members.size());
              return outcome;
            })) {
      Outcome.deliver(outcomes, results, failures, listener);
    }
  }
}
