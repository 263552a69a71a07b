package io.loadcast.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.Metrics;
import io.loadcast.fleet.Recipe;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.LoadFiles;
import io.loadcast.screen.LoadScreen;
import io.loadcast.screen.ScreenedDrivers;
import io.loadcast.series.LoadSeries;
import io.loadcast.testing.SharedData;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Guards accuracy, bands and screening on real load, where the shared data is present. */
class RealLoadTest {
  private static LoadSeries read(String name) {
    return LoadFiles.read(SharedData.file(name));
  }

  /** Each limit is the error in docs/reference/accuracy.md, and about 4% for another processor. */
  @ParameterizedTest
  @CsvSource({
    "france-daily.csv, 2019-01-01, 1, 0.755",
    "new-england-hourly.csv, 2006-01-01, 24, 1.2"
  })
  void autoKeepsItsAccuracyAndItsBandsHold(String name, String from, int horizon, double limit) {
    Metrics metrics =
        Backtest.of(Horizon.steps(horizon))
            .from(from)
            .run(
                (history, ahead) ->
                    Recipe.of("auto")
                        .with(ahead)
                        .fit(history, true, Compute.cpu(), Listener.SILENT),
                read(name))
            .metrics();
    assertTrue(metrics.mape().orElseThrow() < limit, "MAPE " + metrics.mape());
    assertEquals(80, metrics.bands().get(0).coverage(), 5);
  }

  /** Between them they hold heat waves, holidays, a school's closures and homes' solar export. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "victoria-half-hourly.csv",
        "victoria-daily-peak.csv",
        "france-daily.csv",
        "gefcom2012-hourly.csv",
        "school-hourly.csv",
        "suite/solar-homes.csv.gz",
        "suite/korea.csv.gz"
      })
  void soundLoadRaisesNoAlarm(String name) {
    assertEquals(List.of(), LoadScreen.of(read(name), List.of()).findings());
    assertEquals(List.of(), ScreenedDrivers.of(read(name)).faults());
  }
}
