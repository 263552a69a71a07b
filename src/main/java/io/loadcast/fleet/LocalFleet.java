package io.loadcast.fleet;

import io.loadcast.compute.parallel.OrderedResults;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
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
record LocalFleet(
    SeriesStore store,
    List<String> names,
    Map<String, String> unread,
    ReadOptions reading,
    boolean isNamed)
    implements Fleet {
  private static final String ACTIVITY = "Series";

  static LocalFleet of(
      List<LoadSeries> members, Map<String, String> unread, ReadOptions reading, boolean named) {
    SeriesStore store = new SeriesStore(Long.MAX_VALUE);
    members.forEach(store::add);
    if (members.isEmpty() || store.entries().size() < members.size()) {
      throw new InputException(
          "A fleet needs at least one series, and each with a name of its own. Use LoadSeries.named().");
    }
    return new LocalFleet(store, List.copyOf(store.entries().keySet()), unread, reading, named);
  }

  /** Reads files a part at a time, and keeps the series in {@code only}, or all if it is empty. */
  static LocalFleet read(
      List<Path> files, ReadOptions options, Listener listener, Set<String> only) {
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
      return new LocalFleet(
          store, List.copyOf(names), read.failures(), read.options(), read.isFleet());
    } catch (RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  /** Only these series, of which any that is absent has failed. */
  LocalFleet only(Set<String> chosen) {
    List<String> kept = names.stream().filter(chosen::contains).toList();
    Map<String, String> absent = new LinkedHashMap<>();
    chosen.forEach(
        name -> absent.put(name, unread.getOrDefault(name, "the data has no rows for it.")));
    kept.forEach(absent::remove);
    return new LocalFleet(store, kept, absent, reading, isNamed);
  }

  @Override
  public Fleet asNamed() {
    return new LocalFleet(store, names, unread, reading, true);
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
  public Map<String, Map<String, String>> attributes() {
    Map<String, Map<String, String>> all = new LinkedHashMap<>();
    names.forEach(name -> all.put(name, entry(name).series().attributes()));
    return all;
  }

  @Override
  public <T> void run(Job<T> job, Consumer<T> results, FleetRun run) {
    if (!isNamed) {
      results.accept(job.run(store.get(names.get(0)), run.compute(), run));
      return;
    }
    AtomicInteger done = new AtomicInteger();
    run.progress(ACTIVITY, 0, names.size());
    try (OrderedResults<Outcome<T>> outcomes =
        Parallel.stream(
            run.compute(),
            names.iterator(),
            (name, share) -> {
              Outcome<T> outcome =
                  Outcome.of(name, run, own -> job.run(store.get(name), share, own));
              run.progress(ACTIVITY, done.incrementAndGet(), names.size());
              return outcome;
            })) {
      Outcome.deliver(outcomes, results, run);
    }
  }
}
