package io.loadcast.fleet;

import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import java.util.Map;

/** Also hears of each series that fails while the rest go on. */
@Internal
public interface FleetListener extends Listener {
  void failed(String series, String reason);

  /** Every failure so far, with its reason. */
  Map<String, String> failures();
}
