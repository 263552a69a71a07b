package io.loadcast.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.cli.terminal.Terminal;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on one series, from file to result. */
class OneSeriesTest {
  private static final String MONTHLY = "datasets/taipower-monthly.csv --target avg_load_kw";

  @TempDir Path folder;

  /** Runs a line in which a word that starts with a slash is a file of this test. */
  private Cli ok(String line) {
    return Cli.ok(words(line));
  }

  private Object[] words(String line) {
    return Arrays.stream(line.split(" ", -1))
        .map(word -> word.startsWith("/") ? folder + word : word)
        .toArray();
  }

  @Test
  void aPipeGetsTheSameCsvAsAFile() throws IOException {
    Cli piped = ok("forecast " + MONTHLY + " --model naive");
    assertEquals(
        "time,forecast,lower_80,upper_80,lower_95,upper_95",
        piped.out().lines().findFirst().orElseThrow());
    assertEquals(12, piped.rows().size());
    assertEquals("2002-01", piped.rows().get(0).get("time"));
    Cli quiet = ok("forecast " + MONTHLY + " --model naive --quiet --out /f.csv");
    assertEquals("", quiet.out() + quiet.err());
    assertEquals(piped.out(), Files.readString(folder.resolve("f.csv")));
  }

  @Test
  void levelsNameTheirColumnsInJson() {
    String json =
        ok("forecast " + MONTHLY + " --model naive --horizon 1 --levels 99.5 --format json").out();
    assertTrue(
        json.matches(
            "(?s)\\[\\s+\\{\"time\": \"2002-01\", \"forecast\": \\d+, \"lower_99.5\": [\\d.]+, \"upper_99.5\": [\\d.]+}\\s+]\\s"),
        json);
  }

  @Test
  void onlyATerminalGetsAChart() {
    StringWriter out = new StringWriter();
    Session session =
        new Session(out, new Terminal(true, false, true, 80), new StringWriter(), Terminal.PLAIN);
    assertEquals(
        0, Main.run(List.of(("forecast " + MONTHLY + " --model naive").split(" ", -1)), session));
    assertTrue(out.toString().contains("┤") && out.toString().contains("lower_80"), out.toString());
    assertFalse(ok("forecast " + MONTHLY + " --model naive --format table").out().contains("┤"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "grnn", "grey"})
  void trainThenPredictEqualsForecastWithNoOptionRepeated(String model) throws IOException {
    String options = MONTHLY + " --model " + model + " --horizon 6 --seed 3";
    String direct = ok("forecast " + options).out();
    ok("train " + options + " --out /m.zip");
    assertEquals(direct, ok("predict /m.zip datasets/taipower-monthly.csv").out());
    assertEquals(direct, ok("forecast " + options + " --save /s.zip").out());
    assertEquals(-1, Files.mismatch(folder.resolve("m.zip"), folder.resolve("s.zip")));
    assertTrue(
        direct.startsWith(ok("predict /m.zip datasets/taipower-monthly.csv --horizon 2").out()));
    Cli.refused(
        "trained for 6 steps", words("predict /m.zip datasets/taipower-monthly.csv --horizon 7"));
    assertTrue(ok("inspect /m.zip").out().contains("1998-01 to 2001-12"));
  }

  @Test
  void trainingGoesOnFromAnEarlierModelWithItsSettings() throws IOException {
    Files.write(
        folder.resolve("old.csv"),
        Files.readAllLines(Path.of("datasets/taipower-monthly.csv")).subList(0, 43));
    ok("train /old.csv --target avg_load_kw --model grnn --horizon 3 --out /old.zip");
    String again = "train datasets/taipower-monthly.csv --from-model /old.zip --out /new.zip";
    ok(again + " --model grnn --horizon 3");
    assertTrue(ok("inspect /new.zip").out().contains("1998-01 to 2001-12"));
    assertEquals(3, ok("predict /new.zip datasets/taipower-monthly.csv").rows().size());
    Cli.refused("--horizon 4 differs", words(again + " --horizon 4"));
    Cli.refused("--model naive differs", words(again + " --model naive"));
  }

  @Test
  void aBacktestWritesItsForecastsAndPrintsItsMetrics() throws IOException {
    Cli run =
        ok(
            "backtest "
                + MONTHLY
                + " --model naive,trend --set window=5 --from 2001-01 --horizon 5 --out /b.csv --format csv");
    String csv = Files.readString(folder.resolve("b.csv"));
    assertTrue(
        csv.startsWith(
            "model,origin,time,lead,actual,forecast,lower_80,upper_80,lower_95,upper_95\nnaive,2000-12,2001-01,1,"),
        csv);
    List<Map<String, String>> rows = Cli.rows(csv);
    assertEquals(24, rows.size());
    double mape =
        rows.stream()
            .limit(12)
            .mapToDouble(
                row ->
                    100
                        * Math.abs(
                            Double.parseDouble(row.get("forecast"))
                                    / Double.parseDouble(row.get("actual"))
                                - 1))
            .average()
            .orElseThrow();
    assertEquals(mape, Double.parseDouble(run.rows().get(0).get("mape")), 1e-9);
    assertEquals("actual", run.rows().get(1).get("weather"));
    assertTrue(
        run.rows()
            .get(1)
            .keySet()
            .containsAll(List.of("mase", "coverage_80", "width_95", "pinball_95")));
    assertEquals(
        6,
        ok("backtest " + MONTHLY + " --model naive --horizon 5 --by-lead --format csv")
            .rows()
            .size());
  }

  @Test
  void aZeroActualMakesMapeSaySo() throws IOException {
    Files.write(
        folder.resolve("z.csv"),
        IntStream.range(0, 30)
            .mapToObj(i -> i == 0 ? "time,load" : (1990 + i) + "," + i % 4)
            .toList());
    Cli run = ok("backtest /z.csv --model naive --weather none");
    assertTrue(
        run.out().contains("undefined") && run.out().contains("no future weather"), run.out());
    assertTrue(run.err().contains("MAPE is undefined"), run.err());
  }

  @Test
  void aFailedRunLeavesTheEarlierFile() throws IOException {
    Path out = Files.writeString(folder.resolve("f.csv"), "earlier");
    assertEquals(2, Cli.run(words("backtest " + MONTHLY + " --from 2030 --out /f.csv")).status());
    assertEquals("earlier", Files.readString(out));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(out), files.toList());
    }
  }
}
