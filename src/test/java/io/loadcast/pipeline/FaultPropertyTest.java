package io.loadcast.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.Warning;
import io.loadcast.core.Warning.Code;
import io.loadcast.evaluate.Backtest;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Forecasts;
import io.loadcast.testing.SmallModels;
import io.loadcast.testing.Synthetic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of fault at random places, steps and sizes, in synthetic load. */
class FaultPropertyTest {
  private static final int TRIALS = 6;
  private static final List<String> STEPS = List.of("30min", "1h", "1d");
  private static final Map<String, ForecastModel> MODELS = new ConcurrentHashMap<>();

  /** Changes the load from one index up to another. */
  private interface Damage {
    void apply(double[] load, int from, int to, Random random);
  }

  private enum Fault {
    OUTAGE(
        Set.of(Code.OUTAGE, Code.TRAILING_ZEROS),
        0.1,
        0.8,
        (load, from, to, random) -> scale(load, from, to, 0.4 * random.nextDouble())),
    SPIKE(
        Set.of(Code.SPIKE),
        0,
        0.05,
        (load, from, to, random) ->
            scale(load, from, to, Math.pow(10, 0.5 + 5 * random.nextDouble()))),
    NEGATIVE(
        Set.of(Code.SPIKE),
        0,
        0.05,
        (load, from, to, random) -> Arrays.fill(load, from, to, -99_999)),
    STUCK(
        Set.of(Code.STUCK_METER),
        0.5,
        4,
        (load, from, to, random) -> Arrays.fill(load, from, to, load[from])),
    DEAD(
        Set.of(Code.DEAD_METER, Code.TRAILING_ZEROS),
        3,
        6,
        (load, from, to, random) ->
            IntStream.range(from, to).forEach(i -> load[i] = 0.01 * random.nextGaussian())),
    ZEROS(
        Set.of(Code.DEAD_METER, Code.TRAILING_ZEROS),
        3,
        6,
        (load, from, to, random) -> Arrays.fill(load, from, to, 0)),
    UNIT(
        Set.of(Code.UNIT_CHANGE),
        3,
        30,
        (load, from, to, random) ->
            scale(load, from, load.length, random.nextBoolean() ? 1000 : 0.001)),
    SHIFT(
        Set.of(Code.LEVEL_SHIFT),
        3,
        30,
        (load, from, to, random) ->
            scale(
                load,
                from,
                load.length,
                random.nextBoolean() ? 0.3 + 0.15 * random.nextDouble() : 2 + random.nextDouble()));

    private final Set<Code> codes;
    private final double leastDays;
    private final double mostDays;
    private final Damage damage;

    Fault(Set<Code> codes, double leastDays, double mostDays, Damage damage) {
      this.codes = codes;
      this.leastDays = leastDays;
      this.mostDays = mostDays;
      this.damage = damage;
    }

    boolean lasts() {
      return this == UNIT || this == SHIFT;
    }
  }

  private static void scale(double[] load, int from, int to, double factor) {
    IntStream.range(from, to).forEach(i -> load[i] *= factor);
  }

  private static LoadSeries truth(String step) {
    int day = Step.parse(step).stepsIn(1);
    return day == 1
        ? Synthetic.load(Step.parse(step), 900, 1, 5)
        : Synthetic.load(Step.parse(step), 250 * day, day, 5).tail(110 * day);
  }

  private static ForecastModel model(String step) {
    LoadSeries truth = truth(step);
    int day = truth.step().stepsIn(1);
    return MODELS.computeIfAbsent(
        step,
        unused ->
            SmallModels.forecaster("auto")
                .fit(truth.head(truth.size() - 40 * day), Horizon.steps(day)));
  }

