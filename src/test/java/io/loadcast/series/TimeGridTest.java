package io.loadcast.series;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.InputException;
import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeGridTest {
  private static final TimeGrid BERLIN =
      TimeGrid.of(
          LocalDate.of(2018, 10, 27).atStartOfDay(ZoneId.of("Europe/Berlin")), Step.hours(1));

  @ParameterizedTest
  @CsvSource({
    "30min, 2002-01-01T01:30",
    "1d, 2002-01-04",
    "1w, 2002-01-22",
    "1mo, 2002-04",
    "1q, 2002-10",
    "1y, 2005"
  })
  void aTimeIsAsCoarseAsTheStepAndReadsBack(String step, String third) {
    TimeGrid grid = TimeGrid.of(LocalDate.of(2002, 1, 1), Step.parse(step));
    assertEquals(third, grid.format(3));
    assertEquals(3, grid.ceiling(third));
    assertEquals(third, grid.startingAt(2).format(1));
    assertEquals(grid.step(), Step.parse(grid.step().toString()));
  }

  @Test
  void theRepeatedAutumnHourKeepsBothOffsets() {
    assertEquals("2018-10-28T02:00+02:00", BERLIN.format(26));
    assertEquals("2018-10-28T02:00+01:00", BERLIN.format(27));
    assertEquals(27, BERLIN.ceiling("2018-10-28T02:00+01:00"));
  }

  @Test
  void theSameHourYesterdayFollowsTheWallClock() {
    int noon = BERLIN.ceiling("2018-10-28T12:00");
    assertEquals(25, noon - BERLIN.daysBefore(noon, 1));
  }

  @Test
  void aBadTimeOrStepSaysHowToWriteOne() {
    assertTrue(
        assertThrows(InputException.class, () -> BERLIN.ceiling("28/10/2018"))
            .getMessage()
            .contains("2024-03-31"));
    assertTrue(
        assertThrows(InputException.class, () -> Step.parse("0h")).getMessage().contains("15min"));
  }
}
