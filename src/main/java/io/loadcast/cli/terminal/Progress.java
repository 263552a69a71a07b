package io.loadcast.cli.terminal;

import io.loadcast.cli.terminal.Terminal.Style;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the user what is going on: each notice once, and on a terminal a bar with the time left for
 * anything that lasts. Any thread may call it.
 */
@Internal
public final class Progress implements Listener, AutoCloseable {
  private static final long QUIET_START_MILLIS = 500;
  private static final long REDRAW_MILLIS = 100;
  private static final long LEAST_PATIENCE_MILLIS = 3000;
  private static final int LONGEST_BAR = 30;
  private static final int SHORTEST_BAR = 8;

  /** How much to say. */
  public enum Verbosity {
    QUIET,
    NORMAL,
    VERBOSE
  }

  private final PrintWriter err;
  private final Terminal terminal;
  private final Verbosity verbosity;
  private final LongSupplier millis;
  private final Set<String> said = new HashSet<>();

  /** Unfinished activities, oldest first: the outermost of nested ones leads. */
  private final Map<String, Activity> running = new LinkedHashMap<>();

  private long nextDraw;
  private int drawnCells;

  /** Writes to standard error, whose abilities the terminal gives. */
  public Progress(PrintWriter err, Terminal terminal, Verbosity verbosity) {
    this(err, terminal, verbosity, () -> System.nanoTime() / 1_000_000);
  }

  Progress(PrintWriter err, Terminal terminal, Verbosity verbosity, LongSupplier millis) {
    this.err = err;
    this.terminal = terminal;
    this.verbosity = verbosity;
    this.millis = millis;
    this.nextDraw = millis.getAsLong() + QUIET_START_MILLIS;
  }

  @Override
  public synchronized void notice(String message) {
    if (verbosity != Verbosity.QUIET && said.add(message)) {
      say(fitted(message));
    }
  }

  /** A warning is shown however quiet the run is. */
  @Override
  public synchronized void warning(Warning warning) {
    say(fitted("warning: " + warning));
  }

  @Override
  public synchronized void detail(String message) {
    if (verbosity == Verbosity.VERBOSE) {
      say(terminal.paint(Style.FAINT, fitted(message)));
    }
  }

  /** A failure, which is shown however quiet the run is. */
  public synchronized void error(String message) {
    say(terminal.paint(Style.ERROR, fitted(message)));
  }

  @Override
  public synchronized void progress(String name, long done, long total) {
    if (!terminal.interactive() || verbosity == Verbosity.QUIET) {
      return;
    }
    long now = millis.getAsLong();
    if (done >= total) {
      running.remove(name);
    } else {
      running.compute(name, (key, old) -> Activity.after(old, name, done, total, now));
    }
    Activity shown =
        running.values().stream()
            .filter(a -> a.isMoving(now))
            .findFirst()
            .orElse(running.get(name));
    if (shown == null) {
      clear();
    } else if (now >= nextDraw) {
      nextDraw = now + REDRAW_MILLIS;
      draw(shown);
    }
  }

  /** Takes the bar off the screen. Call it before printing results. */
  public synchronized void clear() {
    if (drawnCells > 0) {
      err.print("\r" + " ".repeat(drawnCells) + "\r");
      err.flush();
      drawnCells = 0;
    }
  }

  /** Takes the bar away for good, even if threads that are being stopped still report. */
  @Override
  public synchronized void close() {
    nextDraw = Long.MAX_VALUE;
    // The terminal may have echoed ^C after the bar.
    drawnCells = drawnCells == 0 ? 0 : Math.min(drawnCells + 2, terminal.columns() - 1);
    clear();
  }

  /**
   * Breaks lines between words. A line with a word wider than the screen, a path say, stays whole.
   */
  private String fitted(String message) {
    int cells = terminal.columns() - 1;
    return Text.harmless(message)
        .lines()
        .flatMap(
            line ->
                Text.widestWord(line) > cells
                    ? Stream.of(line)
                    : Text.wrapped(line, cells).stream())
        .collect(Collectors.joining(System.lineSeparator()));
  }

  private void say(String line) {
    clear();
    err.println(line);
    err.flush();
  }

  private void draw(Activity activity) {
    // The last cell stays empty, since writing it makes some terminals wrap.
    int cells = terminal.columns() - 1;
    String figures = Text.cut(" " + activity.figures(), cells);
    String name = Text.cut(Text.oneLine(activity.name()), cells - figures.length());
    int room = Math.min(LONGEST_BAR, cells - Text.width(name) - figures.length() - 1);
    String bar = room < SHORTEST_BAR ? "" : " " + bar(room, activity.share());
    int used = Text.width(name) + (bar.isEmpty() ? 0 : room + 1) + figures.length();
    err.print("\r" + name + bar + figures + " ".repeat(Math.max(0, drawnCells - used)));
    err.flush();
    drawnCells = Math.max(drawnCells, used);
  }

  private String bar(int cells, double share) {
    int full = (int) (cells * share);
    return terminal.paint(Style.ACCENT, (terminal.unicode() ? "━" : "#").repeat(full))
        + terminal.paint(Style.FAINT, (terminal.unicode() ? "─" : "-").repeat(cells - full));
  }

  static String span(long seconds) {
    if (seconds < 60) {
      return seconds + " s";
    }
    return seconds < 3600
        ? String.format(Locale.ROOT, "%d min %02d s", seconds / 60, seconds % 60)
        : String.format(Locale.ROOT, "%d h %02d min", seconds / 3600, seconds / 60 % 60);
  }

  /** The first and the latest that was heard of a piece of work. */
  private record Activity(
      String name, long total, long firstDone, long firstHeard, long done, long lastHeard) {

    static Activity after(@Nullable Activity old, String name, long done, long total, long now) {
      // Threads may report a little out of order, so only a fall to the start is a new beginning.
      return old == null || old.total != total || (done < old.done && done <= 1)
          ? new Activity(name, total, done, now, done, now)
          : new Activity(name, total, old.firstDone, old.firstHeard, Math.max(done, old.done), now);
    }

    double share() {
      return Math.max(0, (double) done / total);
    }

    /** Work that stops early never reports its end, so a long silence counts as one. */
    boolean isMoving(long now) {
      return done > firstDone && now - lastHeard <= LEAST_PATIENCE_MILLIS + 3 * millisPerPart();
    }

    private double millisPerPart() {
      return (double) (lastHeard - firstHeard) / (done - firstDone);
    }

    String figures() {
      String count = done + "/" + total;
      return done > firstDone
          ? count + ", " + span((long) Math.ceil(millisPerPart() * (total - done) / 1000)) + " left"
          : count;
    }
  }
}
