package io.loadcast.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.Listener;
import io.loadcast.evaluate.Backtest;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.Forecaster;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Predictor;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.WorkCalendar;
import io.loadcast.testing.Listeners;
import io.loadcast.testing.SmallModels;
import io.loadcast.testing.Synthetic;
import io.loadcast.text.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default model in operation, on synthetic load whose noise alone gives a MAPE of 0.8. */
class AutoTest {
  private static final LoadSeries TRUTH =
      Synthetic.load(Step.hours(1), 24 * 230, 24, 3).tail(24 * 90);
  private static final int ORIGIN = 24 * 80;
  private static final NamedForecaster AUTO = SmallModels.forecaster("auto");
  private static final FittedModel MODEL =
      (FittedModel) AUTO.fit(TRUTH.head(24 * 75), Horizon.steps(24));

  private static double mape(Forecast forecast, LoadSeries truth, int origin) {
    return IntStream.range(0, forecast.size())
        .mapToDouble(i -> 100 * Math.abs(forecast.value(i) / truth.load(origin + i) - 1))
        .average()
        .orElseThrow();
  }

  private static LoadSeries changed(Consumer<double[]> change) {
    double[] load = TRUTH.loads();
    change.accept(load);
    return TRUTH.withLoad(load);
  }

  private static void assertGood(Forecast forecast, LoadSeries truth, int origin, double limit) {
    double mape = mape(forecast, truth, origin);
    assertTrue(mape < limit, "MAPE " + mape);
  }

  private static void assertNotice(List<String> notices, String words) {
    assertTrue(notices.stream().anyMatch(n -> n.contains(words)), notices.toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7, 13, 18})
  void aForecastMayStartAtAnyHour(int hour) {
    assertGood(MODEL.forecast(TRUTH.head(ORIGIN + hour)), TRUTH, ORIGIN + hour, 1.5);
  }

  @Test
  void faultsBeforeTheOriginDoLittleHarm() {
    List<Consumer<double[]>> faults =
        List.of(
            load -> Arrays.fill(load, ORIGIN - 30, ORIGIN, Double.NaN),
            load -> Arrays.fill(load, ORIGIN - 14, ORIGIN, load[ORIGIN - 15]),
            load -> Arrays.fill(load, ORIGIN - 9, ORIGIN, 0),
            load -> Arrays.setAll(load, i -> load[i] * recovery(i - ORIGIN + 100)),
            load -> load[ORIGIN - 1] *= 20,
            load -> load[ORIGIN - 12] = 0);
    for (Consumer<double[]> fault : faults) {
      assertGood(MODEL.forecast(changed(fault).head(ORIGIN)), TRUTH, ORIGIN, 2);
    }
  }

  /** A storm cuts most of the load at once, and it comes back over a day. */
  private static double recovery(int hours) {
    return hours < 0 ? 1 : Math.min(1, 0.3 + hours / 36.0);
  }

  @ParameterizedTest
  @CsvSource({"0.6, 30", "1.5, 100", "1.1, 240"})
  void aLevelShiftIsFollowed(double factor, int hoursAgo) {
    LoadSeries shifted =
        changed(load -> Arrays.setAll(load, i -> load[i] * (i < ORIGIN - hoursAgo ? 1 : factor)));
    assertGood(MODEL.forecast(shifted.head(ORIGIN)), shifted, ORIGIN, 3);
  }

  @Test
  void faultsInTheTrainingDataDoLittleHarm() {
    LoadSeries faulty =
        changed(
            load -> {
              Arrays.setAll(load, i -> load[i] * (i < 900 ? 0.6 : 1) * (i % 311 == 5 ? 9 : 1));
              Arrays.fill(load, 300, 350, 0);
              Arrays.fill(load, 1200, 1300, Double.NaN);
              Arrays.fill(load, 1500, 1540, load[1499]);
            });
    LoadSeries history = faulty.head(ORIGIN);
    assertGood(AUTO.fit(history, Horizon.steps(24)).forecast(history), TRUTH, ORIGIN, 2.5);
  }

