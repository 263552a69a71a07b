package io.loadcast.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.series.DayTypes;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Synthetic;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/** Synthetic hourly temperature, cut down to a value or two a day. */
class DailyTemperatureTest {
  private static final LoadSeries HOURLY = Synthetic.load(Step.hours(1), 24 * 200, 0, 1);
  private static final double[] TRUTH = HOURLY.drivers().get(0).values();

  private static Driver daily(String name, ToDoubleFunction<double[]> statistic) {
    double[] values = new double[TRUTH.length];
    Arrays.setAll(
        values,
        i -> statistic.applyAsDouble(Arrays.copyOfRange(TRUTH, i / 24 * 24, i / 24 * 24 + 24)));
    return Driver.knownAhead(name, Driver.Kind.TEMPERATURE, values);
  }

  private static FilledColumn course(LoadSeries series) {
    FeatureSpec.Column column = FeatureSpec.Column.of(series.drivers().get(0), List.of(series));
    return FeatureSpec.Column.restore(column.state())
        .filled(
            series,
            0,
            SeasonalPeriods.of(series.step(), true),
            new CalendarIndex(series.grid(), series.size(), DayTypes.of(series)));
  }

  private static double error(IntToDoubleFunction values) {
    return IntStream.range(0, TRUTH.length)
        .mapToDouble(i -> Math.abs(values.applyAsDouble(i) - TRUTH[i]))
        .average()
        .orElseThrow();
  }

  @Test
  void theCourseIsNearerTheHourlyValuesThanAStepIs() {
    Driver mean = daily("mean", StatUtils::mean);
    List<Driver> extremes = List.of(daily("low", StatUtils::min), daily("high", StatUtils::max));
    double step = error(mean::value);
    assertTrue(error(course(HOURLY.withDrivers(List.of(mean)))::at) < 0.7 * step);
    assertTrue(error(course(HOURLY.withDrivers(extremes))::at) < 0.7 * step);
  }

  @Test
  void hourlyValuesStayAsTheyAre() {
    assertEquals(0, error(course(HOURLY)::at));
  }

  @Test
  void aColumnThatIsNotKnownAheadNeverShowsTheNextDay() {
    LoadSeries whole = HOURLY.withDrivers(List.of(daily("mean", StatUtils::mean).asPast()));
    FeatureSpec.Column column = FeatureSpec.Column.of(whole.drivers().get(0), List.of(whole));
    CalendarIndex clock = new CalendarIndex(whole.grid(), whole.size(), DayTypes.of(whole));
    SeasonalPeriods periods = SeasonalPeriods.of(whole.step(), true);
    assertEquals(
        column.filled(whole.head(240), 0, periods, clock).at(239),
        column.filled(whole, 0, periods, clock).at(239));
  }
}
