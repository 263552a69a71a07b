package io.loadcast.fleet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.evaluate.Metrics;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Forecaster;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.LoadData;
import io.loadcast.io.LoadFiles;
import io.loadcast.io.ReadOptions;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.reconcile.Position;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Forecasts;
import io.loadcast.testing.Synthetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All that the command line does with a fleet, from Java. */
class FleetModelTest {
  private static final NamedForecaster NAIVE = Forecasters.named("naive").withTotal("all");

  @TempDir Path folder;

  /** Series a, b and c of so many days each, and d of one reading. */
  private LoadData data(int... days) throws IOException {
    StringBuilder text = new StringBuilder("series,time,load\n");
    for (int k = 0; k < days.length; k++) {
      LoadSeries series = Synthetic.load(Step.days(1), days[k], 0, k);
      for (int i = 0; i < series.size(); i++) {
        text.append((char) ('a' + k) + "," + series.grid().format(i) + "," + series.load(i) + "\n");
      }
    }
    Path file = Files.writeString(folder.resolve("fleet.csv"), text);
    return LoadFiles.readAll(List.of(file), ReadOptions.defaults(), Listener.SILENT);
  }

  @Test
  void itIsSavedReadAndRetrained() throws IOException {
    LoadData data = data(100, 100, 100);
    FleetModel model = NAIVE.withCeiling(1200).fit(data, Horizon.steps(7));
    model.write(folder.resolve("fleet.zip"));
    try (FleetModel read = FleetModel.read(folder.resolve("fleet.zip"))) {
      Map<String, Forecast> forecasts = read.forecast(data).bySeries();
      assertEquals(List.of("a", "b", "c", "all"), List.copyOf(forecasts.keySet()));
      model
          .forecast(data)
          .bySeries()
          .forEach((name, one) -> Forecasts.assertSame(one, forecasts.get(name)));
      assertEquals(
          1200,
          IntStream.range(0, 7)
              .mapToDouble(forecasts.get("a").bands().get(1)::upper)
              .max()
              .orElseThrow());
      assertEquals(List.of("a", "b", "c", "d"), read.retrained(data(110, 110, 110, 110)).series());
    }
  }

  @Test
  void filesAreStreamedThroughEveryStep() throws IOException {
    Map<String, Forecast> inMemory =
        NAIVE.fit(data(100, 100, 1), Horizon.steps(2)).forecast(data(100, 100, 1)).bySeries();
    List<Path> files = List.of(folder.resolve("fleet.csv"));
    Path zip = folder.resolve("fleet.zip");
    try (Fleet fleet = Fleet.read(files, ReadOptions.defaults(), Listener.SILENT)) {
      assertEquals(Set.of("c"), NAIVE.train(fleet, Horizon.steps(2), zip).keySet());
    }
    List<SeriesForecast> made = new ArrayList<>();
    try (FleetModel model = FleetModel.read(zip).withOnly(List.of("b"));
        Fleet fleet = model.readData(files, ReadOptions.defaults())) {
      assertEquals(
          Map.of(), model.forecast(fleet, List.of(80.0, 95.0), Horizon.usual(), made::add));
      assertEquals(List.of("b"), made.stream().map(SeriesForecast::name).toList());
      Forecasts.assertSame(inMemory.get("b"), made.get(0).delivered());
      model.withTotal("chosen").forecast(fleet, List.of(), Horizon.usual(), made::add);
      assertEquals(Position.TOTAL, made.get(2).position());
      assertArrayEquals(inMemory.get("b").values(), made.get(2).delivered().values());
    }
  }

  @Test
  void seriesOfOneNameAreRefused() {
    LoadSeries one = Synthetic.load(Step.days(1), 9, 0, 0);
    assertThrows(InputException.class, () -> Fleet.of(List.of(one, one)));
  }

  @Test
  void aLateSeriesIsForecastFurtherSoThatTheTotalIsWhole() throws IOException {
    LoadData data = data(100, 97, 100);
    FleetResult<Forecast> result = NAIVE.fit(data, Horizon.steps(2)).forecast(data);
    Map<String, Forecast> by = result.bySeries();
    assertEquals(5, by.get("b").size());
    assertEquals(
        by.get("a").value(1) + by.get("b").value(4) + by.get("c").value(1),
        by.get("all").value(1),
        1e-9);
    assertEquals(
        List.of(Warning.Code.STALE_READINGS),
        result.warnings().stream().map(Warning::code).toList());
  }

  @Test
  void aTotalThatLacksASeriesSaysSo() throws IOException {
    FleetModel model = NAIVE.fit(data(100, 100, 100), Horizon.steps(2));
    for (LoadData data : List.of(data(100, 60, 100), data(100, 100))) {
      assertTrue(
          model.forecast(data).warnings().stream()
              .anyMatch(w -> w.code() == Warning.Code.PARTIAL_TOTAL));
    }
  }

  @Test
  void itIsBacktestedBesideAForecasterOfOnesOwn() throws IOException {
    LoadData data = data(100, 100, 3);
    Backtest test = Backtest.of(Horizon.steps(1)).from("2018-03-01");
    FleetResult<BacktestResult> ours = NAIVE.with("season", 1).backtest(data, test);
    assertEquals(Set.of("c"), ours.failures().keySet());
    Forecaster persistence =
        (training, horizon) ->
            new ForecastModel() {
              @Override
              public String name() {
                return "persistence";
              }

              @Override
              public int horizon() {
                return 1;
              }

              @Override
              public Forecast forecast(LoadSeries history, List<Double> levels) {
                double[] last = {history.load(history.size() - 1)};
                return Forecast.of(history, last)
                    .withBand(80, new double[] {0}, new double[] {1e6});
              }
            };
    Metrics own = test.run(persistence, data.series().get(0)).metrics();
    assertEquals(ours.bySeries().get("a").metrics().mae(), own.mae());
    assertEquals(100, own.bands().get(0).coverage());
  }
}
