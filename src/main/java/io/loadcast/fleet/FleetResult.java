package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.Listener;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.io.LoadData;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * What became of each series of a fleet: a result, or a named failure.
 *
 * @param <T> a forecast or a backtest's result
 */
public final class FleetResult<T> {
  private final Map<String, T> results = new LinkedHashMap<>();
  private final Map<String, String> failures = new LinkedHashMap<>();
  private final Messages heard = new Messages();

  private FleetResult() {}

  /** Runs work on some data, and keeps all that it gives and says. */
  static <T> FleetResult<T> of(LoadData data, Compute compute, Listener listener, Work<T> work) {
    FleetResult<T> result = new FleetResult<>();
    FleetListener keeping = result.new Keeping(listener);
    work.run(LocalFleet.named(data, compute, keeping), result.results::put, keeping);
    return result;
  }

  /** Work that hands over each result under its series's name. */
  interface Work<T> {
    void run(Fleet fleet, BiConsumer<String, T> each, FleetListener listener);
  }

  /**
   * Each series's result by its name, in order. Groups follow, fine to coarse, and then a total.
   */
  public Map<String, T> bySeries() {
    return Collections.unmodifiableMap(results);
  }

  /** The reason for each series that has no result. */
  public Map<String, String> failures() {
    return Collections.unmodifiableMap(failures);
  }

  /** The warnings of the whole run, with each kind given once. */
  public List<Warning> warnings() {
    return heard.warnings();
  }

  private final class Keeping implements FleetListener {
    private final Listener next;

    Keeping(Listener next) {
      this.next = next;
    }

    @Override
    public void failed(String series, String reason) {
      failures.put(series, reason);
    }

    @Override
    public Map<String, String> failures() {
      return FleetResult.this.failures();
    }

    @Override
    public void warning(Warning warning) {
      heard.warning(warning);
      next.warning(warning);
    }

    @Override
    public void notice(String message) {
      next.notice(message);
    }

    @Override
    public void detail(String message) {
      next.detail(message);
    }

    @Override
    public void progress(String activity, long done, long total) {
      next.progress(activity, done, total);
    }
  }
}
