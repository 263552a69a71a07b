package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.io.LoadData;
import io.loadcast.io.ReadOptions;
import io.loadcast.series.LoadSeries;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The series that a forecaster or a {@link FleetModel} works through, a few at a time. Only
 * Loadcast implements it: on this machine, and on Spark.
 */
public interface Fleet extends AutoCloseable {
  /**
   * Series that are in memory.
   *
   * @throws InputException if there are none, or two have the same name
   */
  static Fleet of(List<LoadSeries> series) {
    return LocalFleet.of(series, Map.of(), ReadOptions.defaults(), true);
  }

  /** Data that has been read. */
  static Fleet of(LoadData data) {
    return LocalFleet.of(data.series(), data.failures(), data.options(), data.isFleet());
  }

  /**
   * The series in some files. What does not fit in memory is kept in a temporary file until closed.
   */
  static Fleet read(List<Path> files, ReadOptions options, Listener listener) {
    return LocalFleet.read(files, options, listener, Set.of());
  }

  /** The work on one series. To run on another machine, it must be one of the job records. */
  @Internal
  interface Job<T> {
    /** Does it with a share of the device. Its notices go to the listener given. */
    T run(LoadSeries series, Compute share, Listener listener);
  }

  /** A failure that would befall every other series too, such as a full disk. It ends the run. */
  @Internal
  final class Fatal extends InputException {
    private static final long serialVersionUID = 1L;

    public Fatal(InputException cause) {
      super(String.valueOf(cause.getMessage()), cause);
    }
  }

  /**
   * Whether the series have names of their own. If not, there is one, and its failure is thrown.
   */
  boolean isNamed();

  /** The series that could be read, in order. */
  List<String> names();

  /** The series that could not be read, each with the reason. */
  @Internal
  default Map<String, String> unread() {
    return Map.of();
  }

  /** The same series as a fleet, even if there is only one. */
  @Internal
  default Fleet asNamed() {
    return this;
  }

  /** What describes each series, if that is known before a run. */
  @Internal
  default Map<String, Map<String, String>> attributes() {
    return Map.of();
  }

  /** The series that a pooled model learns from, as {@link SeriesSample} chooses them, in order. */
  @Internal
  List<LoadSeries> sample();

  /** The time at which the series that ends last does so, in seconds from 1970. */
  @Internal
  long latestEnd();

  /** How the data was read, for a model's zip to record. */
  @Internal
  ReadOptions reading();

  /**
   * Runs the job on every series, and hands over the results in the series's order, on this thread.
   *
   * @throws InputException if it fails on all of them
   */
  @Internal
  <T> void run(Job<T> job, Consumer<T> results, FleetRun run);

  @Override
  default void close() {}
}
