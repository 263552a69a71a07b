package io.loadcast.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.loadcast.core.InputException;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class LoadSeriesTest {
  private static final TimeGrid DAYS = TimeGrid.of(LocalDate.of(2020, 1, 1), Step.days(1));
  private static final LoadSeries SERIES =
      LoadSeries.of(DAYS, new double[] {1, 2, Double.NaN, 4})
          .with(Driver.knownAhead("heat", Driver.Kind.TEMPERATURE, new double[] {5, 6, 7, 8, 9}))
          .with(Driver.past("price", Driver.Kind.OTHER, new double[] {10, 20, 30, 40}));

  @Test
  void theHeadHidesAllThatWasNotKnownThen() {
    LoadSeries head = SERIES.head(2);
    assertEquals(Double.NaN, head.load(3));
    assertArrayEquals(new double[] {10, 20}, head.driver("price").orElseThrow().values());
    assertEquals(9, head.driver("heat").orElseThrow().value(4));
  }

  @Test
  void theTailKeepsTimesAndDriversInStep() {
    LoadSeries tail = SERIES.tail(2);
    assertEquals("2020-01-03", tail.grid().format(0));
    assertEquals(1, tail.readings());
    assertArrayEquals(new double[] {7, 8, 9}, tail.driver("heat").orElseThrow().values());
  }

  @Test
  void itIsNotChangedThroughItsArrays() {
    double[] load = {1, 2};
    LoadSeries series = LoadSeries.of(DAYS, load);
    load[0] = 7;
    series.loads()[1] = 7;
    assertArrayEquals(new double[] {1, 2}, series.loads());
  }

  @Test
  void infinityAndARepeatedNameAreRefused() {
    assertThrows(
        InputException.class, () -> LoadSeries.of(DAYS, new double[] {Double.POSITIVE_INFINITY}));
    assertThrows(InputException.class, () -> SERIES.with(SERIES.drivers().get(0)));
  }
}
