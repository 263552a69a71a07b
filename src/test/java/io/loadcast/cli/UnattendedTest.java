package io.loadcast.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Synthetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Warnings, verdicts and the user's own judgement, as the command line gives them. */
class UnattendedTest {
  private static final LoadSeries DAYS = Synthetic.load(Step.days(1), 120, 0, 1);

  @TempDir Path folder;

  private Path file(String name, IntToDoubleFunction factor) throws IOException {
    StringBuilder text = new StringBuilder("time,load\n");
    IntStream.range(0, DAYS.size())
        .forEach(
            i ->
                text.append(
                    DAYS.grid().format(i) + "," + DAYS.load(i) * factor.applyAsDouble(i) + "\n"));
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aWarningComesOnceEvenWhenQuietAndStrictMakesItStatusFour() throws IOException {
    Path page = folder.resolve("page.html");
    Cli run =
        Cli.run(
            Cli.words(
                "forecast --set members=1 --strict --quiet --report",
                page,
                file("spike.csv", i -> i == 115 ? 40 : 1)));
    assertEquals(4, run.status());
    assertEquals(7, run.rows().size());
    assertEquals(1, run.err().lines().count(), run.err());
    assertTrue(run.err().startsWith("warning: [spike] At 2018-04-26"), run.err());
    assertEquals(
        1,
        Pattern.compile("At 2018-04-26, the load")
            .matcher(Files.readString(page))
            .results()
            .count());
    Cli.ok(Cli.words("forecast --set members=1 --strict", file("sound.csv", i -> 1)));
  }

  @Test
  void cleanGivesTheVerdictsThatInspectLists() throws IOException {
    Path data = file("faults.csv", i -> i == 70 ? 40 : i >= 100 ? 1000 : 1);
    List<Map<String, String>> rows =
        Cli.ok("clean", data, "--quality", "--exclude", "2018-02").rows();
    assertEquals(
        List.of("rescaled", "excluded", "excluded", "rescaled", "spike", "unit-change", "ok"),
        IntStream.of(30, 31, 58, 59, 70, 100, 101)
            .mapToObj(i -> rows.get(i).get("quality"))
            .toList());
    String listed = Cli.ok("inspect", data, "--format", "csv").out();
    assertTrue(
        listed.contains("2018-03-12,2018-03-12,spike")
            && listed.contains("2018-04-11,2018-04-11,unit-change"),
        listed);
  }

  @Test
  void aZipKeepsExclusionsAndBoundsAndShowsItsReadingOptions() throws IOException {
    Path data = file("closed.csv", i -> i >= 113 ? 0.8 : 1);
    Path zip = folder.resolve("model.zip");
    Cli.ok(
        Cli.words(
            "train --model naive --zone Europe/Oslo --exclude 2018-04-24..2018-04-30 --floor 900 --ceiling 1040 --out",
            zip,
            data));
    List<Map<String, String>> rows = Cli.ok("predict", zip, data).rows();
    for (int lead = 0; lead < 7; lead++) {
      assertEquals(
          Math.max(900, Math.min(1040, DAYS.load(106 + lead))),
          Double.parseDouble(rows.get(lead).get("forecast")),
          1e-9);
      assertTrue(
          Double.parseDouble(rows.get(lead).get("lower_95")) >= 900
              && Double.parseDouble(rows.get(lead).get("upper_95")) <= 1040);
    }
    String shown = Cli.ok("inspect", zip).out();
    assertTrue(shown.contains("2018-04-24..2018-04-30") && shown.contains("Europe/Oslo"), shown);
    Cli.refused(
        "--exclude 2018-05..2018-04: it ends before",
        "forecast",
        data,
        "--exclude",
        "2018-05..2018-04");
    Cli.refused("--floor and --ceiling", "forecast", data, "--floor", 5, "--ceiling", 1);
    Cli.refused("30000 steps", "forecast", data, "--horizon", 100_000);
  }
}
