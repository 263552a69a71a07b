package io.loadcast.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.loadcast.cli.Cli;
import io.loadcast.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A reader written from docs/reference/model-format.md, in another language, gets our numbers. */
class NumpyReaderTest {
  private static final String DATA = "datasets/taipower-monthly.csv";

  @TempDir Path folder;

  @BeforeAll
  static void needsNumpy() throws InterruptedException {
    boolean present;
    try {
      present =
          ChildJvm.run(new ProcessBuilder("python3", "-c", "import numpy, scipy")).status() == 0;
    } catch (IOException noPython) {
      present = false;
    }
    assumeTrue(present, "Python with NumPy and SciPy is absent");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parallel --set members=2 --set hidden=3 --set depth=2", "rbf", "grnn"})
  void forecastsAndBandsAgree(String model) throws Exception {
    Path zip = folder.resolve("model.zip");
    String train = "train " + DATA + " --target avg_load_kw --set inputs=same-period --model ";
    Cli.ok(Cli.words(train + model, "--out", zip));
    ChildJvm.Ended python =
        ChildJvm.run(
            new ProcessBuilder("python3", "docs/reference/read_model.py", zip.toString(), DATA));
    assertEquals(0, python.status(), python.err());

    List<Map<String, String>> ours = Cli.ok("predict", zip, DATA).rows();
    List<Map<String, String>> theirs = Cli.rows(python.out());
    assertEquals(12, theirs.size());
    for (int lead = 0; lead < theirs.size(); lead++) {
      for (String column : List.of("forecast", "lower_80", "upper_80")) {
        double expected = Double.parseDouble(ours.get(lead).get(column));
        assertEquals(expected, Double.parseDouble(theirs.get(lead).get(column)), 1e-7 * expected);
      }
    }
  }
}
