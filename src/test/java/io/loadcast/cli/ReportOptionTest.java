package io.loadcast.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** That each command hands its results to the report. The report's own tests look at the pages. */
class ReportOptionTest {
  private static final String HOURLY = "datasets/synthetic-hourly.csv";

  @TempDir Path folder;

  private void assertPage(String title, String words, Object... command) throws IOException {
    Path page = folder.resolve("page.html");
    Cli.ok(Stream.concat(Stream.of(command), Stream.of("--quiet", "--report", page)).toArray());
    String html = Files.readString(page);
    assertTrue(html.contains("<title>" + title + "</title>"), title);
    assertTrue(html.contains(words), words);
    assertFalse(
        html.contains(folder.toString()) || html.contains("datasets"),
        "A page must not give away its author's folders");
  }

  @Test
  void forecastPredictAndInspectAModel() throws IOException {
    Path zip = folder.resolve("town.zip");
    String title = "Load forecast: synthetic-hourly";
    assertPage(
        title, "on Wed 17 Jul 2024 at", "forecast", HOURLY, "--model", "naive", "--save", zip);
    assertPage(title, "town.zip, synthetic-hourly.csv", "predict", zip, HOURLY);
    assertPage("Model: town", "The naive model", "inspect", zip);
  }

  @Test
  void backtestAndInspectData() throws IOException {
    assertPage(
        "Backtest: synthetic-hourly",
        "unknown after each origin",
        "backtest",
        HOURLY,
        "--model",
        "naive",
        "--weather",
        "none");
    assertPage("Data: synthetic-hourly", "2,900 readings, with 1 gap", "inspect", HOURLY);
  }

  @Test
  void aFleetOpensEachSeries() throws IOException {
    String feeders = "datasets/synthetic-feeders.csv";
    assertPage(
        "Load forecast: all, the sum of 3 series",
        "#series-3",
        "forecast",
        feeders,
        "--model",
        "naive",
        "--total",
        "all");
    assertPage("Backtest: 3 series", "Median MAPE", "backtest", feeders, "--model", "naive,trend");
    assertPage("Data: 3 series", "#series-2", "inspect", feeders);
  }

  @Test
  void bench() throws IOException {
    assertPage(
        "Benchmarks: Devices against problem size",
        "<figure",
        "bench",
        "grnn-predict",
        "--sizes",
        "100,200",
        "--runs",
        1);
  }
}
