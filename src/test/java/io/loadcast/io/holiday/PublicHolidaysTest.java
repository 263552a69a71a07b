package io.loadcast.io.holiday;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.cli.Cli;
import io.loadcast.series.HolidaySet;
import io.loadcast.series.WorkCalendar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.chrono.HijrahDate;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicHolidaysTest {
  private static HolidaySet of(String code) {
    return new PublicHolidays(code).in(2000, 2035);
  }

  private static Path days(Path folder, String first) throws IOException {
    LocalDate day = LocalDate.parse(first);
    return Files.writeString(
        folder.resolve("days.csv"), "time,load\n" + day + ",1\n" + day.plusDays(1) + ",2\n");
  }

  @ParameterizedTest
  @CsvSource({
    "GB, 2024-04-01 2024-08-26 2021-12-25 2021-12-27 2022-09-19, 2024-08-05",
    "GB-SCT, 2024-08-05 2024-01-02, 2024-04-01",
    "JP, 2024-02-23 2024-03-20 2024-09-23 2019-05-01 2018-12-23, 2024-12-23",
    "TR, 2024-04-10 2024-04-12 2024-06-16 2024-06-19, 2016-07-15",
    "IN, 2024-03-25 2024-10-31 2000-10-26 2023-11-12, 2024-01-01",
    "KR, 2024-02-09 2024-02-12 2024-09-17 2024-05-06, 2024-02-13",
    "TW, 2023-01-23 2024-09-17 2024-10-10 2024-02-08, 2024-02-15",
    "CN, 2024-02-15 2024-10-07 2000-02-05, 2024-02-18",
    "IR, 2023-03-21 2024-03-20 2024-04-01 2024-02-11, 2024-01-01",
    "US, 2021-07-04 2021-07-05, 2021-07-06",
    "DE-BY-AG, 2024-08-08 2024-01-06, 2024-10-31",
    "NYSE, 2024-03-29, 2024-04-01"
  })
  void knownDays(String code, String holidays, String ordinary) {
    HolidaySet days = of(code);
    Stream.of(holidays.split(" "))
        .forEach(day -> assertFalse(days.name(LocalDate.parse(day)).isEmpty(), day));
    assertFalse(days.contains(LocalDate.parse(ordinary)));
  }

  /** Jollyday has no part in the table, so the two are independent. */
  @ParameterizedTest
  @CsvSource({
    "1, AT BE CO CZ DE DK EE FI FR GB HR IT LI LU MT NO RO SE SI",
    "0.9, BM ES GE GG GR IE JE KY LT LV MC NL NZ PE PL RS SG SK US VG ZA",
    "0.7, AD AE AM BG BR BS CA CH CU HK HU IM MA MD MK MU MX PT SM UY"
  })
  void theTableAgreesWithJollyday(double least, String countries) {
    Predicate<LocalDate> counts =
        day ->
            day.getYear() >= 2015 && day.getYear() <= 2025 && !WorkCalendar.DEFAULT.isWeekend(day);
    for (String code : countries.split(" ")) {
      Set<LocalDate> rules =
          HolidayRules.of(code)
              .orElseThrow()
              .daysTaken(2014, 2026)
              .filter(counts)
              .collect(Collectors.toSet());
      List<LocalDate> table =
          HolidayTable.of(code).holidays(code).keySet().stream().filter(counts).toList();
      long both = table.stream().filter(rules::contains).count();
      assertTrue(both >= least * (table.size() + rules.size() - both), code);
    }
  }

  @Test
  void feastsFollowTheIslamicCalendarInEveryYear() {
    for (String code : List.of("TR", "IR", "IN")) {
      HolidaySet days = of(code);
      for (int year = 1421; year <= 1456; year++) {
        for (int[] feast : new int[][] {{10, 1}, {12, 10}}) {
          LocalDate day = LocalDate.from(HijrahDate.of(year, feast[0], feast[1]));
          assertTrue(
              day.minusDays(1)
                  .datesUntil(day.plusDays(3))
                  .anyMatch(near -> days.name(near).contains("Eid")),
              code + " " + day);
        }
      }
    }
  }

  @Test
  void aMakeUpDayIsWorkedAndSaved() {
    WorkCalendar china = new WorkCalendar(WorkCalendar.DEFAULT.weekend(), of("CN"));
    WorkCalendar restored = WorkCalendar.restore(china.state());
    assertEquals(china, restored);
    assertFalse(restored.isWeekend(LocalDate.of(2024, 2, 18)));
    assertTrue(restored.isWeekend(LocalDate.of(2024, 2, 25)));
    assertEquals("National Day", restored.named().name(LocalDate.of(2024, 10, 1)));
  }

  @Test
  void aReleasedModelKeepsItsOwnHolidaysAsFarAsTheyReach() {
    Set<LocalDate> released =
        HolidayRules.of("JP").orElseThrow().daysTaken(2022, 2028).collect(Collectors.toSet());
    WorkCalendar saved = new WorkCalendar(WorkCalendar.DEFAULT.weekend(), released);
    Set<LocalDate> used = saved.forData(new WorkCalendar(saved.weekend(), of("JP"))).holidays();
    assertTrue(used.contains(LocalDate.of(2024, 12, 23)));
    assertFalse(used.contains(LocalDate.of(2024, 2, 23)));
    assertTrue(used.contains(LocalDate.of(2029, 2, 23)));
    assertEquals(of("FR"), saved.forData(new WorkCalendar(saved.weekend(), of("FR"))).holidays());
  }

  @Test
  void cleanWritesFlagsAndNames(@TempDir Path folder) throws IOException {
    Path days = days(folder, "2024-07-04");
    String tidy = Cli.ok("clean", days, "--holidays", "US").out();
    assertEquals(
        "time,load,holiday,holiday_name\n2024-07-04,1,1,Independence Day\n2024-07-05,2,0,\n", tidy);
    assertEquals(
        tidy,
        Cli.ok("clean", Files.writeString(folder.resolve("tidy.csv"), tidy), "--holidays", "US")
            .out());
    Path list =
        Files.writeString(
            folder.resolve("list.csv"),
            "date,name\n2024-07-05,Works outing\n2024-12-25,Christmas\n");
    assertTrue(Cli.ok("clean", days, "--holidays", list).out().endsWith("2,1,Works outing\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "CH, 2024-07-04, [holidays-incomplete]",
    "CN, 2041-07-04, [holidays-end]",
    "IN, 1999-07-04, runs from 2000 to 2035",
    "TW, 2030-07-04, make-up days are not known",
    "IR, 2024-07-04, --weekend fri",
    "GB, 2024-07-04, England and Wales"
  })
  void whatIsLackingIsSaid(String code, String day, String words, @TempDir Path folder)
      throws IOException {
    String said = Cli.ok("clean", days(folder, day), "--holidays", code).err();
    assertTrue(said.contains(words), said);
  }
}
