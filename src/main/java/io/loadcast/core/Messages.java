package io.loadcast.core;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Keeps the notices and warnings that it hears, each once. Details and progress are passed on. */
@Internal
public final class Messages implements Listener {
  private final Listener next;
  private final Set<String> notices = new LinkedHashSet<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();

  public Messages() {
    this(Listener.SILENT);
  }

  /** {@code next} also hears each notice and warning, as a detail. */
  public Messages(Listener next) {
    this.next = next;
  }

  /** Holds these already. */
  public static Messages of(List<String> notices, List<Warning> warnings) {
    Messages messages = new Messages();
    notices.forEach(messages::notice);
    warnings.forEach(messages::warning);
    return messages;
  }

  public synchronized List<String> notices() {
    return List.copyOf(notices);
  }

  public synchronized List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** The notices, and then the warnings' messages. */
  public List<String> sentences() {
    return Stream.concat(notices().stream(), warnings().stream().map(Warning::message)).toList();
  }

  /** Each as one text, for saving or sending: a warning's code, a space, and the message. */
  public List<String> encoded() {
    return Stream.concat(
            notices().stream().map(text -> " " + text),
            warnings().stream().map(w -> w.code().name() + " " + w.message()))
        .toList();
  }

  /** What {@link #encoded} gave. */
  public static Messages decoded(List<String> texts) {
    Messages messages = new Messages();
    for (String text : texts) {
      String[] parts = text.split(" ", 2);
      if (parts[0].isEmpty()) {
        messages.notice(parts[1]);
      } else {
        messages.warning(new Warning(Warning.Code.valueOf(parts[0]), parts[1]));
      }
    }
    return messages;
  }

  /** Repeats all that it holds. */
  public void tell(Listener listener) {
    notices().forEach(listener::notice);
    warnings().forEach(listener::warning);
  }

  @Override
  public synchronized void notice(String message) {
    notices.add(message);
    next.detail(message);
  }

  @Override
  public synchronized void warning(Warning warning) {
    warnings.add(warning);
    next.detail(warning.toString());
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
