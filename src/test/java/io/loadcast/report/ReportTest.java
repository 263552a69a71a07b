package io.loadcast.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.reconcile.Position;
import io.loadcast.screen.LoadScreen;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the pages say. Drawing them is {@link ReportInBrowserTest}'s concern. */
class ReportTest {
  private static final TimeGrid DAYS = TimeGrid.of(LocalDate.of(2024, 1, 1), Step.days(1));

  @TempDir Path folder;

  /** A page's words, with a bar between its elements. */
  private static String words(Page page) {
    return page.tag().markup().replaceAll("<script.*?</script>", "").replaceAll("(<[^>]*>)+", "|");
  }

  private static void assertSays(Page page, String... phrases) {
    String words = words(page);
    for (String phrase : phrases) {
      assertTrue(words.contains(phrase), phrase + " is not in " + words);
    }
  }

  @Test
  void givesThePeakItsTimeAndEveryWarning() {
    LoadSeries history = LoadSeries.of(DAYS, new double[] {90, 100, 80, 80, 80, 80, 80});
    Band band = new Band(80, new double[] {80, 100, 70}, new double[] {100, 125, 90});
    Forecast forecast =
        new Forecast(
            DAYS.startingAt(7),
            new double[] {90, 110, 85},
            List.of(band),
            Messages.of(
                List.of("Routine."),
                List.of(
                    new Warning(Warning.Code.SPIKE, "Hot."),
                    new Warning(Warning.Code.OUTAGE, "Odd."))));
    assertSays(
        ForecastPage.of(history, forecast, "grnn", Unit.NONE, Optional.empty()),
        "peaks at 110 on Tue 9 Jan 2024, 10.0% above the peak a week earlier",
        "runs from 100 to 125",
        "|Warnings|Hot.|Odd.|",
        "|Wed 10 Jan 2024|85|70|90|");
  }

  @Test
  void setsTheNaiveModelBesideThoseAskedFor() {
    double[] weeks = Values.of(0, 28, day -> day < 21 ? 90 : 100);
    LoadSeries series = LoadSeries.of(DAYS, weeks);
    List<BacktestResult> results =
        List.of(
            Samples.scaled("rbf", series, 21, 7, 0.95),
            Samples.scaled("grnn", series, 21, 7, 1.02));
    assertSays(
        BacktestPage.of(results, BacktestPage.Source.ACTUAL_WEATHER, Unit.NONE),
        "the grnn model was off by 2.00% on average, against 10.00% for the naive one",
        "|rbf|5.00|5|5|-5|");
  }

  @Test
  void measuresEachDaysPeakAndItsTiming() {
    TimeGrid hours = TimeGrid.of(LocalDate.of(2024, 1, 1), Step.hours(1));
    LoadSeries series = LoadSeries.of(hours, Values.of(0, 48, i -> i % 24 == 17 ? 200 : 100));
    Forecast late =
        new Forecast(
            hours.startingAt(24),
            Values.of(0, 24, i -> i == 19 ? 180 : 100),
            List.of(),
            new Messages());
    BacktestResult result =
        new BacktestResult(
            "rbf", series, List.of(new BacktestResult.Window(series, 24, late)), new Messages());
    assertSays(
        BacktestPage.of(List.of(result), BacktestPage.Source.ACTUAL_WEATHER, Unit.NONE),
        "|rbf|10.00|-10.00|120|0.00|",
        "The worst of all: Tue 2 Jan 2024");
  }

  @Test
  void comparesByNmaeWhereALoadIsZero() {
    LoadSeries series = LoadSeries.of(DAYS, Values.of(0, 28, day -> day % 7));
    Page page =
        BacktestPage.of(
            List.of(Samples.scaled("rbf", series, 14, 7, 1.1)),
            BacktestPage.Source.ACTUAL_WEATHER,
            Unit.NONE);
    assertSays(page, "|NMAE of rbf|10.00%|");
    assertFalse(words(page).contains("MAPE"));
  }

  @Test
  void countsGapsAndSuspectReadings() throws IOException {
    String page =
        Files.readString(
            Samples.write(folder.resolve("data.html"), false, Samples.kinds().get("data")));
    assertTrue(page.contains("1,670 readings, with 1 gap and 1 suspect reading."));
  }

  @ParameterizedTest
  @ValueSource(strings = {"7min", "1h", "6h", "1d", "1w", "1mo", "1q", "1y", "5y"})
  void hasWordsForEveryStepHoweverFlatOrShortTheLoad(String step) {
    TimeGrid grid = TimeGrid.of(LocalDate.of(1990, 1, 1), Step.parse(step));
    for (double level : new double[] {0, -5, 1e9}) {
      for (int size : new int[] {3, 60}) {
        LoadSeries series =
            LoadSeries.of(grid, Values.of(0, size, i -> i == 1 ? Double.NaN : level));
        Forecast forecast =
            new Forecast(grid.startingAt(size), new double[] {level}, List.of(), new Messages());
        BacktestResult result = Samples.scaled("rbf", series, 2, 1, 1);
        for (Page page :
            List.of(
                DataPage.of(LoadScreen.of(series, List.of()), List.of()),
                ForecastPage.of(series, forecast, "rbf", Unit.NONE, Optional.empty()),
                BacktestPage.of(List.of(result), BacktestPage.Source.ACTUAL_WEATHER, Unit.NONE))) {
          assertFalse(words(page).matches("(?s).*(NaN|\\binf|Infinity|null).*"), words(page));
        }
      }
    }
  }

  @Test
  void listsEverySeriesOfAFleetTooLargeToOpenThemAll() {
    FleetPage fleet = new FleetPage(1);
    for (String name : List.of("a", "b")) {
      double[] load = {1, name.equals("b") ? Double.NaN : 2, 3, 4};
      fleet.add(
          DataPage.of(LoadScreen.of(LoadSeries.of(DAYS, load).named(name), List.of()), List.of()));
    }
    Page overview = fleet.overview(Map.of("c", "It has no readings."));
    assertSays(overview, "|3 series|", "|1 failed|", "Only 1 open", "|b|25.00|", "|a|0.00|");
    assertFalse(overview.tag().markup().contains("#series-1"));
  }

  @Test
  void aFleetLeadsWithItsTotalAndRanksOnlyItsSeries() {
    FleetPage fleet = new FleetPage();
    fleet.place("all", Position.TOTAL);
    fleet.place("north", new Position(Position.Kind.GROUP, "region", ""));
    for (String name : List.of("a", "b", "rising", "north", "all")) {
      LoadSeries week = LoadSeries.of(DAYS, new double[] {9, 9, 9, 9, 9, 9, 9}).named(name);
      double ahead = name.equals("rising") ? 18 : name.equals("all") ? 36 : 9;
      fleet.add(
          ForecastPage.of(
              week, Forecast.of(week, new double[] {ahead}), "naive", Unit.NONE, Optional.empty()));
    }
    String front = fleet.overview(Map.of()).tag().markup().replaceAll("<[^>]*>", "");
    assertTrue(
        front.matches(
            "(?s).*all, the sum of 3 seriesThe forecast is 36.*1 needs attention.*By region.*"
                + "Need attentionrising: Its forecast is 100% above[^:]*Every series.*"),
        front);
  }

  @Test
  void namesFailuresAndWritesTheSameFileEveryTime() throws IOException {
    Path first = Samples.write(folder.resolve("first.html"), true, Samples::fleet);
    assertTrue(Files.readString(first).contains(" failed: It has no readings."));
    assertEquals(
        -1,
        Files.mismatch(first, Samples.write(folder.resolve("second.html"), true, Samples::fleet)));
  }
}
