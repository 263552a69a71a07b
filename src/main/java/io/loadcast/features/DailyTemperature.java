package io.loadcast.features;

import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Turns a temperature that is given once a day into its likely course through the day: lines from
 * one day's value to the next's, and a wave from the low at dawn to the high in the afternoon.
 *
 * @param extremes the columns of the day's low and high, or none
 * @param range between low and high, where they are not given
 * @param hours of the low and of the high
 */
record DailyTemperature(List<String> extremes, double range, double[] hours) {
  private static final double LOW_HOUR = 6;
  private static final double HIGH_HOUR = 15;

  /** The day's range over the usual change from day to day, which holds in any unit. */
  private static final double RANGE_PER_CHANGE = 3;

  /** A rule of the columns must hold on this share of the days, as a few may be faulty. */
  private static final double NEARLY_ALL = 0.95;

  /** For the first temperature of a sub-daily series, if it has one value a day. */
  static @Nullable DailyTemperature of(LoadSeries history, Driver driver) {
    List<Driver> all =
        history.drivers().stream().filter(d -> d.kind() == Driver.Kind.TEMPERATURE).toList();
    int day = history.step().stepsIn(1);
    if (day == 1 || all.isEmpty() || !all.get(0).name().equals(driver.name())) {
      return null;
    }
    LocalDate first = history.grid().localTime(0).toLocalDate();
    int[] starts =
        IntStream.range(1, history.size() / day)
            .map(d -> history.grid().ceiling(first.plusDays(d).atStartOfDay()))
            .filter(i -> !Double.isNaN(driver.value(i)))
            .toArray();
    // The last step is left out, for the days on which the clocks go forward.
    int steps = Math.max(2, day - history.step().stepsIn(1 / 24.0));
    Predicate<Driver> daily =
        d ->
            mostly(
                starts, i -> IntStream.range(1, steps).allMatch(k -> d.value(i + k) == d.value(i)));
    if (!daily.test(driver)) {
      return null;
    }
    List<Driver> rising =
        all.stream()
            .filter(d -> d.isKnownAhead() == driver.isKnownAhead() && daily.test(d))
            .sorted(Comparator.comparingDouble(d -> mean(starts, d::value)))
            .toList();
    Driver low = rising.get(0);
    Driver high = rising.get(rising.size() - 1);
    double range =
        RANGE_PER_CHANGE * mean(starts, i -> Math.abs(driver.value(i) - driver.value(i - 1)));
    // Two stations lie closer together than a low and a high, and sometimes change places.
    boolean extremes =
        mostly(starts, i -> high.value(i) > low.value(i))
            && mean(starts, i -> high.value(i) - low.value(i)) > range / 2;
    return new DailyTemperature(
        extremes ? List.of(low.name(), high.name()) : List.of(),
        range,
        new double[] {LOW_HOUR, HIGH_HOUR});
  }

  private static boolean mostly(int[] days, IntPredicate holds) {
    return Arrays.stream(days).filter(holds).count() > NEARLY_ALL * days.length;
  }

  private static double mean(int[] days, IntToDoubleFunction value) {
    return Arrays.stream(days).mapToDouble(value).filter(Double::isFinite).average().orElse(0);
  }

  /**
   * The temperature at an index, or NaN.
   *
   * @param ahead whether the next day's value may be read. Without it, the day's own holds
   */
  double at(LoadSeries series, String name, CalendarIndex clock, int index, boolean ahead) {
    int day = series.step().stepsIn(1);
    double hour = 24 * clock.timeOfDay(index);
    int noon = index + (int) Math.round((12 - hour) / 24 * day);
    ToDoubleBiFunction<String, Double> line =
        (column, knot) -> {
          Driver driver = series.driver(column).orElseThrow(() -> State.damaged("daily"));
          double own = driver.value(index);
          double other =
              hour < knot ? driver.value(noon - day) : ahead ? driver.value(noon + day) : own;
          return Double.isNaN(other) ? own : own + Math.abs(hour - knot) / 24 * (other - own);
        };
    double rise = hours[1] - hours[0];
    double since = (hour - hours[0] + 24) % 24;
    double wave =
        -FastMath.cos(Math.PI * (since < rise ? since / rise : (24 - since) / (24 - rise))) / 2;
    if (extremes.isEmpty()) {
      return line.applyAsDouble(name, 12.0) + wave * range;
    }
    double low = line.applyAsDouble(extremes.get(0), hours[0]);
    double high = line.applyAsDouble(extremes.get(1), hours[1]);
    double middle = extremes.contains(name) ? (low + high) / 2 : line.applyAsDouble(name, 12.0);
    return middle + wave * (Double.isNaN(high - low) ? range : high - low);
  }

  State state() {
    return State.builder()
        .putTexts("extremes", extremes)
        .put("range", range)
        .put("hours", hours)
        .build();
  }

  static DailyTemperature restore(State state) {
    double[] hours = state.vector("hours", 2);
    State.require(hours[0] >= 0 && hours[0] < hours[1] && hours[1] < 24, "hours");
    List<String> extremes = state.texts("extremes");
    State.require(extremes.isEmpty() || extremes.size() == 2, "extremes");
    return new DailyTemperature(extremes, state.number("range"), hours);
  }
}
