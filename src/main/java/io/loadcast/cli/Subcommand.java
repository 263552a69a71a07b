package io.loadcast.cli;

import io.loadcast.cli.terminal.Progress.Verbosity;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * One of the {@link Commands}. Its fields are its options.
 *
 * <p>Before it runs, the files given to {@code --out}, {@code --save} and {@code --report} are
 * checked: each can be written, and none is a file that another argument names.
 */
abstract class Subcommand {
  @Mixin private General general;

  /** The options of every command. */
  static final class General {
    @Option(
        names = {"-q", "--quiet"},
        description = "Say nothing on standard error but failures and warnings.")
    private boolean quiet;

    @Option(
        names = "--strict",
        description = "End with status 4 if there was a warning. Results are still written.")
    private boolean strict;

    @Option(
        names = {"-v", "--verbose"},
        description = "Say more, such as each series's own notices.")
    private boolean verbose;

    @Option(
        names = {"-h", "--help"},
        usageHelp = true,
        description = "Show this help.")
    boolean help;
  }

  /** What its help opens with: whole command lines, and comments that start with {@code #}. */
  abstract List<String> examples();

  /** Does the work. Bad input is reported by throwing an {@code InputException}. */
  abstract void run(Session session);

  /** Whether other machines write {@code --out}, so that it cannot be checked here. */
  boolean isWrittenElsewhere() {
    return false;
  }

  final boolean isStrict() {
    return general.strict;
  }

  final Verbosity verbosity() {
    if (general.verbose) {
      return Verbosity.VERBOSE;
    }
    return general.quiet ? Verbosity.QUIET : Verbosity.NORMAL;
  }
}
