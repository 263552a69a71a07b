package io.loadcast.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected figures come from an independent implementation in NumPy, or from the papers. */
class ReproduceCommandTest {
  private static final String PRINTED = Cli.ok("reproduce").out();

  /** The cells after a row's name. */
  private static List<String> row(String name) {
    String line = PRINTED.lines().filter(l -> l.startsWith(name + "  ")).findFirst().orElseThrow();
    return Arrays.asList(line.substring(name.length()).strip().split(" +"));
  }

  private static double ours(String name) {
    return Double.parseDouble(row(name).get(2));
  }

  @ParameterizedTest
  @CsvSource({
    "'12 pairs, 2002', 5.94, 6.20",
    "'24 pairs, 2002', 4.86, 4.79",
    "'36 pairs, 2002', 4.53, 4.44",
    "GRNN, 5.83, 6.28"
  })
  void theThesisIsNearTheReference(String name, String recomputed, double reference) {
    assertEquals(recomputed, row(name).get(1));
    assertEquals(reference, ours(name), 0.05);
  }

  @Test
  void theBaselinesAreNoWorseThanPrinted() {
    assertTrue(ours("BP") <= 6.97);
    assertTrue(ours("RBF, pseudo-inverse") <= 6.39);
    assertTrue(ours("RBF, gradient") <= 6.39);
  }

  @Test
  void correlationsAreThoseOfTheTrainingRows() {
    assertEquals(List.of("0.894", "0.964"), row("peak_load_kw"));
    assertEquals(List.of("0.814", "0.799"), row("max_temp_c"));
  }

  @Test
  void theTrendPapersCoefficientsAndSineAgreeToEveryDigit() {
    assertEquals("Every printed digit agrees.", String.join(" ", row("trend_coefficients")));
    assertEquals("Every printed digit agrees.", String.join(" ", row("trend_example_1")));
  }

  @Test
  void theJarsCopyOfTheDataIsTheSamples() throws IOException {
    assertEquals(
        Files.readAllLines(Path.of("datasets/taipower-monthly.csv")),
        Files.readAllLines(
            Path.of("src/main/resources/io/loadcast/cli/papers/taipower-monthly.csv")));
  }
}
