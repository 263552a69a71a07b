package io.loadcast.methods;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.InputException;
import io.loadcast.evaluate.Backtest;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.store.ModelZip;
import io.loadcast.testing.Forecasts;
import io.loadcast.testing.Synthetic;
import io.loadcast.text.Table;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The settings of {@code grnn} and {@code rbf}. */
class KernelModelsTest {
  private static final LoadSeries DAYS = Synthetic.load(Step.days(1), 560, 0, 4);
  private static final NamedForecaster WINDOW = Forecasters.named("grnn").with("inputs", "window");

  private static LoadSeries years(int count, IntToDoubleFunction load) {
    return LoadSeries.of(
        TimeGrid.of(LocalDate.of(1990, 1, 1), Step.months(12)),
        IntStream.range(0, count).mapToDouble(load).toArray());
  }

  private static double[] ahead(NamedForecaster forecaster, LoadSeries history, int horizon) {
    return forecaster.fit(history, Horizon.steps(horizon)).forecast(history).values();
  }

  private static Table table(FittedModel model, String id) {
    return model.summary().tables().stream()
        .filter(t -> t.id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "grnn, search, ladder",
    "grnn, search, grid",
    "grnn, search, halving",
    "rbf, fit, pseudo-inverse",
    "rbf, fit, gradient"
  })
  void everyFitBeatsLastWeeksLoadByAThird(String model, String key, String value) {
    Backtest backtest = Backtest.of(Horizon.steps(1)).from("2019-04-01");
    double naive = backtest.run(Forecasters.named("naive"), DAYS).metrics().mae();
    double error = backtest.run(Forecasters.named(model).with(key, value), DAYS).metrics().mae();
    assertTrue(error < naive * 2 / 3, error + " against " + naive);
  }

  @Test
  void onlyRatiosOrDifferencesFollowGrowth() {
    LoadSeries doubling = years(20, t -> Math.pow(2, t / 10.0));
    assertArrayEquals(new double[] {4, 4 * Math.pow(2, 0.1)}, ahead(WINDOW, doubling, 2), 1e-6);
    LoadSeries line = years(20, t -> 3.0 * t - 10);
    assertArrayEquals(new double[] {50, 53}, ahead(WINDOW, line, 2), 1e-9);
    assertTrue(ahead(WINDOW.with("change", "none"), line, 1)[0] <= 47 + 1e-9);
  }

  @Test
  void bicPicksTheShortestWindowThatTellsWhatComesNext() {
    // Only the last three values say where in this cycle the load is.
    double[] cycle = {10, 10, 10, 20};
    LoadSeries history = years(24, t -> cycle[t % 4]);
    FittedModel model = (FittedModel) WINDOW.with("change", "none").fit(history, Horizon.steps(4));
    assertEquals(3, table(model, "grnn").rows().get(0).get(1));
    assertArrayEquals(cycle, model.forecast(history).values(), 1e-6);
    // 20 ln 0.01 + 5 ln 20
    assertEquals(-77.1247, WindowGrnn.bic(20, 0.01, 5), 1e-4);
  }

  @Test
  void aWindowIsSavedWhole(@TempDir Path folder) {
    ForecastModel model = WINDOW.with("lags", 7).fit(DAYS, Horizon.steps(3));
    ModelZip.write(model, folder.resolve("model.zip"));
    Forecasts.assertSame(
        model.forecast(DAYS), ModelZip.read(folder.resolve("model.zip")).forecast(DAYS));
  }

  @Test
  void screeningDropsADriverOfNoise() {
    double[] noise = new Random(0).doubles(DAYS.size()).toArray();
    double[] echo = Arrays.stream(DAYS.loads()).map(load -> -load).toArray();
    LoadSeries history =
        DAYS.withDrivers(
            List.of(
                Driver.past("noise", Driver.Kind.OTHER, noise),
                Driver.past("echo", Driver.Kind.OTHER, echo)));
    FittedModel model =
        (FittedModel) Forecasters.named("grnn").with("screen", 0.7).fit(history, Horizon.steps(1));
    assertTrue(table(model, "model").rows().contains(Table.row("drivers", "echo")));
  }

  @Test
  void settingsThatCannotHoldAreRefused() {
    LoadSeries line = years(20, t -> t - 5.0);
    assertTrue(
        assertThrows(InputException.class, () -> ahead(WINDOW.with("change", "ratios"), line, 1))
            .getMessage()
            .contains("change=differences"));
    assertTrue(
        assertThrows(
                InputException.class,
                () -> ahead(WINDOW.with("inputs", "lagged").with("lags", 3), line, 1))
            .getMessage()
            .contains("inputs=window"));
  }
}
