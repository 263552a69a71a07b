package io.loadcast.io;

import io.loadcast.core.Internal;
import io.loadcast.io.option.OptionValues;
import java.util.Map;

/**
 * What is left of a reading whose series were handed on one at a time.
 *
 * @param failures as {@link LoadData#failures}
 * @param isFleet as {@link LoadData#isFleet}
 */
@Internal
public record ReadOutcome(Map<String, String> failures, boolean isFleet, OptionValues values) {
  /** As {@link LoadData#options}. */
  public ReadOptions options() {
    return new ReadOptions(values);
  }
}
