package io.loadcast.evaluate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.loadcast.core.Warning;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Forecaster;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Backtests from an issue time, on synthetic load. */
class IssuedBacktestTest {
  private static final int DAYS = 42;
  private static final int FIRST_DAY = 38;
  private static final LocalDateTime START = LocalDateTime.of(2024, 1, 1, 0, 0);
  private static final Backtest BID =
      Backtest.of(Horizon.covering("tomorrow").withIssueTime("09:00"))
          .withDelay(Horizon.parse("2h"))
          .from(START.plusDays(FIRST_DAY).toString());

  /**
   * Forecasts come at 06:00 and 12:00. All that is not known by {@code cut} is moved by so much.
   */
  private static LoadSeries series(int cut, double move) {
    Random random = new Random(1);
    double[] weather = new double[24 * (DAYS + 2)];
    Arrays.setAll(weather, i -> 15 + 5 * Math.sin(i / 3.82) + 4 * Math.sin(i / 17.0));
    double[] load = new double[24 * DAYS];
    Arrays.setAll(
        load, i -> 300 + 8 * weather[i] + random.nextGaussian() + (i >= cut - 2 ? move : 0));
    double[] observed = new double[load.length];
    Arrays.setAll(observed, i -> weather[i] + (i >= cut - 2 ? move : 0));
    LoadSeries series =
        LoadSeries.of(TimeGrid.of(START, Step.hours(1)), load)
            .with(Driver.knownAhead("temperature", Driver.Kind.TEMPERATURE, observed));
    for (int issued = 6; issued < load.length; issued += issued % 24 == 6 ? 6 : 18) {
      int first = issued - 6;
      double error = random.nextGaussian() + (issued > cut ? move : 0);
      double[] values = new double[48];
      Arrays.setAll(values, i -> weather[first + i] + error);
      series = series.withDriverForecast("temperature", START.plusHours(issued), first, values);
    }
    return series;
  }

  @Test
  void nothingThatCameAfterTheIssueTimeReachesAForecast() {
    Forecaster model = Forecasters.named("mlp").with("members", 1).with("hidden", 2);
    int cut = 24 * FIRST_DAY + 9;
    List<BacktestResult.Window> plain = BID.run(model, series(cut, 0)).windows();
    List<BacktestResult.Window> moved = BID.run(model, series(cut, 3)).windows();
    for (int k = 0; k < 2; k++) {
      assertArrayEquals(plain.get(k).forecast().values(), moved.get(k).forecast().values());
      assertArrayEquals(
          plain.get(k).forecast().quantile(0.9), moved.get(k).forecast().quantile(0.9));
    }
    assertNotEquals(plain.get(2).forecast().value(0), moved.get(2).forecast().value(0));
  }

  @Test
  void anyForecasterIsGivenTheNewestWeatherThatHadBeenIssued() {
    Forecaster echo =
        (history, horizon) ->
            new ForecastModel() {
              @Override
              public String name() {
                return "echo";
              }

              @Override
              public int horizon() {
                return horizon.stepsOf(history.step());
              }

              @Override
              public Forecast forecast(LoadSeries known, List<Double> levels) {
                assertEquals(7, known.size() % 24);
                double[] ahead = new double[horizon()];
                Arrays.setAll(ahead, i -> known.drivers().get(0).value(known.size() + i));
                return Forecast.of(known, ahead);
              }
            };
    double[] marked = new double[24];
    Arrays.fill(marked, 77);
    LoadSeries series =
        series(0, 0)
            .withDriverForecast(
                "temperature", START.plusHours(24 * FIRST_DAY - 15), 24 * FIRST_DAY, marked)
            .withDriverForecast(
                "temperature",
                START.plusHours(24 * FIRST_DAY - 14),
                24 * FIRST_DAY,
                new double[24]);
    BacktestResult result = BID.run(echo, series);
    assertArrayEquals(marked, result.windows().get(0).forecast().values());
    assertEquals(18, result.windows().get(0).forecast().lead(0));
    assertEquals(24 * (DAYS - FIRST_DAY), result.metrics().count());
  }

  @Test
  void issuedForecastsWarnOnlyOnceTheyHaveDrifted() {
    LoadSeries series = series(0, 0);
    for (double late : new double[] {1, 20}) {
      List<Forecast> issued = new ArrayList<>();
      for (int day = 1; day < DAYS; day++) {
        int start = 24 * day;
        double error = day < DAYS - 7 ? 1 + day % 2 : late;
        DoubleFunction<double[]> above =
            by ->
                IntStream.range(start, start + 24)
                    .mapToDouble(i -> series.load(i) + error + by)
                    .toArray();
        issued.add(
            Forecast.of(series.head(start), above.apply(0))
                .withBand(80, above.apply(-3), above.apply(3)));
      }
      assertEquals(
          late == 1 ? List.of() : List.of(Warning.Code.ERROR_DRIFT, Warning.Code.COVERAGE_DRIFT),
          BacktestResult.of("vendor", series, issued).warnings().stream()
              .map(Warning::code)
              .toList());
    }
  }
}
