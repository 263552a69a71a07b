package io.loadcast.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.evaluate.Metrics;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.testing.Forecasts;
import io.loadcast.testing.Listeners;
import io.loadcast.testing.Synthetic;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default model on steps longer than a day. */
class LongTermTest {
  private static final Step MONTH = Step.months(1);

  private final List<String> notices = new ArrayList<>();
  private final NamedForecaster auto = Forecasters.auto().withListener(Listeners.noting(notices));

  /** Grows by 4% a year, with a seasonal swing of 15%. */
  private static IntToDoubleFunction seasonal(Step step) {
    return t -> {
      double years = t * step.inDays() / 365.25;
      return 100 * Math.exp(0.04 * years + 0.15 * Math.cos(2 * Math.PI * years));
    };
  }

  private static LoadSeries series(Step step, int count, IntToDoubleFunction load) {
    Random random = new Random(1);
    return LoadSeries.of(
        TimeGrid.of(LocalDate.of(2001, 1, 1), step),
        IntStream.range(0, count)
            .mapToDouble(t -> load.applyAsDouble(t) + 0.5 * random.nextGaussian())
            .toArray());
  }

  private Forecast forecast(LoadSeries history, int horizon) {
    return auto.fit(history, Horizon.steps(horizon)).forecast(history);
  }

  /** The mean absolute error, where the load is about 100. */
  private double error(LoadSeries history, int horizon, IntToDoubleFunction truth) {
    double[] actual =
        IntStream.range(0, horizon)
            .mapToDouble(i -> truth.applyAsDouble(history.size() + i))
            .toArray();
    return Metrics.of(forecast(history, horizon).values(), actual).mae();
  }

  @ParameterizedTest
  @CsvSource({"1w, 208, 13", "1mo, 60, 12", "1q, 24, 4"})
  void growthAndSeasonsCarryOn(String text, int count, int horizon) {
    Step step = Step.parse(text);
    double error = error(series(step, count, seasonal(step)), horizon, seasonal(step));
    assertTrue(error < 1.9, "last year's load errs by 4.8, and this by " + error);
  }

  @Test
  void twentyAnnualValuesGiveGrowthAndWideningBands() {
    Forecast forecast = forecast(series(Step.months(12), 20, t -> 100 + 5.0 * t), 5);
    assertEquals(200, forecast.value(0), 2);
    assertEquals(220, forecast.value(4), 5);
    Band band = forecast.bands().get(0);
    assertTrue(band.upper(4) - band.lower(4) > band.upper(0) - band.lower(0));
    assertEquals(List.of(), notices);
  }

  @Test
  void gapsAZeroAndASpikeDoLittleHarm() {
    double[] load = series(MONTH, 72, seasonal(MONTH)).loads();
    Arrays.fill(load, 30, 36, Double.NaN);
    load[50] = 0;
    load[66] *= 4;
    load[71] = Double.NaN;
    double error = error(series(MONTH, 72, t -> 0).withLoad(load), 12, seasonal(MONTH));
    assertTrue(error < 4, "error " + error);
  }

  @Test
  void netLoadMayCrossZero() {
    IntToDoubleFunction net = t -> 10 - 0.2 * t + 20 * Math.cos(Math.PI * t / 6);
    double error = error(series(MONTH, 60, net), 12, net);
    assertTrue(error < 1.5, "error " + error);
  }

  @Test
  void aShiftOfLevelIsNotTakenForGrowth() {
    IntToDoubleFunction shifted = t -> seasonal(MONTH).applyAsDouble(t) * (t < 64 ? 1 : 0.6);
    double error = error(series(MONTH, 72, shifted), 12, shifted);
    assertTrue(error < 2.5, "error " + error);
  }

  @Test
  void oneShockDoesNotWidenTheBandsForYears() {
    IntToDoubleFunction calm = t -> seasonal(MONTH).applyAsDouble(t) * (1 + 0.03 * Math.sin(t * t));
    IntToDoubleFunction locked = t -> calm.applyAsDouble(t) * (t == 70 ? 0.65 : 1);
    Band usual = forecast(series(MONTH, 96, calm), 12).bands().get(0);
    Band after = forecast(series(MONTH, 96, locked), 12).bands().get(0);
    double ratio = (after.upper(5) - after.lower(5)) / (usual.upper(5) - usual.lower(5));
    assertTrue(ratio < 1.6, "ratio " + ratio);
  }

  @Test
  void aPlantThatHasClosedStaysClosed() {
    double[] load = series(MONTH, 60, seasonal(MONTH)).loads();
    Arrays.fill(load, 52, 60, 0);
    double error = error(series(MONTH, 60, t -> 0).withLoad(load), 12, t -> 0);
    assertTrue(error < 10, "error " + error);
  }

  @Test
  void futureWeatherIsUsed() {
    LoadSeries whole = Synthetic.load(Step.days(7), 170, 0, 3);
    LoadSeries history = whole.head(157);
    double informed = error(history, 13, whole::load);
    assertTrue(informed < 0.6 * error(history.withDrivers(List.of()), 13, whole::load));
  }

  @Test
  void aSavedModelNeedsOnlyTheLatestReadings() {
    LoadSeries whole = series(MONTH, 62, seasonal(MONTH));
    ForecastModel model = auto.fit(whole.head(60), Horizon.steps(12));
    Forecasts.assertSame(model.forecast(whole), model.forecast(whole.tail(3)));
  }

  @ParameterizedTest
  @CsvSource({
    "1mo, 20, under two years",
    "1mo, 5, not seen a whole year",
    "1y, 3, only 3 readings"
  })
  void aShortHistoryFallsBackAndSaysSo(String text, int count, String words) {
    Forecast forecast = forecast(series(Step.parse(text), count, t -> 100), 4);
    assertEquals(100, forecast.value(3), 3);
    assertTrue(notices.stream().anyMatch(notice -> notice.contains(words)), notices.toString());
  }
}
