package io.loadcast.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.testing.Feeders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on a fleet. */
class ManySeriesTest {
  @TempDir Path folder;

  @SafeVarargs
  private Path data(List<String>... rows) {
    return Feeders.write(folder.resolve("fleet.csv"), rows);
  }

  private static Cli run(String command, Path data, Object... more) {
    return Cli.run(
        Stream.concat(
                Stream.of(command, data, "--series", "series", "--model", "grnn"), Stream.of(more))
            .toArray());
  }

  private static List<Map<String, String>> of(String series, List<Map<String, String>> rows) {
    return rows.stream().filter(row -> row.get("series").equals(series)).toList();
  }

  private static List<String> names(Cli run) {
    return run.rows().stream().map(row -> row.get("series")).distinct().toList();
  }

  @Test
  void aForecastDoesNotDependOnCompanyRowOrderOrThreads() {
    Cli fleet = run("forecast", data(Feeders.three()), "--total", "all", "--threads", 3);
    assertEquals(List.of("east", "north", "west", "all"), names(fleet), fleet.err());
    List<String> shuffled = Feeders.three();
    Collections.shuffle(shuffled, new Random(1));
    assertEquals(
        fleet.out(), run("forecast", data(shuffled), "--total", "all", "--threads", 1).out());
    assertEquals(
        of("north", fleet.rows()), run("forecast", data(Feeders.rows("north", 30, 200))).rows());
  }

  @Test
  void badSeriesAreNamedAndTheRestAreUnchanged() {
    String sound = run("forecast", data(Feeders.three()), "--total", "all").out();
    List<String> bad = List.of("2018-01-01,dead,,3", "2018-01-02,dead,,4", "2018-07-19,new,5,4");
    Cli run = run("forecast", data(bad, Feeders.three()), "--total", "all");
    assertEquals(3, run.status(), run.err());
    assertEquals(sound, run.out());
    assertTrue(
        run.err().contains("dead failed: ") && run.err().contains("new failed: "), run.err());
    assertTrue(run.err().contains("all leaves out dead, new"), run.err());
    assertEquals(2, run("forecast", data(bad)).status());
  }

  @Test
  void severalTargetsAreAFleet() {
    Cli run =
        Cli.ok(
            "forecast",
            "datasets/taipower-monthly.csv",
            "--target",
            "avg_load_kw,peak_load_kw",
            "--model",
            "naive");
    assertEquals(List.of("avg_load_kw", "peak_load_kw"), names(run));
  }

  @Test
  void oneZipServesTheWholeFleetOrAFewOfIt() {
    Path data = data(Feeders.three());
    Path zip = folder.resolve("fleet.zip");
    Cli direct = run("forecast", data, "--total", "all");
    assertEquals(0, run("train", data, "--total", "all", "--out", zip).status());
    assertEquals(direct.out(), Cli.ok("predict", zip, data).out());
    assertEquals(of("west", direct.rows()), Cli.ok("predict", zip, data, "--only", "west").rows());
    Cli.refused("Did you mean west?", "predict", zip, data, "--only", "wset");
    assertTrue(Cli.ok("inspect", zip).out().contains("2018-01-31"));
    assertTrue(Cli.ok("inspect", zip, "--only", "north").out().contains("north: Model"));

    Cli few =
        Cli.run("predict", zip, data(Feeders.rows("east", 0, 200), Feeders.rows("south", 0, 200)));
    assertEquals(3, few.status());
    assertEquals(of("east", direct.rows()), few.rows());
    assertTrue(
        few.err().contains("south failed") && few.err().contains("all is left out"), few.err());
  }

  @Test
  void retrainingTakesInANewSeriesAndNamesOneThatIsGone() {
    Path old = folder.resolve("old.zip");
    Path zip = folder.resolve("new.zip");
    run("train", data(Feeders.three()), "--horizon", 2, "--out", old);
    Path data =
        data(
            Feeders.rows("east", 0, 210),
            Feeders.rows("north", 30, 210),
            Feeders.rows("south", 0, 210));
    Cli run = Cli.ok("train", data, "--from-model", old, "--out", zip);
    assertTrue(
        run.err().contains("south: The earlier zip has no model")
            && run.err().contains("leaves out west"),
        run.err());
    assertEquals(
        of("south", run("forecast", data, "--horizon", 2).rows()),
        of("south", Cli.ok("predict", zip, data).rows()));
  }

  @Test
  void aBacktestScoresEachSeriesAndTheTotalAddsUp() throws IOException {
    Path out = folder.resolve("b.csv");
    Cli run =
        run(
            "backtest",
            data(Feeders.three()),
            "--from",
            "2018-07-01",
            "--total",
            "all",
            "--out",
            out,
            "--format",
            "csv");
    assertEquals(List.of("east", "north", "west", "all", "(all)"), names(run), run.err());
    assertEquals("57", run.rows().get(4).get("points"));
    String worst =
        run.rows().stream()
            .limit(3)
            .max(Comparator.comparingDouble(row -> Double.parseDouble(row.get("mape"))))
            .orElseThrow()
            .get("series");
    assertTrue(run.err().contains("Worst series for grnn, by MAPE: " + worst), run.err());
    List<Map<String, String>> rows = Cli.rows(Files.readString(out));
    assertEquals(19, of("all", rows).size());
    for (int i = 0; i < 19; i++) {
      for (String column : List.of("forecast", "actual")) {
        double sum = 0;
        for (String series : List.of("east", "north", "west")) {
          sum += Double.parseDouble(of(series, rows).get(i).get(column));
        }
        assertEquals(sum, Double.parseDouble(of("all", rows).get(i).get(column)));
      }
    }
  }

  @Test
  void aTotalCannotTakeASeriessName() {
    Cli.refused(
        "already has this name",
        "forecast",
        data(Feeders.three()),
        "--series",
        "series",
        "--total",
        "east");
  }
}
