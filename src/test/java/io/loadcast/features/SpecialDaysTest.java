package io.loadcast.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.series.DayTypes;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.series.WorkCalendar;
import io.loadcast.testing.Synthetic;
import io.loadcast.tuning.Constants;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** On synthetic load. */
class SpecialDaysTest {
  private static final LocalDate FEAST = LocalDate.of(2018, 9, 25);

  /**
   * The effect on a holiday, given that a feast on these dates lowered the load in its first year.
   */
  private static double effect(LocalDate holiday, LocalDate nextFeast) {
    int day = (int) FEAST.toEpochDay();
    SpecialDays days =
        new SpecialDays(
            List.of(new Festival("feast", 1, 1, new int[] {day, (int) nextFeast.toEpochDay()})),
            List.of(
                new SpecialDays.Seen(
                    new SpecialDays.Place(day, "feast", 0, DayTypes.Type.WORKING),
                    new double[] {-0.3})),
            new double[] {0.01});
    LoadSeries series =
        LoadSeries.of(TimeGrid.of(holiday, Step.days(1)), new double[] {1})
            .with(new WorkCalendar(WorkCalendar.DEFAULT.weekend(), Set.of(holiday)));
    DayTypes types = DayTypes.of(series);
    return days.effects(new CalendarIndex(series.grid(), 1, types), 1, 1, types, Constants.CURRENT)[
        0];
  }

  @Test
  void aFeastThatMovesTakesItsEffectWithIt() {
    LocalDate moved = LocalDate.of(2019, 9, 12);
    assertTrue(effect(moved, moved) < -0.05);
    assertEquals(0, effect(FEAST.plusYears(1), moved));
  }

  @Test
  void oneYearHasNone() {
    FeatureRequest request = new FeatureRequest("auto", 1, Constants.CURRENT);
    assertNull(
        FeatureSpec.of(Synthetic.load(Step.days(1), 400, 0, 1), request, Map.of()).special());
  }
}
