package io.loadcast.features;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.series.Driver;
import io.loadcast.tuning.Constant;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * The regressors of a {@link Baseline} at one index, each divided by the root of its penalty, so
 * that a ridge of 1 suits them all. Their order is part of the model format.
 */
final class BaselineTerms {
  static final int KNOTS = 6;
  static final int WAVES = 5;

  /**
   * The regressors at one index.
   *
   * @param known how many of them, from the first, are known ahead
   * @param waves a constant and harmonics of the year, for the usual effect of the rest
   */
  record Row(double[] terms, int known, double[] waves) {
    int width() {
      return terms.length;
    }

    double unknownEffect(double[] weights) {
      double effect = 0;
      for (int k = known; k < terms.length; k++) {
        effect += weights[k] * terms[k];
      }
      return effect;
    }

    double expected(double[] weights, double[] normals) {
      // Summed apart from the rest, so that not even their rounding reaches a forecast.
      double sum = Vectors.dot(normals, waves);
      for (int k = 0; k < known; k++) {
        sum += weights[k] * terms[k];
      }
      return sum;
    }
  }

  private static final int YEARS = 6;
  private static final int PARTS_OF_YEAR = 36;
  private static final int DAYS_BEFORE_NEW_YEAR = 11;
  private static final int DAYS_OF_YEAR_END = 18;

  private static final int HARMONICS = 4;

  private final SeriesState series;
  private final CalendarIndex clock;
  private final double[][] knots;
  private final double lastDay;
  private double[] row = new double[64];
  private int count;

  /**
   * @param knots for each driver, rising values at which its effect may bend
   * @param lastDay the end of the training data, in days from 1970; the trend is flat after it
   */
  BaselineTerms(SeriesState series, double[][] knots, double lastDay) {
    this.series = series;
    this.clock = series.clock();
    this.knots = knots;
    this.lastDay = lastDay;
  }

  Row at(int index) {
    count = 0;
    boolean annual = series.spec().annual();
    add(10 * prior(Constant.BASELINE_FREE));
    double age =
        Math.max(0, lastDay - clock.epochDay(index))
            / (annual ? 365.25 : prior(Constant.BASELINE_SHORT_TREND_DAYS));
    for (int span = 0; span < YEARS; span++) {
      add((span == 0 ? prior(Constant.BASELINE_LATEST_TREND) : 1) * Math.max(0, age - span));
    }
    addDays(index);
    if (annual) {
      addYear(index);
    }
    addDrivers(index, true);
    int known = count;
    // Without a year to show the usual weather, the best guess is that it stays as it is.
    if (annual) {
      addDrivers(index, false);
    }
    return new Row(
        Arrays.copyOf(row, count), known, known < count ? waves(index) : new double[WAVES]);
  }

  private double[] waves(int index) {
    double turn = 2 * Math.PI * clock.timeOfYear(index);
    double[] waves = new double[WAVES];
    waves[0] = 1;
    for (int k = 1; 2 * k < WAVES; k++) {
      waves[2 * k - 1] = FastMath.sin(k * turn);
      waves[2 * k] = FastMath.cos(k * turn);
    }
    return waves;
  }

  private void addDrivers(int index, boolean ahead) {
    List<FeatureSpec.Column> columns = series.spec().columns();
    boolean detailed = false;
    for (int c = 0; c < columns.size(); c++) {
      Driver.Kind kind = columns.get(c).kind();
      // Another load, say, would explain this one away, and has no usual course through the year.
      if (columns.get(c).ahead() == ahead && (ahead || kind != Driver.Kind.OTHER)) {
        addBends(series.weather(c).now().at(index), knots[c], 1);
        if (!detailed && kind == Driver.Kind.TEMPERATURE) {
          detailed = true;
          addTemperature(index, series.weather(c), knots[c]);
        }
      }
    }
  }

  private void addDays(int index) {
    boolean off = clock.isOff(index, 0);
    double dayType = prior(Constant.BASELINE_DAY_TYPE);
    oneOf(7, clock.date(index).getDayOfWeek().getValue() - 1, dayType);
    add(off ? prior(Constant.BASELINE_FREE) : 0);
    add(clock.isHoliday(index, 0) ? 1 : 0);
    add(clock.isLostWorkday(index, 0) ? dayType : 0);
    add(clock.isBridge(index) ? dayType : 0);
    add(!off && clock.isOff(index, -1) ? 1 : 0);
    add(!off && clock.isOff(index, 1) ? 1 : 0);
    add(clock.isHoliday(index, -1) ? 1 : 0);
    add(clock.isHoliday(index, 1) ? 1 : 0);
    add(clock.isSummerTime(index) ? 1 : 0);
  }

