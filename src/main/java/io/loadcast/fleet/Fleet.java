package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.io.ReadOptions;
import io.loadcast.series.LoadSeries;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Series on each of which one job is to be run, on this machine or on many. */
@Internal
public interface Fleet extends AutoCloseable {
  /** The work on one series. To run on another machine, it must be one of the job records. */
  interface Job<T> {
    /** Does it with a share of the device. Its notices go to the listener given. */
    T run(LoadSeries series, Compute share, Listener listener);
  }

  /** A failure that would befall every other series too, such as a full disk. It ends the run. */
  final class Fatal extends InputException {
    private static final long serialVersionUID = 1L;

    public Fatal(InputException cause) {
      super(String.valueOf(cause.getMessage()), cause);
    }
  }

  /** Whether the series have names of their own, which their results must then carry. */
  boolean isNamed();

  /** The series that could be read, in order. */
  List<String> names();

  /** What describes each series, if that is known before a run. */
  default Map<String, Map<String, String>> attributes() {
    return Map.of();
  }

  /** The series that a pooled model learns from, as {@link SeriesSample} chooses them, in order. */
  List<LoadSeries> sample();

  /** What this machine may use for work on the fleet as a whole. */
  default Compute compute() {
    return Compute.cpu();
  }

  /** The time at which the series that ends last does so, in seconds from 1970. */
  long latestEnd();

  /** How the data was read, for a model's zip to record. */
  ReadOptions reading();

  /** Whether jobs run in this process. */
  boolean isLocal();

  /**
   * Runs the job on every series, and hands over the results in the series's order, on this thread.
   *
   * @throws InputException if it fails on all of them
   */
  <T> void run(Job<T> job, Consumer<T> results);

  @Override
  default void close() {}
}
