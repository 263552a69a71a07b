package io.loadcast.cli.terminal;

import io.loadcast.core.Internal;
import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What one output stream can show.
 *
 * <p>Java cannot ask whether a single stream is a terminal, nor how wide it is. So a launcher may
 * say: {@code -Dloadcast.terminal=out,err} lists the streams that are, and {@code
 * -Dloadcast.columns=120} gives the width.
 *
 * @param interactive whether a person is watching it, as opposed to a pipe or a file
 * @param unicode whether it can draw lines and dots beyond ASCII
 */
@Internal
public record Terminal(boolean interactive, boolean colour, boolean unicode, int columns) {
  /** A pipe or a file. */
  public static final Terminal PLAIN = new Terminal(false, false, false, Integer.MAX_VALUE);

  private static final int USUAL_COLUMNS = 80;
  private static final int FEWEST_COLUMNS = 20;

  /** This process's standard output. */
  public static Terminal ofStandardOutput() {
    return detect("out", () -> isTerminal(1), System.getenv(), System.getProperties());
  }

  /** This process's standard error. */
  public static Terminal ofStandardError() {
    return detect("err", () -> isTerminal(2), System.getenv(), System.getProperties());
  }

  static Terminal detect(
      String stream,
      BooleanSupplier probe,
      Map<String, String> environment,
      Properties properties) {
    String told = properties.getProperty("loadcast.terminal");
    boolean interactive = told == null ? probe.getAsBoolean() : told.contains(stream);
    if (!interactive || "dumb".equals(environment.get("TERM"))) {
      return PLAIN;
    }
    // The old Windows console prints escape codes as they are; its successors name themselves.
    boolean hasEscapes =
        !properties.getProperty("os.name", "").startsWith("Windows")
            || environment.containsKey("WT_SESSION")
            || environment.containsKey("TERM");
    String encoding = properties.getProperty("native.encoding", "").toUpperCase(Locale.ROOT);
    return new Terminal(
        true,
        hasEscapes && environment.getOrDefault("NO_COLOR", "").isEmpty(),
        encoding.equals("UTF-8"),
        columns(properties.getProperty("loadcast.columns", environment.get("COLUMNS"))));
  }

  private static int columns(@Nullable String given) {
    String text = Objects.requireNonNullElse(given, "").strip();
    return text.matches("[1-9]\\d{0,3}")
        ? Math.max(FEWEST_COLUMNS, Integer.parseInt(text))
        : USUAL_COLUMNS;
  }

  private static boolean isTerminal(int descriptor) {
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  /** From Java 22 to 24 there is a console even in a pipe, and a new method tells them apart. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** The text in a style, where there is colour. */
  public String paint(Style style, String text) {
    return colour && !text.isEmpty() ? "\033[" + style.code + "m" + text + "\033[0m" : text;
  }

  /** Looks that read on light and dark backgrounds alike. */
  public enum Style {
    STRONG("1"),
    FAINT("2"),
    ACCENT("36"),
    ERROR("1;31");

    private final String code;

    Style(String code) {
      this.code = code;
    }
  }
}
