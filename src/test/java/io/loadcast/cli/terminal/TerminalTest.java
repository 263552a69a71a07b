package io.loadcast.cli.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.cli.terminal.Terminal.Style;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalTest {
  private static Terminal detect(
      boolean tty, Map<String, String> environment, Map<String, String> given) {
    Properties properties = new Properties();
    properties.put("native.encoding", "UTF-8");
    properties.putAll(given);
    return Terminal.detect("out", () -> tty, environment, properties);
  }

  @Test
  void aPipeAndADumbTerminalArePlain() {
    assertEquals(Terminal.PLAIN, detect(false, Map.of(), Map.of()));
    assertEquals(Terminal.PLAIN, detect(true, Map.of("TERM", "dumb"), Map.of()));
  }

  @Test
  void colourObeysNoColorUnlessItIsEmpty() {
    assertEquals("x", detect(true, Map.of("NO_COLOR", "1"), Map.of()).paint(Style.STRONG, "x"));
    assertEquals(
        "\033[1mx\033[0m", detect(true, Map.of("NO_COLOR", ""), Map.of()).paint(Style.STRONG, "x"));
  }

  @Test
  void theLauncherKnowsBestWhichStreamsAreWatched() {
    assertFalse(detect(true, Map.of(), Map.of("loadcast.terminal", "err")).interactive());
    assertTrue(detect(false, Map.of(), Map.of("loadcast.terminal", "out,err")).interactive());
  }

  @ParameterizedTest
  @CsvSource({"132,132", "3,20", "0,80", "wide,80", "99999999999,80"})
  void takesAnyWidthThatMakesSense(String given, int columns) {
    assertEquals(columns, detect(true, Map.of("COLUMNS", given), Map.of()).columns());
  }

  @Test
  void anOldWindowsConsoleGetsNeitherEscapesNorUnicode() {
    Map<String, String> windows = Map.of("os.name", "Windows 10", "native.encoding", "Cp1252");
    assertEquals(new Terminal(true, false, false, 80), detect(true, Map.of(), windows));
  }
}
