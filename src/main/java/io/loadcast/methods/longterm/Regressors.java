package io.loadcast.methods.longterm;

import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** What the smoothers regress on: waves of the year first, then the calendar and the drivers. */
final class Regressors {
  private static final int MOST_HARMONICS = 12;

  /**
   * One input.
   *
   * @param values for the history and the horizon
   * @param ahead whether a forecast may read it past its origin
   */
  private record Column(double[] values, double prior, boolean ahead) {}

  private final List<Column> columns = new ArrayList<>();
  private final LoadSeries history;
  private final int length;
  private final double year;
  private final int waves;
  private final Constants constants;

  Regressors(LoadSeries history, int horizon, Constants constants) {
    this.constants = constants;
    this.history = history;
    length = history.size() + horizon;
    year = stepsInYear(history.step());
    addWaves();
    waves = columns.size();
    if (year > 1) {
      addCalendar();
    }
    history.drivers().forEach(driver -> addDriver(driver, horizon));
  }

  /** Not a whole number for weeks, and under 1 for steps of several years. */
  static double stepsInYear(Step step) {
    return step.unit() == Step.Unit.MONTHS
        ? 12.0 / step.amount()
        : Step.months(12).inDays() / step.inDays();
  }

  private void addWaves() {
    for (int k = 1; k <= Math.min(MOST_HARMONICS, year / 2); k++) {
      double speed = 2 * Math.PI * k / year;
      double prior =
          constants.get(Constant.SMOOTHER_WAVE_PRIOR)
              / Math.pow(k, constants.get(Constant.SMOOTHER_WAVE_PRIOR, 1));
      add(steps().mapToDouble(t -> Math.cos(speed * t)).toArray(), prior, true);
      if (2 * k < year) {
        add(steps().mapToDouble(t -> Math.sin(speed * t)).toArray(), prior, true);
      }
    }
  }

  private void addCalendar() {
    addShare(
        day -> history.calendar().isWeekend(day) || history.calendar().holidays().contains(day));
    if (history.step().unit() == Step.Unit.MONTHS) {
      // Energy grows with the days in a month and mean load does not; the weight finds out which.
      add(
          steps().mapToDouble(t -> days(t) / history.step().inDays() - 1).toArray(),
          constants.get(Constant.SMOOTHER_INPUT_PRIORS, 1),
          true);
    } else {
      // Too brief for the waves to follow.
      addShare(
          day ->
              day.plusDays(8).getMonth() == Month.JANUARY && day.plusDays(8).getDayOfMonth() <= 9);
    }
  }

  private void addShare(Predicate<LocalDate> counts) {
    double[] share = new double[length];
    Arrays.setAll(
        share, t -> (double) date(t).datesUntil(date(t + 1)).filter(counts).count() / days(t));
    add(share, constants.get(Constant.SMOOTHER_INPUT_PRIORS), true);
  }

  private void addDriver(Driver driver, int horizon) {
    double[] seen =
        IntStream.range(0, history.size())
            .mapToDouble(driver::value)
            .filter(Double::isFinite)
            .toArray();
    double spread = Math.sqrt(StatUtils.populationVariance(seen));
    if (!(spread > 0)) {
      return;
    }
    double mean = StatUtils.mean(seen);
    // Weather has a usual value to go back to. Anything else is read as late as it is known.
    int lag = driver.isKnownAhead() || driver.kind() != Driver.Kind.OTHER ? 0 : horizon;
    boolean ahead = driver.isKnownAhead() || lag > 0;
    double[] values = steps().mapToDouble(t -> (driver.value(t - lag) - mean) / spread).toArray();
    if (driver.kind() == Driver.Kind.TEMPERATURE) {
      add(values, constants.get(Constant.SMOOTHER_INPUT_PRIORS, 2), ahead);
      // Heating and cooling both raise the load.
      add(
          Arrays.stream(values).map(v -> Math.hypot(1, v)).toArray(),
          4 * constants.get(Constant.SMOOTHER_INPUT_PRIORS, 2),
          ahead);
    } else {
      add(values, constants.get(Constant.SMOOTHER_INPUT_PRIORS, 3), ahead);
    }
  }

  /** Adds a column unless it is constant, with the usual values in its gaps. */
  private void add(double[] values, double prior, boolean ahead) {
    double[] given = Arrays.stream(values).filter(Double::isFinite).toArray();
    if (Arrays.stream(given).anyMatch(value -> value != given[0])) {
      double[] filled = values.clone();
      Arrays.setAll(filled, t -> Double.isNaN(values[t]) ? usual(values, t, t) : values[t]);
      columns.add(new Column(filled, prior, ahead));
    }
  }

  /** The mean at this time of year before an origin, or else the nearest value there is. */
  private double usual(double[] values, int step, int origin) {
    double sum = 0;
    int count = 0;
    for (int back = 1;
        year > 1 && back * year <= step && count < constants.get(Constant.CLIMATE_YEARS);
        back++) {
      int at = step - (int) Math.round(back * year);
      if (at < origin && !Double.isNaN(values[at])) {
        sum += values[at];
        count++;
      }
    }
    if (count > 0) {
      return sum / count;
    }
    return IntStream.concat(
            IntStream.iterate(origin - 1, t -> t >= 0, t -> t - 1), IntStream.range(origin, length))
        .mapToDouble(t -> values[t])
        .filter(Double::isFinite)
        .findFirst()
        .orElse(0);
  }

  private IntStream steps() {
    return IntStream.range(0, length);
  }

  private LocalDate date(int step) {
    return history.grid().localTime(step).toLocalDate();
  }

  private long days(int step) {
    return ChronoUnit.DAYS.between(date(step), date(step + 1));
  }

  /** The number of leading inputs that are waves of the year. */
  int waves() {
    return waves;
  }

  double[] priors() {
    return columns.stream().mapToDouble(Column::prior).toArray();
  }

  /** The inputs of a step, as they were known at an origin. */
  double[] row(int step, int origin) {
    double[] row = new double[columns.size()];
    for (int k = 0; k < row.length; k++) {
      Column column = columns.get(k);
      row[k] =
          step < origin || column.ahead()
              ? column.values()[step]
              : usual(column.values(), step, origin);
    }
    return row;
  }
}
