package io.loadcast.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.evaluate.Backtest;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Quantiles;
import io.loadcast.series.Step;
import io.loadcast.testing.SmallModels;
import io.loadcast.testing.Synthetic;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Months ahead, on synthetic daily load whose true distribution can be drawn from other seeds. */
class WeatherScenariosTest {
  /** Five years and eleven months, so that the winter follows. */
  private static final int DAYS = 2160;

  private static final int AHEAD = 90;
  private static final LoadSeries HISTORY = Synthetic.load(Step.days(1), DAYS, 0, 1);
  private static final ForecastModel MODEL =
      SmallModels.forecaster("auto").fit(HISTORY, Horizon.steps(AHEAD));

  private static Quantiles truth(ToDoubleFunction<DoubleSummaryStatistics> statistic) {
    return Quantiles.of(
        0,
        300,
        seed ->
            statistic.applyAsDouble(
                Arrays.stream(
                        Synthetic.load(Step.days(1), DAYS + AHEAD, 0, seed).tail(AHEAD).loads())
                    .summaryStatistics()));
  }

  @Test
  void aSeasonsEnergyAndPeaksAreThoseOfTheClimate() {
    Forecast winter = MODEL.forecast(HISTORY);
    assertTrue(
        winter.notices().get(0).contains("weather of the last 6 years"),
        winter.notices()::toString);
    Quantiles peaks = truth(DoubleSummaryStatistics::getMax);
    Forecast peak = winter.aggregate("max");
    assertEquals(1, peak.size());
    assertEquals(1, peak.value(0) / peaks.median(), 0.06);
    assertEquals(1, peak.quantile(0.9)[0] / peaks.at(0.9), 0.08);
    assertEquals(
        1,
        winter.aggregate("sum").value(0) / truth(DoubleSummaryStatistics::getSum).median(),
        0.02);
  }

  @Test
  void aWeatherForecastServesAsFarAsItGoes() {
    Forecast forecast = MODEL.forecast(Synthetic.load(Step.days(1), DAYS, 7, 1));
    Band band = forecast.bands().get(0);
    // The two days are both Fridays.
    assertTrue(3 * (band.upper(6) - band.lower(6)) < band.upper(41) - band.lower(41));
  }

  @Test
  void aBacktestWithoutWeatherSeesNoneOfWhatCame() {
    Forecast tested =
        Backtest.of(Horizon.steps(AHEAD))
            .from(HISTORY.grid().format(DAYS))
            .run(
                (history, horizon) -> MODEL,
                Synthetic.load(Step.days(1), DAYS + 2 * AHEAD, 0, 1).withoutFutureWeather())
            .windows()
            .get(0)
            .forecast();
    assertArrayEquals(MODEL.forecast(HISTORY).values(), tested.values(), 1e-6);
  }

  @Test
  void aShortHistoryIsToldWhatItLacks() {
    assertTrue(
        MODEL.forecast(HISTORY.tail(200)).notices().stream()
            .anyMatch(n -> n.contains("two years")));
  }
}
