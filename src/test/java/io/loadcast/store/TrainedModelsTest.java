package io.loadcast.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.cli.Cli;
import io.loadcast.evaluate.Metrics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The zips in models/ are what their page says they are. */
class TrainedModelsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"taipower-thesis.zip", "taipower-default.zip"})
  void scoresAndRebuildsAsStated(String name) throws IOException {
    double[] forecast = forecast(Path.of("models", name));
    String actual = Files.readString(Path.of("datasets/taipower-2002.csv"));
    assertEquals(
        Double.parseDouble(onPage("`" + name + "` .* ([\\d.]+) \\|")),
        Metrics.of(forecast, column(Cli.rows(actual), "actual_avg_load_kw")).mape().orElseThrow(),
        0.0051);

    Path rebuilt = folder.resolve(name);
    Cli.ok(Cli.words(onPage("loadcast (train .* --out) models/" + name), rebuilt));
    assertArrayEquals(forecast, forecast(rebuilt), 1e-3 * forecast[0]);
  }

  private static String onPage(String pattern) throws IOException {
    String page = Files.readString(Path.of("models/README.md")).replace("\\\n", "");
    Matcher found = Pattern.compile(pattern).matcher(page);
    assertTrue(found.find(), pattern);
    return found.group(1);
  }

  private static double[] forecast(Path zip) {
    return column(Cli.ok("predict", zip, "datasets/taipower-monthly.csv").rows(), "forecast");
  }

  private static double[] column(List<Map<String, String>> rows, String name) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(name))).toArray();
  }
}
