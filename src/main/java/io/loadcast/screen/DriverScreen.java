package io.loadcast.screen;

import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Judges one driver's values, past and future, by its profile and by the values before each. */
final class DriverScreen {
  /** What weather services write for a missing value. */
  private static final double[] CODES = {
    99, 99.9, 999, 999.9, 9999, 9999.9, 99_999, 999_999, 6999, 7999, 32_767, 32_768, 65_535
  };

  /** Air temperatures on Earth, in Celsius or Fahrenheit. */
  private static final double COLDEST = -80;

  private static final double HOTTEST = 135;

  /**
   * Weather seldom changes so many degrees in a step: within a day, and from one day to the next.
   */
  private static final double SUDDEN = 14;

  private static final double SUDDEN_DAILY = 20;

  /** Nor by this many times its usual large change. */
  private static final double CHANGE_MULTIPLE = 4;

  private static final double DAILY_CHANGE_MULTIPLE = 2.5;

  /** A cold front can be that sudden, so with no other scale to explain it, a fault is larger. */
  private static final double BEYOND_A_FRONT = 1.8;

  /** Rain and wind have long tails, so only this many ranges beyond is impossible. */
  private static final double WEATHER_RANGES = 30;

  /** So many degrees Celsius outside what the season has had is no weather, and so many is. */
  private static final double UNSEASONAL = 10;

  private static final double SEASONAL = 4;
  private static final double HOTTEST_CELSIUS = 50;

  private static final int OPENING_DAYS = 30;

  private final LoadSeries series;
  private final Driver driver;
  private final DriverProfile profile;
  private final boolean degrees;
  private final int day;
  private final double[] values;
  private final List<DriverFault> faults = new ArrayList<>();
  private Conversion conversion = Conversion.NONE;

  DriverScreen(LoadSeries series, Driver driver, DriverProfile profile) {
    this.series = series;
    this.driver = driver;
    this.profile = profile;
    this.day = series.step().stepsIn(1);
    this.values = driver.values();
    boolean kelvin = profile.least() > COLDEST + 273 && profile.most() < 335;
    degrees =
        profile.kind() == Driver.Kind.TEMPERATURE
            && (kelvin || (profile.least() > COLDEST && profile.most() < HOTTEST));
    if (profile.kind() != Driver.Kind.HOLIDAY && profile.varies()) {
      scan();
    }
  }

  /** On the profile's scale, with gaps for impossible values. */
  double[] values() {
    return values;
  }

  List<DriverFault> faults() {
    return faults;
  }

  static boolean isCode(double value) {
    double size = Math.abs(value);
    return size >= CODES[0] && Arrays.stream(CODES).anyMatch(code -> code == size);
  }

  private void scan() {
    int last = -1;
    boolean fine = series.step().inDays() <= 1;
    double sudden =
        day > 1
            ? Math.max(SUDDEN, CHANGE_MULTIPLE * profile.change())
            : Math.max(SUDDEN_DAILY, DAILY_CHANGE_MULTIPLE * profile.change());
    for (int i = 0; i < values.length; i++) {
      double given = values[i];
      if (Double.isNaN(given)) {
        continue;
      }
      boolean code = isCode(given) && beyond(conversion.of(given)) > codeMargin();
      boolean follows = degrees && fine && last >= 0 && i - last <= Math.max(3, day);
      // Across a gap the day's own swing is added.
      double limit = i - last > Math.max(1, day / 8) ? 2 * sudden : sudden;
      boolean jumps = follows && Math.abs(conversion.of(given) - values[last]) > limit;
      if (degrees && !code) {
        conversion = follows ? following(i, last, jumps ? limit : Double.NaN) : opening(i);
        jumps = follows && Math.abs(conversion.of(given) - values[last]) > limit;
      }
      values[i] = conversion.of(given);
      if (code
          || isImpossible(values[i])
          || (jumps && Math.abs(values[i] - values[last]) > BEYOND_A_FRONT * limit)) {
        values[i] = Double.NaN;
        note(i, given, Conversion.NONE);
      } else {
        last = i;
        if (conversion != Conversion.NONE) {
          note(i, given, conversion);
        }
      }
    }
  }

  private double beyond(double value) {
    return Math.max(profile.least() - value, value - profile.most());
  }