  private void addYear(int index) {
    boolean off = clock.isOff(index, 0);
    double turn = 2 * Math.PI * clock.timeOfYear(index);
    for (int k = 1; k <= HARMONICS; k++) {
      double sine = FastMath.sin(k * turn);
      double cosine = FastMath.cos(k * turn);
      add(sine / k);
      add(cosine / k);
      if (k <= 2) {
        add(off ? prior(Constant.BASELINE_DAY_OFF, 1) * sine : 0);
        add(off ? prior(Constant.BASELINE_DAY_OFF, 1) * cosine : 0);
      }
    }
    double share = off ? prior(Constant.BASELINE_DAY_OFF) : 1;
    double place = clock.timeOfYear(index) * PARTS_OF_YEAR;
    for (int part = 0; part < PARTS_OF_YEAR; part++) {
      double distance = Math.abs(place - part);
      add(
          prior(Constant.BASELINE_PART_OF_YEAR)
              * share
              * Math.max(0, 1 - Math.min(distance, PARTS_OF_YEAR - distance)));
    }
    if (series.spec().special() != null) {
      add(prior(Constant.BASELINE_SPECIAL_DAY) * series.special(index));
      return;
    }
    // A history too short for special days has these, and so has format 1.
    add(clock.isYearEnd(index) ? 1 : 0);
    add(clock.isYearEnd(index) && !off ? prior(Constant.BASELINE_DAY_TYPE) : 0);
    int sinceStart = clock.daysFromNewYear(index) + DAYS_BEFORE_NEW_YEAR;
    oneOf(DAYS_OF_YEAR_END, sinceStart, share);
  }

  private void addTemperature(int index, SeriesState.Weather weather, double[] bends) {
    int day = series.spec().periods().day();
    addBends(
        day > 1 ? weather.fast().at(index) : weather.now().at(index - 1),
        bends,
        prior(Constant.BASELINE_TEMPERATURE, 0));
    addBends(
        weather.slow().at(index - (day > 1 ? 0 : 2)),
        bends,
        prior(Constant.BASELINE_TEMPERATURE, 1));
    addBends(weather.slowest().at(index), bends, prior(Constant.BASELINE_TEMPERATURE, 2));
    if (day > 1) {
      addBends(
          weather.now().extreme(index, day, 1), bends, prior(Constant.BASELINE_TEMPERATURE, 3));
      addBends(
          weather.now().at(index - 2 * series.spec().periods().hour()),
          bends,
          prior(Constant.BASELINE_TEMPERATURE, 4));
    }
    double unit = unit(bends);
    double felt = (weather.fast().at(index) + weather.now().at(index)) / 2;
    double heat = Math.max(0, felt - bends[3]) / unit;
    double cold = Math.max(0, bends[2] - felt) / unit;
    double turn = 2 * Math.PI * clock.timeOfYear(index);
    double season = series.spec().annual() ? prior(Constant.BASELINE_INTERACTION) : 0;
    for (double factor :
        new double[] {
          clock.isOff(index, 0) ? prior(Constant.BASELINE_INTERACTION) : 0,
          season * FastMath.sin(turn),
          season * FastMath.cos(turn),
          prior(Constant.BASELINE_WEATHER_TREND)
              * Math.max(0, lastDay - clock.epochDay(index))
              / 365
        }) {
      add(factor * heat);
      add(factor * cold);
    }
  }

  /** A piecewise-linear spline. The bends face outwards, so that the middle stays plain. */
  private void addBends(double value, double[] bends, double weight) {
    double scale = weight / unit(bends);
    add(scale * (value - bends[KNOTS / 2]));
    for (int k = 0; k < KNOTS; k++) {
      add(scale * Math.max(0, k < KNOTS / 2 ? bends[k] - value : value - bends[k]));
    }
  }

  /** About one standard deviation of the driver. */
  private static double unit(double[] bends) {
    double range = bends[KNOTS - 1] - bends[0];
    return range > 0 ? range / 3 : 1;
  }

  private double prior(Constant constant) {
    return prior(constant, 0);
  }

  private double prior(Constant constant, int index) {
    return series.spec().constant(constant, index);
  }

  private void oneOf(int choices, int chosen, double value) {
    for (int k = 0; k < choices; k++) {
      add(k == chosen ? value : 0);
    }
  }

  private void add(double value) {
    if (count == row.length) {
      row = Arrays.copyOf(row, 2 * count);
    }
    row[count++] = value;
  }
}