  static Stream<Arguments> faults() {
    return STEPS.stream()
        .flatMap(step -> Arrays.stream(Fault.values()).map(fault -> Arguments.of(step, fault)));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void theForecastStaysPlausibleAndTheWarningNamesTheFault(String step, Fault fault) {
    LoadSeries truth = truth(step);
    int day = truth.step().stepsIn(1);
    Random random = new Random(step.hashCode() + 31L * fault.ordinal());
    for (int trial = 0; trial < TRIALS; trial++) {
      int origin = truth.size() - day - random.nextInt(5 * day);
      double days = fault.leastDays + random.nextDouble() * (fault.mostDays - fault.leastDays);
      int length = Math.max(fault == Fault.STUCK ? 6 : 1, (int) (days * day));
      int to = fault.lasts() || random.nextBoolean() ? origin : origin - random.nextInt(10 * day);
      double[] load = truth.loads();
      fault.damage.apply(load, to - length, to, random);
      Forecast forecast = model(step).forecast(truth.withLoad(load).head(origin));
      String context =
          "trial "
              + trial
              + ", "
              + truth.grid().format(to - length)
              + " for "
              + length
              + ": "
              + forecast.warnings();
      assertTrue(
          forecast.warnings().stream().anyMatch(w -> fault.codes.contains(w.code())), context);
      for (int lead = 0; lead < day; lead++) {
        assertEquals(1, forecast.value(lead) / load[origin + lead], 0.12, context);
        assertTrue(forecast.bands().get(1).upper(lead) < 1.5 * load[origin + lead], context);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("steps")
  void soundLoadGivesNoWarningAndABacktestAgreesWithSingleForecasts(String step) {
    LoadSeries truth = truth(step);
    int day = truth.step().stepsIn(1);
    double[] load = truth.loads();
    int first = truth.size() - 40 * day;
    scale(load, first + 20 * day - 2, first + 20 * day + 1, 0.1);
    LoadSeries hit = truth.withLoad(load);
    BacktestResult result =
        Backtest.of(Horizon.steps(day))
            .from(truth.grid().format(first))
            .run((history, horizon) -> model(step), hit);
    for (BacktestResult.Window window : result.windows()) {
      Forecast alone = model(step).forecast(hit.head(window.start()));
      Forecasts.assertClose(alone, window.forecast(), 1e-6);
      assertEquals(alone.warnings(), window.forecast().warnings());
      assertEquals(
          window.start() < first + 20 * day - 1,
          alone.warnings().isEmpty(),
          alone.warnings().toString());
    }
  }

  static List<String> steps() {
    return STEPS;
  }

  @ParameterizedTest
  @CsvSource({
    "999, IMPOSSIBLE_DRIVER",
    "-9999, IMPOSSIBLE_DRIVER",
    "1e9, IMPOSSIBLE_DRIVER",
    "-70, IMPOSSIBLE_DRIVER"
  })
  void anImpossibleTemperatureIsTakenAsMissingWhereverItIs(double value, Code code) {
    LoadSeries truth = truth("1h");
    int origin = truth.size() - 24;
    Forecast sound = model("1h").forecast(truth.head(origin));
    Random random = new Random(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] temperature = truth.drivers().get(0).values();
      temperature[origin + 22 - random.nextInt(96)] = value;
      Forecast forecast = model("1h").forecast(withTemperature(truth, temperature).head(origin));
      assertEquals(List.of(code), forecast.warnings().stream().map(Warning::code).toList());
      Forecasts.assertClose(sound, forecast, 0.03);
    }
  }

  @ParameterizedTest
  @CsvSource({"1h, 0", "1h, 100", "1h, 1000000", "1d, 0", "1d, 1000000"})
  void fahrenheitIsConvertedFromWhereverItStarts(String step, int stepsBack) {
    LoadSeries truth = truth(step);
    int origin = truth.size() - truth.step().stepsIn(1);
    double[] temperature = truth.drivers().get(0).values();
    IntStream.range(Math.max(0, origin - stepsBack), temperature.length)
        .forEach(i -> temperature[i] = temperature[i] * 1.8 + 32);
    Forecast forecast = model(step).forecast(withTemperature(truth, temperature).head(origin));
    assertEquals(
        List.of(Code.TEMPERATURE_SCALE), forecast.warnings().stream().map(Warning::code).toList());
    Forecasts.assertClose(model(step).forecast(truth.head(origin)), forecast, 1e-9);
  }

  @Test
  void tomorrowsWeatherAloneIsEnoughJustAfterTrainingAndWarnedOfLater() {
    LoadSeries truth = truth("1h");
    for (int origin : new int[] {truth.size() - 40 * 24, truth.size() - 24}) {
      double[] temperature = truth.drivers().get(0).values();
      Arrays.fill(temperature, 0, origin, Double.NaN);
      Forecast forecast = model("1h").forecast(withTemperature(truth, temperature).head(origin));
      Forecast informed = model("1h").forecast(truth.head(origin));
      if (origin < truth.size() - 24) {
        assertEquals(List.of(), forecast.warnings());
        Forecasts.assertSame(informed, forecast);
      } else {
        assertEquals(Code.MISSING_PAST_DRIVER, forecast.warnings().get(0).code());
        assertArrayEquals(informed.values(), forecast.values(), 0.08 * informed.value(0));
      }
    }
  }

  @Test
  void aSavedModelWarnsOfDataThatDoesNotSuitIt() {
    LoadSeries truth = truth("1h");
    LoadSeries history = truth.head(truth.size() - 24);
    Forecast inWatts =
        model("1h")
            .forecast(
                history.withLoad(Arrays.stream(history.loads()).map(v -> 1000 * v).toArray()));
    assertEquals(Code.LOAD_SCALE, inWatts.warnings().get(0).code());
    assertEquals(
        1000 * model("1h").forecast(history).bands().get(1).upper(5),
        inWatts.bands().get(1).upper(5),
        1e-3);
    assertEquals(
        Code.INSIDE_TRAINING, model("1h").forecast(truth.head(50 * 24)).warnings().get(0).code());
    assertEquals(
        Code.SHORT_HISTORY, model("1h").forecast(history.tail(10 * 24)).warnings().get(0).code());
  }

  @Test
  void bandsFollowTheErrorsMadeSinceTrainingAndKeepThemThroughRetraining() {
    LoadSeries truth = truth("1h");
    Random random = new Random(2);
    int trained = truth.size() - 40 * 24;
    double[] load = truth.loads();
    IntStream.range(trained, load.length).forEach(i -> load[i] *= 1 + 0.04 * random.nextGaussian());
    LoadSeries noisy = truth.withLoad(load);
    Backtest late = Backtest.of(Horizon.steps(24)).from(truth.grid().format(trained + 20 * 24));
    assertEquals(
        80,
        late.run((history, horizon) -> model("1h"), noisy).metrics().bands().get(0).coverage(),
        7);
    double followed = width(model("1h").forecast(noisy));
    assertTrue(followed > 2 * width(model("1h").forecast(truth)));
    assertEquals(
        1, width(Forecasters.auto().retrain(model("1h"), noisy).forecast(noisy)) / followed, 0.3);
  }

  private static double width(Forecast forecast) {
    Band band = forecast.bands().get(0);
    return IntStream.range(0, forecast.size())
        .mapToDouble(i -> band.upper(i) - band.lower(i))
        .sum();
  }

  private static LoadSeries withTemperature(LoadSeries series, double[] values) {
    return series.withDrivers(List.of(series.drivers().get(0).with(values)));
  }
}
