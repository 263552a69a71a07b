package io.loadcast.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Synthetic;
import io.loadcast.tuning.Constants;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BaselineTest {
  private static final LoadSeries DAYS = Synthetic.load(Step.days(1), 1100, 1, 6);

  private static SeriesState window(LoadSeries history) {
    return SeriesState.whole(
        FeatureSpec.of(history, new FeatureRequest("auto", 1, Constants.CURRENT), Map.of()),
        history);
  }

  private static double error(SeriesState window, double[] values) {
    return IntStream.range(0, window.size())
        .mapToDouble(i -> Math.abs(window.reading(i) - values[i]))
        .average()
        .orElseThrow();
  }

  @Test
  void itComesNearTheNoiseOnDaysThatItHasNotSeen() {
    SeriesState window = window(DAYS);
    // Normal noise of deviation 0.01 has a mean size of 0.008.
    assertEquals(0.009, error(window, Baseline.fit(window).leftOut().met()), 0.0015);
  }

  @Test
  void aLeftOutValueKnowsNothingOfTheWeeksAroundIt() {
    double[] load = DAYS.loads();
    Arrays.setAll(load, i -> load[i] * (i >= 500 && i < 520 ? 1.05 : 1));
    SeriesState raised = window(DAYS.withLoad(load));
    SeriesState plain = window(DAYS);
    double before = plain.reading(510) - Baseline.fit(plain).leftOut().met()[510];
    double after = raised.reading(510) - Baseline.fit(raised).leftOut().met()[510];
    assertEquals(Math.log(1.05), after - before, 0.003);
  }

  @Test
  void weatherNotKnownAheadExplainsThePastAndIsUsualInTheFuture() {
    SeriesState window = window(DAYS.withoutFutureWeather());
    Baseline.Curves curves = Baseline.fit(window).baseline().values(window);
    assertTrue(error(window, curves.met()) < 0.01);
    assertTrue(error(window, curves.expected()) > 0.025);
    // The same weekday a year later differs by the growth of 3% alone.
    assertEquals(0.03, curves.expected()[864] - curves.expected()[500], 0.01);
  }
}
