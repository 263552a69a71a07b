package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.compute.parallel.OrderedResults;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Internal;
import io.loadcast.io.LoadData;
import io.loadcast.io.ReadOptions;
import io.loadcast.series.LoadSeries;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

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
  private final FleetListener listener;
  private final boolean named;

  private LocalFleet(
      List<LoadSeries> members,
      ReadOptions reading,
      Compute compute,
      FleetListener listener,
      boolean named) {
    this.members = List.copyOf(members);
    this.reading = reading;
    this.compute = compute;
    this.listener = listener;
    this.named = named;
  }

  /** Series of which any may fail without stopping the rest. */
  public static Fleet of(
      List<LoadSeries> members, ReadOptions reading, Compute compute, FleetListener listener) {
    return new LocalFleet(members, reading, compute, listener, true);
  }

  /** A fleet, or one series whose progress is the job's own and whose failure is the caller's. */
  public static Fleet of(LoadData data, Compute compute, FleetListener listener) {
    return data.isFleet()
        ? named(data, compute, listener)
        : new LocalFleet(List.of(data.single()), data.options(), compute, listener, false);
  }

  /** A fleet, even if it has only one series. Those that could not be read have failed. */
  static Fleet named(LoadData data, Compute compute, FleetListener listener) {
    data.failures().forEach(listener::failed);
    return of(data.series(), data.options(), compute, listener);
  }

  @Override
  public boolean isNamed() {
    return named;
  }

  @Override
  public long latestEnd() {
    return members.stream()
        .filter(series -> series.step().equals(members.get(0).step()))
        .mapToLong(series -> series.grid().epochSecond(series.size()))
        .max()
        .orElse(Long.MIN_VALUE);
  }

  @Override
  public List<String> names() {
    return members.stream().map(LoadSeries::name).toList();
  }

  @Override
  public Map<String, Map<String, String>> attributes() {
    Map<String, Map<String, String>> all = new LinkedHashMap<>();
    members.forEach(series -> all.put(series.name(), series.attributes()));
    return all;
  }

  @Override
  public Compute compute() {
    return compute;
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
    if (!named) {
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
      Outcome.deliver(outcomes, results, listener);
    }
  }
}
