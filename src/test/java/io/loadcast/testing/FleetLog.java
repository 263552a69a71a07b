package io.loadcast.testing;

import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.fleet.FleetListener;
import java.util.LinkedHashMap;
import java.util.Map;

/** Keeps all that a fleet's run says. */
public final class FleetLog implements FleetListener {
  public final Messages heard = new Messages();
  private final Map<String, String> failures = new LinkedHashMap<>();

  @Override
  public void failed(String series, String reason) {
    failures.put(series, reason);
  }

  @Override
  public Map<String, String> failures() {
    return failures;
  }

  @Override
  public void notice(String message) {
    heard.notice(message);
  }

  @Override
  public void warning(Warning warning) {
    heard.warning(warning);
  }
}
