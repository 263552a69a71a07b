package io.loadcast.evaluate;

import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps one job's notices for a {@link NoticeTally}. Meanwhile it passes them on as details. */
@Internal
public final class HeldNotices implements Listener {
  private final Listener next;
  private final List<String> notices = new CopyOnWriteArrayList<>();

  public HeldNotices(Listener next) {
    this.next = next;
  }

  /** The notices so far. */
  public List<String> notices() {
    return List.copyOf(notices);
  }

  @Override
  public void notice(String message) {
    notices.add(message);
    next.detail(message);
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