  private double codeMargin() {
    return profile.span() * (profile.kind() == Driver.Kind.OTHER ? 2 : 0.25);
  }

  private boolean isImpossible(double value) {
    return switch (profile.kind()) {
      case TEMPERATURE ->
          degrees && profile.most() < HOTTEST
              ? value < COLDEST
                  || value > HOTTEST
                  || (profile.knowsEveryMonth()
                      && beyond(value) > Math.max(SUDDEN_DAILY, profile.span() / 2))
              : beyond(value) > Math.max(2 * profile.span(), degrees ? 60 : 0);
      case WEATHER ->
          beyond(value) > WEATHER_RANGES * profile.span()
              || (profile.least() >= 0 && value < -2 * profile.span());
      default -> false;
    };
  }

  /**
   * The scale of a value that follows another. It changes if that takes a sudden jump back to the
   * last value, or a value far outside the last weeks and the season back among them.
   *
   * @param limit that the change from the last value broke, or NaN
   */
  private Conversion following(int index, int last, double limit) {
    double given = driver.value(index);
    double change = Math.abs(conversion.of(given) - values[last]);
    if (Math.abs(given - values[last]) < change) {
      return Conversion.NONE;
    }
    double degree = profile.most() > HOTTEST_CELSIUS && profile.most() < HOTTEST ? 1.8 : 1;
    if (change < SUDDEN * degree && Double.isNaN(limit)) {
      return conversion;
    }
    Quantiles lately = Quantiles.of(Math.max(0, index - OPENING_DAYS * day), index, i -> values[i]);
    int month = series.grid().localTime(index).getMonthValue();
    DoubleUnaryOperator outside =
        value ->
            Math.min(
                Math.max(lately.at(0) - value, value - lately.at(1)),
                profile.knows(month) ? profile.outside(value, month) : Double.MAX_VALUE);
    for (Conversion other : Conversion.values()) {
      double value = other.of(given);
      boolean returns = Math.abs(value - values[last]) < limit / 2;
      boolean fits =
          outside.applyAsDouble(conversion.of(given)) > UNSEASONAL * degree
              && outside.applyAsDouble(value) < SEASONAL * degree
              && isLikely(other);
      if (other != Conversion.TENTHS_TO_DEGREES && (returns || fits)) {
        return other;
      }
    }
    return conversion;
  }

  /** With no value to follow on from, the scale is the one that fits the time of year. */
  private Conversion opening(int from) {
    if (share(conversion, from) < 0.3) {
      return conversion;
    }
    return Arrays.stream(Conversion.values())
        .filter(other -> share(other, from) < 0.05 && isLikely(other))
        .findFirst()
        .orElse(conversion);
  }

  /** A warm spell after a cold training period is no change of scale. */
  private boolean isLikely(Conversion other) {
    return switch (other) {
      case FAHRENHEIT_TO_CELSIUS -> profile.most() <= HOTTEST_CELSIUS;
      case CELSIUS_TO_FAHRENHEIT -> profile.most() > HOTTEST_CELSIUS;
      default -> true;
    };
  }

  /** The share of the next values that a conversion leaves well outside those of training. */
  private double share(Conversion tried, int from) {
    int seen = 0;
    int outside = 0;
    int apart = Math.max(1, day / 8);
    double margin = profile.knowsEveryMonth() ? SUDDEN / 2 : SUDDEN_DAILY;
    for (int i = from; i < Math.min(driver.size(), from + OPENING_DAYS * day); i += apart) {
      if (!Double.isNaN(driver.value(i)) && !isCode(driver.value(i))) {
        seen++;
        int month = series.grid().localTime(i).getMonthValue();
        outside += profile.outside(tried.of(driver.value(i)), month) > margin ? 1 : 0;
      }
    }
    return seen == 0 ? 0 : outside / (double) seen;
  }

  private void note(int index, double given, Conversion done) {
    DriverFault last = faults.isEmpty() ? null : faults.get(faults.size() - 1);
    if (last != null
        && last.conversion() == done
        && index - last.to() <= (done == Conversion.NONE ? 0 : day)) {
      faults.set(
          faults.size() - 1,
          new DriverFault(last.driver(), last.from(), index + 1, last.value(), done));
    } else {
      faults.add(new DriverFault(profile.name(), index, index + 1, given, done));
    }
  }
}
