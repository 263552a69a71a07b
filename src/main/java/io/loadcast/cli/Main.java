package io.loadcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loadcast.cli.terminal.Terminal;
import io.loadcast.core.Version;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;

/**
 * The entry point. It finds the command by itself, and gives picocli that one command alone:
 * modelling all of them would double the time that {@code --help} takes.
 */
public final class Main {
  private Main() {}

  /** Runs a command line, and exits with its status. */
  public static void main(String[] args) {
    Terminal err = Terminal.ofStandardError();
    Session session =
        new Session(
            writer(FileDescriptor.out),
            Terminal.ofStandardOutput(),
            writer(FileDescriptor.err),
            err);
    if (err.interactive()) {
      // Or Ctrl-C would leave the shell's prompt at the end of the progress bar.
      Runtime.getRuntime().addShutdownHook(new Thread(session::endProgress));
    }
    System.exit(run(List.of(args), session));
  }

  /** Runs a command line as if both streams were pipes, and returns its status. */
  public static int run(String[] args, Writer out, Writer err) {
    return run(List.of(args), new Session(out, Terminal.PLAIN, err, Terminal.PLAIN));
  }

  static int run(List<String> args, Session session) {
    try {
      dispatch(Arguments.expand(args), session);
      session.finish();
      return session.status();
    } catch (RuntimeException | Error e) {
      return Failures.report(e, session);
    }
  }

  private static void dispatch(Arguments arguments, Session session) {
    List<String> words = arguments.words();
    switch (words.isEmpty() ? "--help" : words.get(0)) {
      case "--version", "-V", "version" -> session.out().println("loadcast " + Version.current());
      case "--help", "-h", "help" -> {
        if (words.size() > 1 && !words.get(1).startsWith("-")) {
          new Invocation(Commands.named(words.get(1))).printHelp(session);
        } else {
          Commands.printOverview(session.out());
        }
      }
      default -> new Invocation(Commands.named(words.get(0))).run(arguments, session);
    }
  }

  /** Not {@code System.out}, which hides a failed write and may not be in UTF-8. */
  private static Writer writer(FileDescriptor stream) {
    return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8));
  }
}
