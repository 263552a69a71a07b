package io.loadcast.features;

import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.state.State;
import io.loadcast.tuning.Constant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What training settled about a series before any input was made.
 *
 * @param annual whether the history showed the whole year, so that the time of year can be learned
 * @param special absent with a short history or long steps, and in a zip of format 1
 */
record FeatureSpec(
    FeatureRequest request,
    Step step,
    SeasonalPeriods periods,
    boolean annual,
    LoadScale scale,
    List<Column> columns,
    @Nullable SpecialDays special) {

  /**
   * A driver, whether it is read after the origin, its mean in training, and its course if it is
   * daily.
   *
   * @param stations the weights of the drivers whose mean it is; empty if it is only itself
   */
  record Column(
      String name,
      Driver.Kind kind,
      boolean ahead,
      double mean,
      @Nullable DailyTemperature daily,
      Map<String, Double> stations) {
    static Column of(Driver driver, List<LoadSeries> set) {
      double mean = set.stream().mapToDouble(one -> mean(one, driver.name())).average().orElse(0);
      return new Column(
          driver.name(),
          driver.kind(),
          driver.isKnownAhead(),
          mean,
          DailyTemperature.of(set.get(0), driver),
          Map.of());
    }

    private Column combining(Map<String, Double> weights) {
      return weights.containsKey(name) ? new Column(name, kind, ahead, mean, daily, weights) : this;
    }

    /** Where screening could not fill a station's gap, the others share its weight. */
    private IntToDoubleFunction combined(LoadSeries series) {
      Driver[] all =
          stations.keySet().stream().map(one -> driver(series, one)).toArray(Driver[]::new);
      double[] weights = stations.values().stream().mapToDouble(w -> w).toArray();
      return i -> {
        double sum = 0;
        double present = 0;
        for (int k = 0; k < all.length; k++) {
          if (!Double.isNaN(all[k].value(i))) {
            sum += weights[k] * all[k].value(i);
            present += weights[k];
          }
        }
        return sum / present;
      };
    }

    private static Driver driver(LoadSeries series, String name) {
      return series.driver(name).orElseThrow(() -> State.damaged("columns"));
    }

    private static double mean(LoadSeries series, String name) {
      double[] values = series.driver(name).orElseThrow().values();
      return Arrays.stream(values)
          .limit(series.size())
          .filter(Double::isFinite)
          .average()
          .orElse(0);
    }

    /** The driver with its gaps filled from its past, on to the end of a horizon. */
    FilledColumn filled(
        LoadSeries series, int horizon, SeasonalPeriods periods, CalendarIndex clock) {
      IntToDoubleFunction read =
          stations.isEmpty() ? driver(series, name)::value : combined(series);
      double[] values = new double[series.size() + horizon];
      IntToDoubleFunction given =
          daily == null ? read : i -> daily.at(series, name, clock, i, ahead);
      Arrays.setAll(values, i -> ahead || i < series.size() ? given.applyAsDouble(i) : Double.NaN);
      return FilledColumn.filled(values, periods.fine() ? periods.day() : periods.season(), mean);
    }

    State state() {
      State.Builder state =
          State.builder().put("name", name).put("kind", kind).put("ahead", ahead).put("mean", mean);
      if (!stations.isEmpty()) {
        state.putTexts("stations", List.copyOf(stations.keySet()));
        state.put("station_weights", stations.values().stream().mapToDouble(w -> w).toArray());
      }
      return (daily == null ? state : state.put("daily", daily.state())).build();
    }

    static Column restore(State state) {
      Map<String, Double> stations = new LinkedHashMap<>();
      if (state.has("stations")) {
        List<String> names = state.texts("stations");
        double[] weights = state.vector("station_weights", names.size());
        State.require(Arrays.stream(weights).allMatch(w -> w > 0 && w <= 1), "station_weights");
        IntStream.range(0, weights.length).forEach(k -> stations.put(names.get(k), weights[k]));
      }
      return new Column(
          state.text("name"),
          state.choice("kind", Driver.Kind.class),
          state.flag("ahead"),
          state.number("mean"),
          state.has("daily") ? DailyTemperature.restore(state.child("daily")) : null,
          stations);
    }
  }

  int horizon() {
    return request.horizon();
  }

  double constant(Constant constant) {
    return constant(constant, 0);
  }

  double constant(Constant constant, int index) {
    return request.constants().get(constant, index);
  }

  /** The first of the {@code stations} stands for them all. */
  static FeatureSpec of(LoadSeries history, FeatureRequest request, Map<String, Double> stations) {
    List<String> names = List.copyOf(stations.keySet());
    Step step = history.step();
    int readings = history.readings();
    SeasonalPeriods periods =
        SeasonalPeriods.of(step, readings >= (step.inDays() <= 1 ? 3 : 2) * step.season());
    LoadScale scale = LoadScale.of(history);
    boolean annual = readings * step.inDays() >= 350 && step.inDays() < 200;
    return new FeatureSpec(
        request,
        step,
        periods,
        annual,
        scale,
        history.drivers().stream()
            .filter(driver -> driver.kind() != Driver.Kind.HOLIDAY || !periods.fine())
            .filter(driver -> names.indexOf(driver.name()) <= 0)
            .map(driver -> Column.of(driver, List.of(history)).combining(stations))
            .toList(),
        readings * step.inDays() >= SpecialDays.FEWEST_DAYS && periods.fine()
            ? SpecialDays.learn(history, scale)
            : null);
  }

  State state() {
    State.Builder state =
        State.builder()
            .put("step", step.toString())
            .put("seasonal", periods.seasonal())
            .put("annual", annual)
            .put("knee", scale.knee())
            .putChildren("columns", columns.stream().map(Column::state).toList());
    return (special == null ? state : state.put("special_days", special.state())).build();
  }

  static FeatureSpec restore(State state, FeatureRequest request) {
    Step step = Step.parse(state.text("step"));
    return new FeatureSpec(
        request,
        step,
        SeasonalPeriods.of(step, state.flag("seasonal")),
        state.flag("annual"),
        LoadScale.restore(state),
        state.children("columns").stream().map(Column::restore).toList(),
        state.has("special_days") ? SpecialDays.restore(state.child("special_days")) : null);
  }
}
