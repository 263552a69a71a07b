package io.loadcast.testing;

import io.loadcast.core.Listener;
import java.util.List;

/** Listeners for tests. */
public final class Listeners {
  private Listeners() {}

  /** Adds each notice to a list, and ignores the rest. */
  public static Listener noting(List<String> notices) {
    return new Listener() {
      @Override
      public void notice(String message) {
        notices.add(message);
      }
    };
  }
}