  @Test
  void aLongGapBeforeTheOriginIsReportedAndWidensTheBands() {
    Forecast stale =
        MODEL.forecast(changed(l -> Arrays.fill(l, ORIGIN - 72, ORIGIN, Double.NaN)).head(ORIGIN));
    assertNotice(stale.notices(), "last reading");
    assertTrue(width(stale) > width(MODEL.forecast(TRUTH.head(ORIGIN))));
  }

  @Test
  void withoutFutureWeatherItSaysSoAndWidensTheBands() {
    LoadSeries history = TRUTH.head(ORIGIN);
    double[] past = Arrays.copyOf(TRUTH.drivers().get(0).values(), ORIGIN);
    Forecast blind = MODEL.forecast(withTemperature(history, past));
    assertNotice(blind.notices(), "No future values of temperature");
    assertTrue(width(blind) > 1.5 * width(MODEL.forecast(history)));
  }

  @Test
  void weatherThatTrainingNeverSawIsReported() {
    double[] hot = TRUTH.drivers().get(0).values();
    Arrays.fill(hot, ORIGIN, hot.length, 45);
    assertNotice(MODEL.forecast(withTemperature(TRUTH.head(ORIGIN), hot)).notices(), "45");
  }

  @ParameterizedTest
  @CsvSource({"5, last reading", "60, last day", "216, synthetic load"})
  void aShortHistoryFallsBackAndSaysToWhat(int hours, String words) {
    List<String> notices = new ArrayList<>();
    Listener listener = Listeners.noting(notices);
    LoadSeries history = TRUTH.head(hours);
    Forecast forecast =
        AUTO.withListener(listener).fit(history, Horizon.steps(24)).forecast(history);
    assertNotice(notices, words);
    assertEquals(24, Arrays.stream(forecast.values()).filter(value -> value > 0).count());
  }

  /** A meter whose readings stray by a fifth, each by itself. */
  private static LoadSeries noisy() {
    Random random = new Random(5);
    return changed(
        load -> Arrays.setAll(load, i -> load[i] * Math.exp(0.2 * random.nextGaussian())));
  }

