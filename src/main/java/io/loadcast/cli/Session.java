package io.loadcast.cli;

import io.loadcast.cli.terminal.Progress;
import io.loadcast.cli.terminal.Progress.Verbosity;
import io.loadcast.cli.terminal.Terminal;
import io.loadcast.core.Listener;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One run's streams: results go to standard output, and all that it hears to standard error. */
final class Session implements Listener {
  private final StandardOutput results;
  private final PrintWriter out;
  private final Terminal terminal;
  private final PrintWriter err;
  private final Terminal errTerminal;
  private final Messages heard = new Messages();
  private final Map<String, String> failures = new LinkedHashMap<>();
  private Verbosity verbosity = Verbosity.NORMAL;
  private boolean strict;
  private volatile Progress progress;

  Session(Writer out, Terminal terminal, Writer err, Terminal errTerminal) {
    this.results = new StandardOutput(out);
    this.out = new PrintWriter(results);
    this.terminal = terminal;
    this.err = new PrintWriter(err);
    this.errTerminal = errTerminal;
    this.progress = new Progress(this.err, errTerminal, verbosity);
  }

  /** Takes the choice of {@code --quiet} or {@code --verbose}, before any work begins. */
  void begin(Verbosity chosen, boolean warningsCount) {
    strict = warningsCount;
    verbosity = chosen;
    progress = new Progress(err, errTerminal, chosen);
  }

  /** Lets the run go on to write its files after a reader such as {@code head} has left. */
  void outliveReader() {
    results.outliveReader();
  }

  boolean isVerbose() {
    return verbosity == Verbosity.VERBOSE;
  }

  /** Standard output, with the progress bar out of its way. A write that fails ends the run. */
  PrintWriter out() {
    progress.clear();
    return out;
  }

  /** What standard output can show. */
  Terminal terminal() {
    return terminal;
  }

  @Override
  public void notice(String message) {
    String text = Flags.reword(message);
    heard.notice(text);
    progress.notice(text);
  }

  @Override
  public synchronized void warning(Warning warning) {
    Warning worded = new Warning(warning.code(), Flags.reword(warning.message()));
    if (!heard.warnings().contains(worded)) {
      heard.warning(worded);
      progress.warning(worded);
    }
  }

  @Override
  public void detail(String message) {
    progress.detail(Flags.reword(message));
  }

  @Override
  public void progress(String activity, long done, long total) {
    progress.progress(activity, done, total);
  }

  /** Says what the run has done, such as writing a file, which is no notice about its results. */
  void tell(String message) {
    progress.notice(message);
  }

  /** Shows a failure, however quiet the run is. */
  void error(String message) {
    progress.error(Flags.reword(message));
  }

  /** The run's status becomes 3. */
  @Override
  public void failed(String name, String reason) {
    String prefix = name + ": ";
    String cause =
        Flags.reword(reason.startsWith(prefix) ? reason.substring(prefix.length()) : reason);
    if (!cause.equals(failures.put(name, cause))) {
      error(name + " failed: " + cause);
    }
  }

  /** Every notice and warning so far, for the report. */
  Messages heard() {
    return heard;
  }

  Map<String, String> failures() {
    return Collections.unmodifiableMap(failures);
  }

  /** Takes the progress bar away for good. */
  void endProgress() {
    progress.close();
  }

  void finish() {
    endProgress();
    out.flush();
  }

  int status() {
    List<Warning> warnings = heard.warnings();
    if (!failures.isEmpty()
        || warnings.stream().anyMatch(w -> w.code() == Warning.Code.PARTIAL_TOTAL)) {
      return Failures.PARTLY_DONE;
    }
    return strict && !warnings.isEmpty() ? Failures.WARNED : Failures.DONE;
  }
}
