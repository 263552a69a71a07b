package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.core.Version;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** Turns whatever ended a run into a sentence and an exit status. */
final class Failures {
  static final int DONE = 0;
  static final int OUR_FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int PARTLY_DONE = 3;
  static final int WARNED = 4;

  /** What a shell reports after Ctrl-C. */
  static final int INTERRUPTED = 130;

  private static final int DEEPEST_CAUSE = 20;

  private Failures() {}

  static int report(Throwable failure, Session session) {
    session.endProgress();
    if (failure instanceof StandardOutput.Closed) {
      return session.status();
    }
    if (failure instanceof CancellationException) {
      session.error("Interrupted.");
      return INTERRUPTED;
    }
    if (failure instanceof InputException) {
      session.error(String.valueOf(failure.getMessage()));
      return BAD_INPUT;
    }
    if (cause(failure, OutOfMemoryError.class).isPresent()) {
      session.error(
          "Out of memory: Java may use "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB. Allow more, as with LOADCAST_OPTS=-Xmx8g, or ask for less: fewer --threads, a"
              + " shorter history or horizon, or a coarser step with --resample.");
      return BAD_INPUT;
    }
    if (failure instanceof UncheckedIOException) {
      session.error(
          "A file could not be read or written ("
              + failure.getMessage()
              + "). Check the disk and the permissions, and try again.");
      return BAD_INPUT;
    }
    session.error(fault(failure, session.isVerbose()));
    return OUR_FAULT;
  }

  private static String fault(Throwable failure, boolean verbose) {
    String opening = "This is a fault in Loadcast " + Version.current() + ", not in your data: ";
    if (!verbose) {
      List<Throwable> chain = causes(failure).toList();
      return opening
          + chain.get(chain.size() - 1)
          + ". Please report it, with what the same command prints under --verbose.";
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return opening + trace.toString().replace("\t", "  ").strip();
  }

  /** The first failure of a type, in this one or under it. */
  static <T extends Throwable> Optional<T> cause(Throwable failure, Class<T> type) {
    return causes(failure).filter(type::isInstance).map(type::cast).findFirst();
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(DEEPEST_CAUSE);
  }
}
