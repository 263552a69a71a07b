package io.loadcast.series;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class DayTypesTest {
  @Test
  void pastTheColumnHolidaysFallByTheirEarlierRules() {
    TimeGrid grid = TimeGrid.of(LocalDate.of(2017, 1, 1), Step.days(1));
    double[] flags = new double[730];
    // A fixed date, the last Monday of May, the fourth Thursday of November, and a one-off.
    for (String date :
        List.of(
            "2017-07-04",
            "2018-07-04",
            "2017-05-29",
            "2018-05-28",
            "2017-11-23",
            "2018-11-22",
            "2018-12-05")) {
      flags[grid.ceiling(date)] = 1;
    }
    DayTypes types =
        DayTypes.of(
            LoadSeries.of(grid, new double[730])
                .with(Driver.knownAhead("holiday", Driver.Kind.HOLIDAY, flags)));
    assertEquals(
        List.of("2019-05-27", "2019-07-04", "2019-11-28"),
        LocalDate.of(2019, 1, 1)
            .datesUntil(LocalDate.of(2020, 1, 1))
            .filter(types::isHoliday)
            .map(LocalDate::toString)
            .toList());
  }
}
