package io.loadcast.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.evaluate.Metrics;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TotalTest {
  private static final NamedForecaster NAIVE = Forecasters.named("naive").withTotal("all");
  private static final List<Double> LEVELS = List.of(80.0);
  private static final TimeGrid DAYS = TimeGrid.of(LocalDate.of(2020, 1, 1), Step.days(1));

  /** A level of 100, with standard normal noise times {@code sign}. */
  private static LoadSeries noise(String name, int days, long seed, int sign) {
    Random random = new Random(seed);
    return LoadSeries.of(
            DAYS,
            IntStream.range(0, days).mapToDouble(i -> 100 + sign * random.nextGaussian()).toArray())
        .named(name);
  }

  private static SeriesForecast forecast(LoadSeries series) {
    return new ForecastJob(NAIVE.recipe().withLevels(LEVELS), false, Long.MIN_VALUE)
        .run(series, Compute.cpu(), Listener.SILENT);
  }

  private static Forecast total(List<LoadSeries> members) {
    List<SeriesForecast> all = new ArrayList<>();
    NAIVE.forecast(Fleet.of(members), LEVELS, Horizon.usual(), all::add);
    return all.get(all.size() - 1).forecast();
  }

  private static double width(Forecast forecast) {
    return forecast.bands().get(0).upper(0) - forecast.bands().get(0).lower(0);
  }

  @Test
  void bandsFollowHowTheErrorsCombine() {
    LoadSeries one = noise("a", 900, 1, 1);
    double alone = width(forecast(one).forecast());
    assertEquals(2, width(total(List.of(one, one.named("b")))) / alone, 0.05);
    assertEquals(0, width(total(List.of(one, noise("b", 900, 1, -1)))) / alone, 1e-9);
    assertEquals(
        4,
        width(
                total(
                    IntStream.range(0, 16)
                        .mapToObj(k -> noise("s" + k, 900, 1000L * k, 1))
                        .toList()))
            / alone,
        0.7);
  }

  @Test
  void thereAreBandsEvenIfSomeSeriesAlwaysHasAGap() {
    List<LoadSeries> members = new ArrayList<>();
    for (int k = 0; k < 10; k++) {
      double[] load = noise("s", 900, 1, 1).loads();
      for (int i = k; i < 880; i += 10) {
        load[i] = Double.NaN;
      }
      members.add(LoadSeries.of(DAYS, load).named("s" + k));
    }
    assertEquals(10, width(total(members)) / width(forecast(members.get(0)).forecast()), 1.5);
  }

  @Test
  void itCoversTheTimesThatItsSeriesShareAndNamesThoseLeftOut() {
    LoadSeries late = noise("late", 98, 1, 1);
    LoadSeries current = noise("current", 100, 2, 1);
    LoadSeries weekly =
        LoadSeries.of(TimeGrid.of(LocalDate.of(2020, 1, 1), Step.days(7)), late.loads())
            .named("weekly");
    Forecast total = total(List.of(late, noise("retired", 60, 3, 1), current, weekly));
    assertEquals(DAYS.format(100), total.grid().format(0));
    assertEquals(7, total.size());
    assertEquals(
        forecast(late).forecast().value(2) + forecast(current).forecast().value(0), total.value(0));
    String said = String.join("\n", total.notices());
    assertTrue(said.contains("retired, for ending") && said.contains("weekly, for being"), said);
  }

  private static BacktestResult backtest(List<LoadSeries> members) {
    List<BacktestResult> all = new ArrayList<>();
    NAIVE.backtest(
        Fleet.of(members),
        Backtest.of(Horizon.usual()).from(DAYS.format(900)).withLevels(LEVELS),
        (result, position) -> all.add(result));
    return all.get(all.size() - 1);
  }

  @Test
  void itsBandHoldsItsShareOfUnseenDays() {
    Metrics metrics =
        backtest(IntStream.range(0, 8).mapToObj(k -> noise("s" + k, 2000, 1000L * k, 1)).toList())
            .metrics();
    assertEquals(1100, metrics.count());
    assertEquals(80, metrics.bands().get(0).coverage(), 6);
  }

  @Test
  void theTestPeriodHasNoEffectOnItsBands() {
    LoadSeries one = noise("a", 930, 1, 1);
    double[] wild = one.loads();
    Arrays.fill(wild, 900, 930, 5000);
    LoadSeries other = noise("b", 920, 2, 1);
    assertEquals(
        width(backtest(List.of(one, other)).windows().get(0).forecast()),
        width(backtest(List.of(one.withLoad(wild), other)).windows().get(0).forecast()));
  }
}