  private static double error(Forecaster forecaster, LoadSeries series, int days) {
    Backtest test = Backtest.of(Horizon.steps(24)).from(series.grid().format(24 * days));
    return test.run(forecaster, series).metrics().mae();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 14})
  void aNewNoisyMeterIsForecastFarBetterThanByLastWeek(int days) {
    LoadSeries meter = noisy().head(24 * (days + 14));
    double ratio = error(AUTO, meter, days) / error(Forecasters.named("naive"), meter, days);
    assertTrue(ratio < 0.85, "ratio " + ratio);
  }

  @Test
  void theWeightsFollowRecentErrorsButNeverThoseOfTraining() {
    // From the end of training on, the load runs five hours late, which only its recent days show.
    LoadSeries late =
        changed(load -> Arrays.setAll(load, i -> TRUTH.load(i < 24 * 75 ? i : i - 5)));
    Predictor predictor = MODEL.variants().get(0).predictor();
    assertNull(predictor.predict(late.head(24 * 75)).online());
    double[] trained = predictor.weights();
    double[] now = predictor.predict(late.head(24 * 89)).online().lasting(trained);
    assertTrue(
        now[2] + now[3] > trained[2] + trained[3] + 0.1,
        Arrays.toString(trained) + " to " + Arrays.toString(now));
  }

  @Test
  void onlyALongHistoryGetsNetworksBeyondTheBaseline() {
    LoadSeries years = Synthetic.load(Step.hours(6), 4 * 800, 4, 3);
    String name = "baseline and networks";
    assertTrue(members((FittedModel) AUTO.fit(years, Horizon.steps(4))).contains(name));
    assertFalse(members(MODEL).contains(name));
  }

  private static List<Object> members(FittedModel model) {
    return table(model, "members").rows().stream().map(row -> row.get(0)).toList();
  }

  @Test
  void aDriverThatCoversLittleOfTheHistoryIsLeftOut() {
    double[] wind = new double[ORIGIN + 24];
    Arrays.setAll(wind, i -> i < ORIGIN - 24 * 10 ? Double.NaN : i % 17);
    List<String> notices = new ArrayList<>();
    AUTO.withListener(Listeners.noting(notices))
        .fit(
            TRUTH.head(ORIGIN).with(Driver.knownAhead("wind", Driver.Kind.WEATHER, wind)),
            Horizon.steps(24));
    assertNotice(notices, "wind is left out, since it has values for under a year");
  }

  @Test
  void aHorizonTooLongToTestIsReported() {
    LoadSeries history = TRUTH.head(100);
    assertNotice(AUTO.fit(history, Horizon.steps(96)).forecast(history).notices(), "not be tested");
  }

  @Test
  void retrainingGoesOnFromTheWeightsAndStaysGood() {
    FittedModel later = (FittedModel) AUTO.retrain(MODEL, TRUTH.head(ORIGIN));
    assertGood(later.forecast(TRUTH.head(ORIGIN)), TRUTH, ORIGIN, 1.5);
    assertWarm(MODEL, later);
    assertEquals(
        table(MODEL, "members").rows().get(0).get(2), table(later, "members").rows().get(0).get(2));
  }

  @Test
  void retrainingKeepsItsStartWhenANewInputComesAndTheNetworksGrow() {
    LoadSeries bridged =
        TRUTH.with(
            new WorkCalendar(WorkCalendar.DEFAULT.weekend(), Set.of(LocalDate.of(2018, 8, 2))));
    FittedModel early = (FittedModel) AUTO.fit(bridged.head(24 * 25), Horizon.steps(24));
    FittedModel later = (FittedModel) AUTO.retrain(early, bridged.head(ORIGIN));
    for (int column : new int[] {1, 2}) {
      Object before = table(early, "branches").rows().get(1).get(column);
      assertNotEquals(before, table(later, "branches").rows().get(1).get(column));
    }
    assertWarm(early, later);
  }

  /** From random weights, the first step's error is near that of the earlier model's first. */
  private static void assertWarm(FittedModel early, FittedModel later) {
    List<List<Object>> before =
        table(early, "training").rows().stream()
            .filter(row -> row.get(0).equals("parallel networks"))
            .toList();
    List<Object> resumed = table(later, "training").rows().get(before.size());
    assertEquals("parallel networks", resumed.get(0));
    assertTrue(
        (Double) resumed.get(2) < 0.7 * (Double) before.get(0).get(2),
        before.get(0) + " and " + resumed);
  }

  @Test
  void itExplainsItsMembersAndBranches() {
    Table members = table(MODEL, "members");
    assertEquals(1, members.rows().stream().mapToDouble(row -> (Double) row.get(1)).sum(), 1e-9);
    members.rows().subList(0, 2).forEach(row -> assertEquals(2, (Double) row.get(2), 1.3));
    assertEquals("pretrained networks", members.rows().get(2).get(0));
    Table branches = table(MODEL, "branches");
    assertEquals(
        List.of("weather", "calendar", "load"),
        branches.rows().stream().map(r -> r.get(0)).toList());
    assertEquals(1, branches.rows().stream().mapToDouble(row -> (Double) row.get(4)).sum(), 1e-9);
  }

  private static Table table(FittedModel model, String id) {
    return model.summary().tables().stream()
        .filter(t -> t.id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  private static LoadSeries withTemperature(LoadSeries history, double[] values) {
    return history.withDrivers(
        List.of(Driver.knownAhead("temperature", Driver.Kind.TEMPERATURE, values)));
  }

  private static double width(Forecast forecast) {
    Band band = forecast.bands().get(0);
    return IntStream.range(0, forecast.size())
        .mapToDouble(i -> band.upper(i) - band.lower(i))
        .sum();
  }
}
