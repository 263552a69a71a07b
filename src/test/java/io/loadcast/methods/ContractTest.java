package io.loadcast.methods;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.evaluate.Backtest;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.NamedForecaster;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.store.ModelZip;
import io.loadcast.testing.Forecasts;
import io.loadcast.testing.SmallModels;
import io.loadcast.testing.Synthetic;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every model of the catalogue must do. */
@ParameterizedClass
@MethodSource("io.loadcast.models.Forecasters#names")
class ContractTest {
  private static final Horizon HORIZON = Horizon.steps(3);
  private static final LoadSeries DAYS = Synthetic.load(Step.days(1), 150, 3, 1);

  private final String name;
  private final NamedForecaster forecaster;

  ContractTest(String name) {
    this.name = name;
    this.forecaster = SmallModels.forecaster(name);
  }

  private Forecast forecast(LoadSeries history) {
    return forecaster.fit(history, HORIZON).forecast(history);
  }

  @Test
  void theSameSeedGivesTheSameResultOnAnyNumberOfThreads() {
    NamedForecaster seeded = forecaster.withSeed(5);
    Forecasts.assertSame(
        seeded.withCompute(Compute.cpu().withThreads(1)).fit(DAYS, HORIZON).forecast(DAYS),
        seeded.withCompute(Compute.cpu().withThreads(3)).fit(DAYS, HORIZON).forecast(DAYS));
  }

  @Test
  void aSavedModelForecastsIdentically(@TempDir Path folder) {
    ForecastModel model = forecaster.fit(DAYS, HORIZON);
    ModelZip.write(model, folder.resolve("model.zip"));
    ForecastModel reloaded = ModelZip.read(folder.resolve("model.zip"));
    Forecasts.assertSame(model.forecast(DAYS), reloaded.forecast(DAYS));
  }

  @Test
  void theFutureHasNoEffect() {
    int origin = 140;
    double[] load = DAYS.loads();
    double[] weather = DAYS.drivers().get(0).values();
    Arrays.fill(load, origin, load.length, 9999);
    Arrays.fill(weather, origin + 3, weather.length, 99);
    LoadSeries changed =
        LoadSeries.of(DAYS.grid(), load)
            .with(Driver.knownAhead("temperature", Driver.Kind.TEMPERATURE, weather));
    Backtest backtest = Backtest.of(HORIZON).from(DAYS.grid().format(origin));
    Forecasts.assertSame(
        backtest.run(forecaster, DAYS).windows().get(0).forecast(),
        backtest.run(forecaster, changed).windows().get(0).forecast());
  }

  @Test
  void aConstantDriverDoesNoHarm() {
    double[] constant = new double[DAYS.size() + 3];
    Arrays.fill(constant, 7);
    LoadSeries more = DAYS.with(Driver.knownAhead("humidity", Driver.Kind.WEATHER, constant));
    Forecasts.assertSame(forecast(DAYS), forecast(more));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 42.5})
  void constantLoadGetsAFlatForecast(double level) {
    double[] load = new double[DAYS.size()];
    Arrays.fill(load, level);
    assertArrayEquals(
        new double[] {level, level, level}, forecast(DAYS.withLoad(load)).values(), 1e-9);
  }

  @Test
  void tooShortAHistoryGetsAClearError() {
    String message = assertThrows(InputException.class, () -> forecast(DAYS.head(1))).getMessage();
    assertTrue(message.contains("too little history") && message.contains(name), message);
  }

  @ParameterizedTest
  @CsvSource({"15min, 2100", "7h, 300", "1w, 170", "1mo, 60", "1q, 32", "1y, 24"})
  void anyStepGetsNestedBandsAroundItsForecast(String step, int count) {
    Forecast forecast = forecast(Synthetic.load(Step.parse(step), count, 3, 2));
    List<Band> bands = forecast.bands();
    for (int i = 0; i < forecast.size(); i++) {
      double[] rising = {
        bands.get(1).lower(i),
        bands.get(0).lower(i),
        forecast.value(i),
        bands.get(0).upper(i),
        bands.get(1).upper(i)
      };
      assertArrayEquals(Arrays.stream(rising).filter(Double::isFinite).sorted().toArray(), rising);
    }
  }

  @Test
  void gapsAndNegativeLoadGetAFiniteForecast() {
    double[] load = Arrays.stream(DAYS.loads()).map(value -> value - 1100).toArray();
    Arrays.fill(load, 60, 70, Double.NaN);
    Arrays.fill(load, 148, 150, Double.NaN);
    assertEquals(
        3, Arrays.stream(forecast(DAYS.withLoad(load)).values()).filter(Double::isFinite).count());
  }
}
