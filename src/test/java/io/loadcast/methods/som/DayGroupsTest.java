package io.loadcast.methods.som;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.evaluate.Backtest;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.series.DayTypes;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.WorkCalendar;
import io.loadcast.testing.Synthetic;
import io.loadcast.text.Table;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DayGroupsTest {
  private static final LoadSeries YEAR = Synthetic.load(Step.days(1), 365, 1, 1);
  private static final LocalDate NEW_YEAR = LocalDate.of(2018, 3, 21);
  private static final LoadSeries TEHRAN =
      YEAR.with(
          new WorkCalendar(
              Set.of(DayOfWeek.THURSDAY, DayOfWeek.FRIDAY),
              NEW_YEAR.datesUntil(NEW_YEAR.plusDays(4)).collect(Collectors.toSet())));
  private static final NamedForecaster SOM = Forecasters.named("som");

  @Test
  void theCalendarSetsTheDayTypes() {
    assertEquals(
        List.of("Sat to Wed", "Thu", "Fri and holidays", "long holidays"),
        Arrays.stream(DayKind.values()).map(kind -> kind.describe(TEHRAN)).toList());
    DayTypes types = DayTypes.of(TEHRAN);
    assertEquals(
        List.of(DayKind.WORKING, DayKind.FESTIVAL, DayKind.EARLY_WEEKEND, DayKind.REST),
        IntStream.of(-1, 0, 8, 9)
            .mapToObj(days -> DayKind.of(TEHRAN, types, NEW_YEAR.plusDays(days)))
            .toList());
  }

  @Test
  void eachYearIsStandardisedOnItsOwn() {
    List<LocalDate> dates =
        List.of(
            LocalDate.of(2018, 1, 1),
            LocalDate.of(2018, 7, 1),
            LocalDate.of(2019, 1, 5),
            LocalDate.of(2019, 12, 1));
    assertArrayEquals(
        new double[] {-1, 1, -1, 1},
        PeakDays.byYear(dates, new double[] {10, 20, 100, 300}),
        1e-12);
  }

  /** Summer is one cluster and the rest another, but for a freak week in February. */
  private static CalendarGroups seasons(PeakDays days) {
    return CalendarGroups.of(
        days,
        IntStream.range(0, 365).map(d -> (d >= 154 && d < 245) || d / 7 == 5 ? 1 : 0).toArray());
  }

  @Test
  void groupsAreSeasonsOfADayTypeAndNotOneWeeksWeather() {
    CalendarGroups groups = seasons(PeakDays.of(YEAR));
    assertEquals(6, groups.count());
    assertEquals("3 Sep to 3 Jun", groups.dates(DayKind.WORKING, 0));
    assertEquals("4 Jun to 2 Sep", groups.dates(DayKind.WORKING, 1));
    assertEquals(1, groups.of(DayKind.WORKING, LocalDate.of(2040, 7, 4)));
    assertEquals(groups.of(DayKind.REST, NEW_YEAR), groups.of(DayKind.FESTIVAL, NEW_YEAR));
  }

  @Test
  void aSmallGroupBorrowsFromTheOneMostLikeIt() {
    PeakDays days = PeakDays.of(YEAR);
    Neighbours neighbours = new Neighbours(days, seasons(days));
    // Summer Saturdays are group 3, and summer Sundays group 5.
    int[] groupOfRow = {0, 1, 2, 3, 4, 5, 3, 5};
    assertArrayEquals(new int[] {3, 6}, neighbours.rows(3, groupOfRow, 2));
    assertArrayEquals(new int[] {3, 5, 6, 7}, neighbours.rows(3, groupOfRow, 3));
  }

  @Test
  void withoutMapsTheGroupsAreTheDayTypes() {
    List<Table> tables =
        ((FittedModel)
                SOM.with("groups", "day-types")
                    .with("hidden", 2)
                    .with("algorithm", "powell-beale")
                    .fit(YEAR, Horizon.steps(1)))
            .summary()
            .tables();
    assertEquals(
        List.of(
            Table.row(1, "Mon to Fri", "all year"),
            Table.row(2, "Sat", "all year"),
            Table.row(3, "Sun and holidays", "all year")),
        tables.get(1).rows());
    tables
        .get(2)
        .rows()
        .forEach(row -> assertEquals(List.of(2, "powell-beale"), row.subList(4, 6)));
  }

  @Test
  void theWholeMethodHalvesTheErrorOfLastWeeksLoad() {
    LoadSeries days = Synthetic.load(Step.days(1), 500, 0, 2);
    Backtest backtest = Backtest.of(Horizon.steps(1)).from("2019-03-01");
    double naive = backtest.run(Forecasters.named("naive"), days).metrics().mae();
    assertTrue(backtest.run(SOM, days).metrics().mae() < naive / 2);
  }
}
