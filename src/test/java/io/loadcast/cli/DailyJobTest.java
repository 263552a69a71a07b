package io.loadcast.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daily job from the command line, on synthetic load. */
class DailyJobTest {
  private static final String TOWN = "datasets/synthetic-hourly.csv";
  private static final String BID = " --model naive --for tomorrow --issue-at 2024-07-16T09:00";

  @TempDir Path folder;

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private Path file(String name, String header, int rows, IntFunction<String> row)
      throws IOException {
    return Files.write(
        folder.resolve(name),
        Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row)).toList());
  }

  @Test
  void tomorrowIsTheWholeLocalDayHoweverLateTheReadings() throws IOException {
    Instant start = Instant.parse("2024-09-20T22:00:00Z");
    IntFunction<String> row = i -> start.plusSeconds(3600L * i) + "," + (100 + i % 24 + i % 5);
    Path zip = folder.resolve("m.zip");
    Path data = file("a.csv", "time,load", 35 * 24 + 7, row);
    Cli.ok(
        Cli.words(
            "train --model naive --zone Europe/Berlin --for tomorrow --issue-at 09:00 --out",
            zip,
            data));
    Cli onTime = Cli.ok("predict", zip, data, "--strict");
    assertEquals(25, onTime.rows().size());
    assertEquals("2024-10-27T00:00+02:00", onTime.rows().get(0).get("time"));
    Cli late =
        Cli.ok(
            "predict",
            zip,
            file("b.csv", "time,load", 33 * 24, row),
            "--issue-at",
            "2024-10-26T09:00");
    assertEquals(25, late.rows().size());
    assertTrue(late.err().contains("[stale-readings]"), late.err());
    Cli.refused("is past", "predict", zip, data, "--for", "2024-10-01");
  }

  @Test
  void quantilesAreTheBandsBoundsAndASumIsNarrowerThanItsSteps() {
    List<Map<String, String>> steps =
        Cli.ok(Cli.words("forecast " + TOWN + BID + " --quantiles 0.9,0.1,0.3")).rows();
    for (Map<String, String> row : steps) {
      assertEquals(number(row, "lower_80"), number(row, "q10"), 1e-9);
      assertTrue(
          number(row, "q10") < number(row, "q30") && number(row, "q30") < number(row, "forecast"));
    }
    Map<String, String> day =
        Cli.ok(Cli.words("forecast " + TOWN + BID + " --aggregate 1d:sum")).rows().get(0);
    assertEquals("2024-07-17", day.get("time"));
    assertEquals(
        steps.stream().mapToDouble(row -> number(row, "forecast")).sum(),
        number(day, "forecast"),
        1e-6);
    assertTrue(
        number(day, "upper_95") < steps.stream().mapToDouble(row -> number(row, "upper_95")).sum());
    Cli.refused("no whole period", Cli.words("forecast " + TOWN + BID + " --aggregate 1w:max"));
  }

  @Test
  void aFleetAndItsTotalShareThePeriodAndTheirPartsAddUp() {
    List<Map<String, String>> rows =
        Cli.ok(
                Cli.words(
                    "forecast datasets/synthetic-feeders.csv --model naive --total all --for tomorrow --issue-at 09:00 --explain"))
            .rows();
    assertEquals(
        1,
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get("series"),
                    Collectors.mapping(row -> row.get("time"), Collectors.toList())))
            .values()
            .stream()
            .distinct()
            .count());
    for (Map<String, String> row : rows) {
      assertEquals(
          number(row, "forecast"),
          row.keySet().stream()
              .filter(key -> key.startsWith("part_"))
              .mapToDouble(key -> number(row, key))
              .sum(),
          1e-6);
    }
  }

  @Test
  void scoringABacktestsFileGivesItsMetrics() {
    Path issued = folder.resolve("issued.csv");
    Map<String, String> tested =
        Cli.ok(
                Cli.words(
                    "backtest "
                        + TOWN
                        + " --model naive --from 2024-07-08 --horizon 2d --step 1d --format csv --out",
                    issued))
            .rows()
            .get(0);
    Map<String, String> scored = Cli.ok("score", issued, TOWN).rows().get(0);
    for (String column : List.of("points", "mape", "mase", "coverage_80", "pinball_95")) {
      assertEquals(number(tested, column), number(scored, column), 1e-9, column);
    }
  }

  @Test
  void aModelWarnsOfAnUnseenWordAndOfAbsentWeather() throws IOException {
    LocalDate start = LocalDate.of(2023, 1, 1);
    IntFunction<String> load =
        i -> start.plusDays(i) + "," + (i < 120 ? "" + (100 + 20 * (i % 3) + i % 7) : "");
    IntFunction<String> row =
        i ->
            load.apply(i)
                + ","
                + (i == 122 ? "triple" : List.of("idle", "single", "double").get(i % 3));
    Path zip = folder.resolve("m.zip");
    Path weather =
        file("w.csv", "time,temperature", 127, i -> start.plusDays(i) + "," + (10 + i % 11));
    Path data = file("a.csv", "time,load,shift", 127, row);
    Cli.ok(
        Cli.words(
            "train --model grnn --drivers shift,temperature --join", weather, "--out", zip, data));
    String said = Cli.ok("predict", zip, data, "--join", weather).err();
    assertTrue(said.contains("[unseen-category] At 2023-05-03, shift is \"triple\""), said);
    assertTrue(Cli.ok("predict", zip, data).err().contains("[no-weather]"));
    Cli.refused("absent.csv", "predict", zip, data, "--join", folder.resolve("absent.csv"));
  }

  @Test
  void aWorkbookHoldsRoundedNumbersAndTextThatIsNoFormula() throws IOException {
    Path data =
        file(
            "a.csv",
            "time,series,load",
            60,
            i ->
                LocalDate.of(2023, 1, 1).plusDays(i / 2)
                    + (i % 2 == 0 ? ",=1+1," : ",b,")
                    + (10.26 + i % 7));
    Path book = folder.resolve("bid.xlsx");
    Cli.ok(Cli.words("forecast --model naive --round 1 --out", book, data));
    try (ReadableWorkbook read = new ReadableWorkbook(book.toFile())) {
      Row first = read.getFirstSheet().read().get(1);
      assertEquals(CellType.STRING, first.getCell(0).getType());
      assertEquals("=1+1", first.getCell(0).asString());
      assertEquals(0.3, first.getCell(2).asNumber().doubleValue() % 1, 1e-9);
    }
  }

  @Test
  void aFleetReconciledByMinTIsExplained() {
    List<Map<String, String>> rows =
        Cli.ok(
                Cli.words(
                    "forecast datasets/synthetic-feeders.csv --series series --model naive --total all --reconcile mint --for tomorrow --explain"))
            .rows();
    assertEquals("all", rows.get(rows.size() - 1).get("series"));
    for (Map<String, String> row : rows) {
      double parts =
          row.keySet().stream()
              .filter(key -> key.startsWith("part_"))
              .mapToDouble(key -> number(row, key))
              .sum();
      assertEquals(number(row, "forecast"), parts, 1e-6);
    }
  }
}
