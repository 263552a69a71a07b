package io.loadcast.fleet;

import io.loadcast.core.Warning;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * What became of each series of a fleet: a result, or a named failure.
 *
 * @param <T> a forecast or a backtest's result
 */
public final class FleetResult<T> {
  private final Map<String, T> results;
  private final Map<String, String> failures;
  private final List<Warning> warnings;

  FleetResult(Map<String, T> results, Map<String, String> failures, List<Warning> warnings) {
    this.results = results;
    this.failures = failures;
    this.warnings = warnings;
  }

  /**
   * Each series's result by its name, in order. Groups follow, fine to coarse, and then a total.
   */
  public Map<String, T> bySeries() {
    return Collections.unmodifiableMap(results);
  }

  /** The reason for each series that has no result. */
  public Map<String, String> failures() {
    return failures;
  }

  /** The warnings of the whole run, with each kind given once. */
  public List<Warning> warnings() {
    return warnings;
  }
}
