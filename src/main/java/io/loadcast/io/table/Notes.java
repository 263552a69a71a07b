package io.loadcast.io.table;

import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import java.util.HashSet;
import java.util.Set;

/** What the user should know of a reading. A thousand files or series say each thing only once. */
@Internal
public final class Notes {
  private final Listener listener;
  private final Set<String> topics = new HashSet<>();

  public Notes(Listener listener) {
    this.listener = listener;
  }

  /** Tells the listener, unless the topic has come up before. */
  public void add(String topic, String message) {
    if (topics.add(topic)) {
      listener.notice(message);
    } else {
      listener.detail(message);
    }
  }

  /** Warns the listener, unless the topic has come up before. */
  public void warn(Warning.Code code, String topic, String message) {
    if (topics.add(topic)) {
      listener.warning(new Warning(code, message));
    } else {
      listener.detail(message);
    }
  }
}
