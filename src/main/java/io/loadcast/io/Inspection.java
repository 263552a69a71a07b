package io.loadcast.io;

import io.loadcast.core.Internal;
import io.loadcast.core.Table;
import java.util.List;

/** What was understood of some data, and what in it looks wrong. */
@Internal
public final class Inspection {
  private Inspection() {}

  /** The tables that {@code inspect} and the report show. */
  public static List<Table> of(LoadData data) {
    return data.understood();
  }
}
