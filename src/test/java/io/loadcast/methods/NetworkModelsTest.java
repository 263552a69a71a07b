package io.loadcast.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.InputException;
import io.loadcast.evaluate.Backtest;
import io.loadcast.forecast.Forecaster;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.models.ParallelForecaster;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Synthetic;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkModelsTest {
  private static final LoadSeries DAYS = Synthetic.load(Step.days(1), 800, 0, 4);
  private static final NamedForecaster PARALLEL =
      ParallelForecaster.withDefaults().with("members", 1);

  private static double mape(Forecaster forecaster) {
    return Backtest.of(Horizon.steps(1))
        .from("2020-01-01")
        .run(forecaster, DAYS)
        .metrics()
        .mape()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bayesian",
        "lm",
        "scaled",
        "fletcher-reeves",
        "polak-ribiere",
        "powell-beale",
        "momentum"
      })
  void everyOptimiserTrainsAnMlpThatHalvesTheNaiveError(String algorithm) {
    double error = mape(Forecasters.named("mlp").with("members", 1).with("algorithm", algorithm));
    assertTrue(error < mape(Forecasters.named("naive")) / 2, "MAPE " + error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"hidden; 3,2,4", "depth; 2", "ratio; 0.9"})
  void theParallelNetworkLearnsInEveryShape(String key, String value) {
    double error = mape(PARALLEL.with(key, value));
    assertTrue(error < mape(Forecasters.named("naive")) / 2, "MAPE " + error);
  }

  @Test
  void theLastBranchNamedIsTheHub() {
    FittedModel model =
        (FittedModel)
            PARALLEL
                .withBranch("past", List.of("load"))
                .withBranch("heat", List.of("temperature"))
                .with("steps", 2)
                .fit(DAYS.head(100), Horizon.steps(1));
    var branches =
        model.summary().tables().stream()
            .filter(t -> t.id().equals("branches"))
            .findFirst()
            .orElseThrow();
    assertEquals(
        List.of("past false", "calendar false", "heat true"),
        branches.rows().stream().map(row -> row.get(0) + " " + row.get(3)).toList());
  }

  @Test
  void wrongShapesAreRefusedWithTheWayOut() {
    assertRefused(PARALLEL.with("hidden", "3,4"), "weather, calendar, load");
    assertRefused(PARALLEL.with("hidden", 200), "algorithm=scaled");
    assertRefused(PARALLEL.withBranch("heat", List.of("temprature")), "Did you mean temperature?");
  }

  private static void assertRefused(Forecaster forecaster, String words) {
    String message =
        assertThrows(InputException.class, () -> forecaster.fit(DAYS, Horizon.steps(1)))
            .getMessage();
    assertTrue(message.contains(words), message);
  }
}
