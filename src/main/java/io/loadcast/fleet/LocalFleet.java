package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.compute.parallel.OrderedResults;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Internal;
import io.loadcast.io.LoadData;
import io.loadcast.io.LoadFiles;
import io.loadcast.io.ReadOptions;
import io.loadcast.io.ReadOutcome;
import io.loadcast.io.option.Option;
import io.loadcast.series.LoadSeries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs series side by side on this machine, within one budget of threads.
 *
 * <p>Results are handed over in the order of the series, and only a few wait for their turn. So
 * memory follows the series in flight, and sums come out the same on any number of threads.
 */
@Internal
public final class LocalFleet implements Fleet {

  private static final String ACTIVITY = "Series";

  private final SeriesStore store;
  private final List<String> names;
  private final ReadOptions reading;
  private final Compute compute;
  private final FleetListener listener;
  private final boolean named;

  private LocalFleet(
      SeriesStore store,
      List<String> names,
      ReadOptions reading,
      Compute compute,
      FleetListener listener,
      boolean named) {
    this.store = store;
    this.names = names;
    this.reading = reading;
    this.compute = compute;
    this.listener = listener;
    this.named = named;
  }

  /** Series of which any may fail without stopping the rest. */
  public static Fleet of(
      List<LoadSeries> members, ReadOptions reading, Compute compute, FleetListener listener) {
    return new LocalFleet(
        SeriesStore.of(members),
        members.stream().map(LoadSeries::name).toList(),
        reading,
        compute,
        listener,
        true);
  }

  /** A fleet, or one series whose progress is the job's own and whose failure is the caller's. */
  public static Fleet of(LoadData data, Compute compute, FleetListener listener) {
    return data.isFleet()
        ? named(data, compute, listener)
        : new LocalFleet(
            SeriesStore.of(data.series()),
            List.of(data.single().name()),
            data.options(),
            compute,
            listener,
            false);
  }

  /** The same from files, which are read a part at a time and need not fit in memory. */
  public static LocalFleet read(
      List<Path> files,
      ReadOptions options,
      Compute compute,
      FleetListener listener,
      Set<String> only) {
    SeriesStore store = SeriesStore.withinHeap();
    try {
      ReadOutcome read =
          LoadFiles.readEach(
              files,
              options,
              listener,
              series -> {
                if (only.isEmpty() || only.contains(series.name())) {
                  store.add(series);
                }
              });
      List<String> names = new ArrayList<>(store.entries().keySet());
      names.removeAll(read.failures().keySet());
      if (read.values().has(Option.SERIES)) {
        names.sort(null);
      }
      read.failures().entrySet().stream()
          .filter(one -> only.isEmpty() || only.contains(one.getKey()))
          .forEach(one -> listener.failed(one.getKey(), one.getValue()));
      return new LocalFleet(store, names, read.options(), compute, listener, read.isFleet());
    } catch (RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  /** The same series as a fleet, even if there is only one. */
  public Fleet asNamed() {
    return new LocalFleet(store, names, reading, compute, listener, true);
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
    return onOneStep().mapToLong(SeriesStore.Entry::end).max().orElse(Long.MIN_VALUE);
  }

  /** Those on the step of the first. */
  private Stream<SeriesStore.Entry> onOneStep() {
    return names.stream()
        .map(this::entry)
        .filter(one -> one.series().step().equals(entry(names.get(0)).series().step()));
  }

  private SeriesStore.Entry entry(String name) {
    return Objects.requireNonNull(store.entries().get(name));
  }

  @Override
  public List<LoadSeries> sample() {
    List<String> usable = onOneStep().map(one -> one.series().name()).toList();
    Set<String> chosen = SeriesSample.of(usable, entry(names.get(0)).series().step());
    return usable.stream().filter(chosen::contains).map(store::get).toList();
  }

  @Override
  public void close() {
    store.close();
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public Map<String, Map<String, String>> attributes() {
    Map<String, Map<String, String>> all = new LinkedHashMap<>();
    names.forEach(name -> all.put(name, entry(name).series().attributes()));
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
      results.accept(job.run(store.get(names.get(0)), compute, listener));
      return;
    }
    AtomicInteger done = new AtomicInteger();
    listener.progress(ACTIVITY, 0, names.size());
    try (OrderedResults<Outcome<T>> outcomes =
        Parallel.stream(
            compute,
            names.iterator(),
            (name, share) -> {
              Outcome<T> outcome =
                  Outcome.of(name, listener, own -> job.run(store.get(name), share, own));
              listener.progress(ACTIVITY, done.incrementAndGet(), names.size());
              return outcome;
            })) {
      Outcome.deliver(outcomes, results, listener);
    }
  }
}
