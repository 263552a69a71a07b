package io.loadcast.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.InputException;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layouts and steps that take whole days of rows to show. Each reading is its own number. */
class WholeDaysTest {
  private static final ReadOptions PLAIN = ReadOptions.defaults();
  private static final ReadOptions NEW_YORK = PLAIN.withZone(ZoneId.of("America/New_York"));

  @TempDir Path folder;

  private LoadSeries read(String text, ReadOptions options) throws IOException {
    return LoadFiles.read(Files.writeString(folder.resolve("in.csv"), text), options);
  }

  private String refusal(String text, ReadOptions options) {
    return assertThrows(InputException.class, () -> read(text, options)).getMessage();
  }

  private static String joined(int from, int to, IntFunction<Object> cell, String between) {
    return IntStream.range(from, to)
        .mapToObj(i -> cell.apply(i).toString())
        .collect(Collectors.joining(between));
  }

  private static String numbers(int from, int to) {
    return joined(from, to, i -> i, ",");
  }

  private static void assertCounts(String first, int count, LoadSeries series) {
    assertEquals(first, series.grid().format(0));
    assertArrayEquals(IntStream.range(0, count).asDoubleStream().toArray(), series.loads());
  }

  @ParameterizedTest
  @CsvSource({
    "h%d,1",
    "HE%02d,1",
    "%d,1",
    "%d,0",
    "Hour %d,1",
    "%02d:00,0",
    "%d:00,1",
    "T%02d00,0",
    "T%02d00,1",
    "kWh %02d:00,1",
    "%d時,0"
  })
  void aRowADay(String format, int firstHour) throws IOException {
    String header = "Date,Total," + joined(firstHour, firstHour + 24, format::formatted, ",");
    String rows = "\n2024-01-01,276," + numbers(0, 24) + "\n2024-01-02,852," + numbers(24, 48);
    assertCounts("2024-01-01T00:00", 48, read(header + rows, PLAIN));
  }

  @Test
  void aRowADayWithNoHeader() throws IOException {
    LoadSeries series =
        read("2024-01-01," + numbers(0, 48) + "\n2024-01-02," + numbers(48, 96), PLAIN);
    assertCounts("2024-01-01T00:00", 96, series);
    assertEquals(Step.minutes(30), series.step());
  }

  @Test
  void twentyFourZonesAreNotHours() {
    String table = "Date," + joined(1, 25, i -> "zone" + i, ",") + "\n2024-01-01," + numbers(0, 24);
    assertTrue(refusal(table, PLAIN).contains("withTargets()"));
    String meters =
        "Time,"
            + numbers(1, 25)
            + joined(0, 3, i -> "\n2024-01-01 0" + i + ":00," + numbers(0, 24), "");
    assertTrue(refusal(meters, PLAIN).contains("withTargets()"));
  }

  @Test
  void aRowADayThroughClockChanges() throws IOException {
    String header = "year,month,day," + joined(1, 26, i -> "h" + i, ",");
    String autumn = "\n2023,11,4," + numbers(0, 24) + ",\n2023,11,5," + numbers(24, 49);
    assertCounts("2023-11-04T00:00-04:00", 49, read(header + autumn, NEW_YORK));
    assertTrue(refusal(header + autumn, PLAIN).contains("pass withZone()"));
    for (String spring :
        List.of("0,1,," + numbers(2, 23), "0,," + numbers(1, 23), numbers(0, 23) + ",")) {
      String rows = "\n2023,3,12," + spring + ",\n2023,3,13," + numbers(23, 47) + ",0";
      assertCounts("2023-03-12T00:00-05:00", 47, read(header + rows, NEW_YORK));
    }
  }

  @Test
  void hoursAreKnownByTheirValues() throws IOException {
    String rows =
        joined(0, 48, i -> "2024-01-0" + (1 + i / 24) + "," + (1 + i % 24) + "," + i, "\n");
    assertCounts("2024-01-01T00:00", 48, read(rows, PLAIN));
    assertCounts("2024-01-01T00:00", 48, read("a,b,c\n" + rows, PLAIN.withTime("a")));
  }

  @Test
  void aLoadThatLooksLikeDatesIsStillTheLoad() throws IOException {
    LoadSeries series = read("Year,Real-time demand\n2022,45000\n2023,45100", PLAIN);
    assertEquals("2022", series.grid().format(0));
    assertArrayEquals(new double[] {45_000, 45_100}, series.loads());
  }

  @Test
  void aZoneNamedWestIsNoTimeZone() throws IOException {
    assertCounts(
        "2024-01-01T00:00",
        2,
        read("time,zone,load\n2024-01-01 00:00,WEST,0\n2024-01-01 01:00,WEST,1", PLAIN));
  }

  @Test
  void rowsBetweenTheReadingsDoNotSetTheStep() throws IOException {
    LocalDateTime start = LocalDateTime.of(2024, 1, 1, 0, 0);
    String rows =
        joined(
            0, 96, i -> start.plusMinutes(15L * i) + "," + (i % 2 == 0 ? i / 2 : "") + ",7", "\n");
    assertCounts("2024-01-01T00:00", 48, read("time,load,forecast\n" + rows, PLAIN));
  }

  @ParameterizedTest
  @CsvSource({"START,0", "END,1"})
  void aStepThatChangesMustBeResampled(ReadOptions.Label label, int late) throws IOException {
    LocalDateTime start = LocalDateTime.of(2024, 1, 1, 0, 0);
    String table =
        "time,load\n"
            + joined(0, 48, i -> start.plusHours(i + late) + "," + i, "\n")
            + "\n"
            + joined(
                192, 384, i -> start.plusMinutes(15L * (i + late)) + "," + (i / 4) / 4.0, "\n");
    assertTrue(
        refusal(table, PLAIN)
            .contains("from 1h to 15min. Bring all to one step with withResampling(1h"));
    assertCounts(
        "2024-01-01T00:00", 96, read(table, PLAIN.withLabel(label).withResampling("1h:sum")));
  }

  @Test
  void resampledDaysAreLocalDays() throws IOException {
    Instant start = Instant.parse("2023-11-04T00:00:00Z");
    String table =
        "time,load\n" + joined(0, 24 * 4, i -> start.plusSeconds(3600L * i) + ",1", "\n");
    LoadSeries days = read(table, NEW_YORK.withResampling("1d:sum"));
    assertEquals("2023-11-04", days.grid().format(0));
    assertArrayEquals(new double[] {24, 25, 24}, days.loads());
  }

  @ParameterizedTest
  @CsvSource({
    "1w:max,2024-01-01,6",
    "1mo:sum,2024-01,465",
    "1q:min,2024-01,0",
    "1y:mean,2024,182.5"
  })
  void coarserStepsStartOnRoundDates(String rule, String first, double value) throws IOException {
    String table =
        "time,load\n" + joined(-3, 370, i -> LocalDate.of(2024, 1, 1).plusDays(i) + "," + i, "\n");
    LoadSeries series = read(table, PLAIN.withResampling(rule));
    assertEquals(first, series.grid().format(0));
    assertEquals(value, series.load(0));
  }

  @ParameterizedTest
  @CsvSource({
    "1357/11/22,1979-02-11",
    "1399/12/30,2021-03-20",
    "1402/07/01,2023-09-23",
    "1405/01/01,2026-03-21"
  })
  void persianDates(String persian, String gregorian) throws IOException {
    String table = "time,load\n" + persian + " 00:00,0\n" + persian + " 01:00,1";
    assertCounts(
        gregorian + "T00:00", 2, read(table, PLAIN.withCalendar(ReadOptions.Calendar.PERSIAN)));
  }
}
