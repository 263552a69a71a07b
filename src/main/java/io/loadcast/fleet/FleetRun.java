package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** One piece of work on a fleet. It keeps the failures and warnings, and passes on all it hears. */
@Internal
public final class FleetRun implements Listener {
  private final Fleet fleet;
  private final Compute compute;
  private final Listener next;
  private final Map<String, String> failures = new LinkedHashMap<>();
  private final Messages heard = new Messages();

  /** The series that could not be read have failed already. */
  public FleetRun(Fleet fleet, Compute compute, Listener next) {
    this.fleet = fleet;
    this.compute = compute;
    this.next = next;
    fleet.unread().forEach(this::failed);
  }

  public Fleet fleet() {
    return fleet;
  }

  public Compute compute() {
    return compute;
  }

  Listener listener() {
    return next;
  }

  <T> void run(Fleet.Job<T> job, Consumer<T> results) {
    fleet.run(job, results, this);
  }

  /** Every failure so far, with its reason. */
  public Map<String, String> failures() {
    return Collections.unmodifiableMap(failures);
  }

  /** These results, with what the run has kept. */
  public <T> FleetResult<T> result(Map<String, T> results) {
    return new FleetResult<>(results, failures(), heard.warnings());
  }

  @Override
  public void failed(String series, String reason) {
    failures.put(series, reason);
    next.failed(series, reason);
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
