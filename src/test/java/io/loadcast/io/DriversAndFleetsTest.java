package io.loadcast.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.cli.Cli;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.io.holiday.Holidays;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.WorkCalendar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriversAndFleetsTest {
  private static final String HOURS =
      "time,load\n2024-01-01 00:00,1\n2024-01-01 01:00,2\n2024-01-01 02:00,3";
  private static final String FLEET =
      "series,time,load\nb,2024-01-02,3\na,2024-01-01,1\na,2024-01-02,2\nb,2024-01-03,4\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "in", ".csv"), text);
  }

  private static List<String> column(Cli run, String name) {
    return run.rows().stream().map(row -> row.get(name)).toList();
  }

  @Test
  void coarserWeatherInAnotherZoneIsInterpolated() throws IOException {
    Path weather = file("time,temperature\n2023-12-31T23:00Z,0\n2024-01-01T02:00Z,3");
    Cli run = Cli.ok("clean", file(HOURS), "--join", weather, "--zone", "Europe/Paris");
    assertEquals(List.of("0", "1", "2", "3", "3", "3"), column(run, "temperature"));
    Cli.refused("Pass --zone", "clean", file(HOURS), "--join", weather);
  }

  @Test
  void finerWeatherIsAveraged() throws IOException {
    Path weather =
        file(
            "time;Temp\n01.01.2024 00:00;1,5\n01.01.2024 00:30;2,5\n01.01.2024 02:00;4\n01.01.2024 02:30;6");
    assertEquals(
        List.of("2", "", "5"), column(Cli.ok("clean", file(HOURS), "--join", weather), "Temp"));
  }

  @Test
  void aCoarserPastDriverIsSeenOnlyOnceItsIntervalHasEnded() throws IOException {
    Path prices = file("date,price\n2023-12-31,7\n2024-01-01,9");
    assertEquals(
        List.of("7", "7", "7"),
        column(Cli.ok("clean", file(HOURS), "--join", prices, "--past", "price"), "price"));
    Cli.refused("named in --drivers or --past", "clean", file(HOURS), "--join", prices);
  }

  @Test
  void aJoinedForecastContinuesTheLoadsOwnColumn() throws IOException {
    Path load = file("time,load,temperature\n2024-01-01,1,5\n2024-01-02,2,6");
    Path ahead = file("date,Temperature\n2024-01-02,60\n2024-01-03,7");
    assertEquals(
        List.of("5", "6", "7"), column(Cli.ok("clean", load, "--join", ahead), "temperature"));
  }

  @Test
  void aJoinedListOfHolidaysMarksSingleDays() throws IOException {
    Path load =
        file("time,load\n2024-01-01,1\n2024-01-02,2\n2024-01-03,3\n2024-01-04,4\n2024-01-05,5");
    Path list = file("date,holiday\n2024-01-01,New Year\n2024-01-04,Founders");
    assertEquals(
        List.of("1", "0", "0", "1", "0"), column(Cli.ok("clean", load, "--join", list), "holiday"));
  }

  @Test
  void joinedDriversAreSharedOrASeriesOwn() throws IOException {
    Path shared = file("time,temperature\n2024-01-01,5\n2024-01-02,6\n2024-01-03,7");
    Path own = file("time,series,humidity\n2024-01-02,a,60\n2024-01-02,b,70\n2024-01-03,b,80");
    Cli run = Cli.ok("clean", file(FLEET), "--join", shared, "--join", own);
    assertEquals(List.of("5", "6", "7", "6", "7"), column(run, "temperature"));
    assertEquals(List.of("", "60", "", "70", "80"), column(run, "humidity"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "c,2024-01-01,;c,2024-01-02,|no readings",
        "c,2024-01-01,1;c,2024-01-02,x|line 7, column load",
        "c,2024-01-01,1;c,2024-02-30,2|is not a date",
        "c,soon,1;c,2024-01-02,2|is not a time",
        "c,2024-01-01,1;c,2024-01-01,2;c,2024-01-02,2|appears twice",
        "c,2024-01-01,1|too few",
        ",2024-01-01,1|no name"
      })
  void oneBadSeriesLeavesTheRest(String rows, String reason) throws IOException {
    Cli run = Cli.run("clean", file(FLEET + rows.replace(';', '\n')), "--series", "series");
    assertEquals(3, run.status(), run.err());
    assertTrue(run.err().contains(reason), run.err());
    assertEquals(Cli.ok("clean", file(FLEET)).out(), run.out());
  }

  @Test
  void holidaysComeFromARegionOrAFile() throws IOException {
    WorkCalendar victoria =
        LoadFiles.read(file(HOURS), ReadOptions.defaults().withHolidays("AU-VIC")).calendar();
    assertTrue(victoria.holidays().contains(LocalDate.of(2024, 11, 5)), "Melbourne Cup");
    assertTrue(victoria.holidays().contains(LocalDate.of(2026, 12, 25)), "years to come");
    List<LocalDate> two = List.of(LocalDate.of(2024, 1, 1), LocalDate.of(2024, 2, 28));
    for (String list :
        List.of(
            "2024-01-01\n2024-02-28",
            "20240101\n20240228\n",
            "# Days off\n2024-01-01\n# more\n2024-02-28",
            "name;date\nNew Year;1/1/2024\nPeace;28/2/2024",
            "date,is_holiday\n2024-01-01,1\n2024-01-02,0\n2024-02-28,1")) {
      assertEquals(
          Set.copyOf(two), Holidays.read(file(list), ReadOptions.defaults().values()), list);
    }
    Cli.refused("a file with one date a line", "clean", file(HOURS), "--holidays", "ZZ");
    Cli.refused("Did you mean VIC?", "clean", file(HOURS), "--holidays", "AU-VIX");
    Cli.refused(
        "line 2", "clean", file(HOURS), "--holidays", file("2024-01-01\n2024-02-30\n2024-03-01"));
  }

  @Test
  void whatTrainingFoundSettlesAShorterFile() throws IOException {
    Path training = file("day;east kW;west kW\n13/01/2024;1.234,5;1\n14/01/2024;2;1");
    ReadOptions given = ReadOptions.defaults().withWeekend(Set.of(DayOfWeek.FRIDAY));
    ReadOptions saved =
        ReadOptions.restore(
            LoadFiles.readAll(List.of(training), given, Listener.SILENT).options().state());

    LoadSeries later = LoadFiles.read(file("day;west kW;east kW\n01/02/2024;1;1.234"), saved);

    assertEquals("2024-02-01", later.grid().format(0));
    assertEquals(Step.days(1), later.step());
    assertEquals(1234, later.load(0));
    assertEquals(Set.of(DayOfWeek.FRIDAY), later.calendar().weekend());
    Path other = file("day;west kW\n01/02/2024;1");
    assertTrue(
        assertThrows(InputException.class, () -> LoadFiles.read(other, saved))
            .getMessage()
            .contains("east kW"));
  }

  @Test
  void attributesDescribeASeries() throws IOException {
    String text =
        "region,feeder,area,time,load\nN,a,,2024-01-01,1\nN,a,80,2024-01-02,2\nS,b,5,2024-01-01,3\nS,b,5,2024-01-02,4\n";
    ReadOptions options = ReadOptions.defaults().withAttributes(List.of("area,Region"));
    LoadData data = LoadFiles.readAll(List.of(file(text)), options, Listener.SILENT);
    assertEquals(Map.of("area", "80", "region", "N"), data.series().get(0).attributes());
    List<Path> twoParents = List.of(file(text + "N,b,5,2024-01-03,4\n"));
    String refusal =
        assertThrows(
                InputException.class, () -> LoadFiles.readAll(twoParents, options, Listener.SILENT))
            .getMessage();
    assertTrue(refusal.contains("line 4 and line 6: one series has both \"S\" and \"N\""), refusal);
  }

  @Test
  void aMistypedSeriesGetsTheNearMatch() throws IOException {
    Path load =
        file(
            "series,time,load\nnorth,2024-01-01,1\nnorth,2024-01-02,2\nsouth,2024-01-01,3\nsouth,2024-01-02,4");
    Path weather =
        file(
            "series,time,temperature\nnorth,2024-01-01,1\nnorth,2024-01-02,2\nsuoth,2024-01-01,3\nsuoth,2024-01-02,4");
    assertTrue(Cli.ok("clean", load, "--join", weather).err().contains("Did you mean suoth?"));
  }
}
