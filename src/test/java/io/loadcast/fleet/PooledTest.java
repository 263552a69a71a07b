package io.loadcast.fleet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.cli.Cli;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.evaluate.Metrics;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.LoadData;
import io.loadcast.io.LoadFiles;
import io.loadcast.io.ReadOptions;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Forecasts;
import io.loadcast.testing.Synthetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One model for a fleet of synthetic daily series, whose noise alone gives a MAPE of 0.8. */
class PooledTest {
  private static final NamedForecaster POOLED =
      Forecasters.named("pooled").with("members", 1).with("hidden", 5);
  private static final Horizon DAY = Horizon.steps(1);
  private static final int DAYS = 420;

  @TempDir Path folder;

  /** Series of several units and lengths. Those of the type "shop" have Mondays 30% higher. */
  private static LoadSeries series(int k) {
    LoadSeries made = Synthetic.load(Step.days(1), DAYS, 1, k);
    double[] load = made.loads();
    Arrays.setAll(
        load, i -> load[i] * Math.pow(10, k % 4 - 2) * (k % 2 == 0 && i % 7 == 0 ? 1.3 : 1));
    return made.withLoad(load)
        .tail(DAYS - 10 * (k % 5))
        .named("s" + k)
        .withAttributes(Map.of("type", k % 2 == 0 ? "shop" : "home"));
  }

  private Path file(String name, List<LoadSeries> set) throws IOException {
    StringBuilder text = new StringBuilder("series,time,load,temperature,type\n");
    for (LoadSeries one : set) {
      for (int i = 0; i <= one.size(); i++) {
        text.append(
            String.join(
                    ",",
                    one.name(),
                    one.grid().format(i),
                    i < one.size() ? "" + one.load(i) : "",
                    "" + one.drivers().get(0).value(i),
                    one.attributes().get("type"))
                + "\n");
      }
    }
    return Files.writeString(folder.resolve(name), text);
  }

  private LoadData data(List<LoadSeries> set) throws IOException {
    return LoadFiles.readAll(
        List.of(file("fleet.csv", set)),
        ReadOptions.defaults().withSeries("series"),
        Listener.SILENT);
  }

  private static List<LoadSeries> fleet() {
    return IntStream.range(0, 12).mapToObj(PooledTest::series).toList();
  }

  @Test
  void itBeatsRepeatingLastWeekAndItsBandsHold() throws IOException {
    LoadData data = data(fleet());
    Backtest test = Backtest.of(DAY).from("2019-01-01");
    Function<NamedForecaster, Metrics> score =
        model ->
            model.backtest(data, test).bySeries().values().stream()
                .map(BacktestResult::metrics)
                .reduce(Metrics::plus)
                .orElseThrow();
    Metrics pooled = score.apply(POOLED);
    assertTrue(
        pooled.mape().orElseThrow()
            < 0.4 * score.apply(Forecasters.named("naive")).mape().orElseThrow(),
        "MAPE " + pooled.mape());
    assertEquals(80, pooled.bands().get(0).coverage(), 10);
  }

  @Test
  void aBacktestSeesNoSeriessFuture() throws IOException {
    List<LoadSeries> changed = new ArrayList<>(fleet());
    double[] load = changed.get(1).loads();
    IntStream.range(load.length - 20, load.length).forEach(i -> load[i] *= 1.1 + 0.1 * (i % 3));
    changed.set(1, changed.get(1).withLoad(load));
    Backtest test =
        Backtest.of(DAY).from(changed.get(1).grid().format(load.length - 20)).withRefit(15);
    BacktestResult sound = POOLED.backtest(data(fleet()), test).bySeries().get("s0");
    BacktestResult other = POOLED.backtest(data(changed), test).bySeries().get("s0");
    Forecasts.assertSame(sound.windows().get(14).forecast(), other.windows().get(14).forecast());
    // By the second fit those readings are past, and it learns from them.
    assertNotEquals(
        sound.windows().get(15).forecast().value(0), other.windows().get(15).forecast().value(0));
  }

  @Test
  void aSavedZipForecastsANewSeriesFromAFewDays() throws IOException {
    Path zip = folder.resolve("pooled.zip");
    Path training = file("training.csv", fleet());
    Cli.ok(
        Cli.words(
            "train --series series --model pooled --static type --horizon 1 --set members=1 --total all --out",
            zip,
            training));
    // Each has three days, from Tuesday to Thursday.
    List<LoadSeries> truth = IntStream.range(20, 60).mapToObj(PooledTest::series).toList();
    Path fresh =
        file("new.csv", truth.stream().map(one -> one.head(one.size() - 3).tail(3)).toList());
    Cli run = Cli.run("predict", zip, fresh, "--format", "csv");
    assertTrue(run.err().contains("[short-history]"), run.err());
    List<Map<String, String>> rows = run.rows();
    double error = 0;
    int inside = 0;
    for (int k = 0; k < truth.size(); k++) {
      double actual = truth.get(k).load(truth.get(k).size() - 3);
      error +=
          Math.abs(Double.parseDouble(rows.get(k).get("forecast")) / actual - 1) / truth.size();
      inside +=
          Double.parseDouble(rows.get(k).get("lower_95")) < actual
                  && actual < Double.parseDouble(rows.get(k).get("upper_95"))
              ? 1
              : 0;
    }
    // Three readings hardly show a scale, so the band falls short of its level, and a warning says
    // so.
    assertTrue(error < 0.045 && inside >= 24, error + " off, with " + inside + " of 40 inside");
    Path next = folder.resolve("next.zip");
    Cli.ok("train", training, "--from-model", zip, "--out", next);
    assertEquals(13, Cli.ok("predict", next, training, "--format", "csv").rows().size());
    assertTrue(Cli.ok("inspect", next).out().contains("static"));
    Cli.refused("--model pooled", "forecast", training, "--static", "type");
  }

  @Test
  void aFleetThatDoesNotFitInMemoryIsReadBackWhole() {
    try (SeriesStore store = new SeriesStore(10_000)) {
      fleet().forEach(store::add);
      assertEquals(0, store.entries().get("s11").series().size());
      for (LoadSeries one : fleet()) {
        LoadSeries back = store.get(one.name());
        assertArrayEquals(one.loads(), back.loads());
        assertArrayEquals(one.drivers().get(0).values(), back.drivers().get(0).values());
        assertEquals(
            one.grid().format(0) + one.attributes(), back.grid().format(0) + back.attributes());
      }
    }
  }
}
