package io.loadcast.screen;

import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import io.loadcast.core.Warning.Code;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Digits;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A series whose drivers have been screened, and what was found in them. It is immutable. */
@Internal
public final class ScreenedDrivers {
  /** A value this far outside the range of training, as a share of it, is worth a notice. */
  private static final double UNSEEN = 0.02;

  /** A forecast leans most on the weather of so many days before its origin. */
  private static final int LEANED_ON_DAYS = 2;

  /** It reads so many, and a longer gap among them is filled from its later side. */
  private static final int READ_DAYS = 35;

  private final LoadSeries unbounded;
  private final LoadSeries series;
  private final List<DriverProfile> profiles;
  private final List<DriverFault> faults = new ArrayList<>();

  private ScreenedDrivers(
      LoadSeries given, List<DriverProfile> profiles, @Nullable Constants bounds) {
    this.profiles = profiles;
    List<Driver> sound = new ArrayList<>();
    List<Driver> bounded = new ArrayList<>();
    for (DriverProfile profile : profiles) {
      Driver driver = profile.in(given);
      DriverScreen screen = new DriverScreen(given, driver, profile);
      faults.addAll(screen.faults());
      double[] values = Arrays.copyOf(screen.values(), Math.max(given.size(), driver.size()));
      IntToDoubleFunction remembered = profile.remembered(given.grid());
      Arrays.setAll(
          values,
          i ->
              i >= driver.size() || Double.isNaN(values[i])
                  ? (i < given.size() ? remembered.applyAsDouble(i) : Double.NaN)
                  : values[i]);
      sound.add(driver.with(values));
      if (bounds != null && profile.kind() != Driver.Kind.HOLIDAY) {
        double margin =
            profile.span()
                * bounds.get(
                    profile.kind() == Driver.Kind.OTHER
                        ? Constant.OTHER_DRIVER_MARGIN
                        : Constant.WEATHER_MARGIN);
        Arrays.setAll(
            values,
            i -> Math.max(profile.least() - margin, Math.min(profile.most() + margin, values[i])));
      }
      bounded.add(driver.with(values));
    }
    unbounded = given.withDrivers(sound);
    series =
        given.withDrivers(
            bounded.stream().map(d -> Stations.filled(d, bounded, given.step())).toList());
  }

  /** Each driver is judged by the bulk of its own values over the span of the load. */
  public static ScreenedDrivers of(LoadSeries series) {
    return new ScreenedDrivers(
        series, series.drivers().stream().map(d -> DriverProfile.ofBulk(series, d)).toList(), null);
  }

  /** A model's drivers are judged by training, completed from it, and held near its range. */
  public static ScreenedDrivers of(
      LoadSeries series, List<DriverProfile> trained, Constants constants) {
    return new ScreenedDrivers(series, trained, constants);
  }

  public LoadSeries series() {
    return series;
  }

  public List<DriverFault> faults() {
    return List.copyOf(faults);
  }

  /** Warns of the faults that a fit on the whole series meets. */
  public void warnOfTraining(int horizon, Listener listener) {
    warn(0, series.size() + horizon, listener);
  }

  /** Warns of the faults that a forecast from an origin meets. */
  public void warnOfForecast(int origin, int horizon, Listener listener) {
    warn(origin - LoadMessages.recentSteps(series.step()), origin + horizon, listener);
  }

  private void warn(int from, int to, Listener listener) {
    Map<String, DriverFault> latest = new LinkedHashMap<>();
    faults.stream()
        .filter(f -> f.to() > from && f.from() < to)
        .forEach(f -> latest.put(f.driver() + f.code(), f));
    for (DriverFault fault : latest.values()) {
      String first = series.grid().format(fault.from());
      int end = Math.min(to, fault.to());
      String when =
          end - fault.from() == 1
              ? "At " + first
              : "From " + first + " to " + series.grid().format(end - 1);
      String action =
          fault.conversion() == Conversion.NONE
              ? ". It is taken as missing. Mend it, or leave the cell empty."
              : ", and is converted to "
                  + fault.conversion().to
                  + " like the rest. Give it all on one scale.";
      listener.warning(new Warning(fault.code(), when + ", " + fault.detail() + action));
    }
  }

  /** Says where a driver that is read ahead leaves the range of training, if it does. */
  public void warnOfRange(String name, int origin, int horizon, Listener listener) {
    DriverProfile profile =
        profiles.stream()
            .filter(p -> p.name().equals(name))
            .findAny()
            .orElseThrow(() -> State.damaged("drivers_ahead"));
    Driver driver = profile.in(unbounded);
    double worst = UNSEEN * profile.span();
    int at = -1;
    for (int i = origin; i < origin + horizon; i++) {
      double outside =
          Math.max(profile.least() - driver.value(i), driver.value(i) - profile.most());
      at = outside > worst ? i : at;
      worst = outside > worst ? outside : worst;
    }
    if (at < 0) {
      return;
    }
    String seen =
        "%s reaches %s at %s, outside the %s to %s seen in training. "
            .formatted(
                name,
                Digits.text(driver.value(at)),
                series.grid().format(at),
                Digits.text(profile.least()),
                Digits.text(profile.most()));
    double held = profile.in(series).value(at);
    if (worst > profile.span() / 2 || held != driver.value(at)) {
      listener.warning(
          new Warning(
              Code.EXTRAPOLATION,
              seen
                  + "The model cannot follow it so far. Check the value, or train on a longer history."));
    } else {
      listener.notice(seen + "The forecast there is an extrapolation.");
    }
  }

  /** The weather drivers that have a long gap in what a forecast from this origin reads. */
  public List<String> lackingPast(int origin) {
    return series.drivers().stream()
        .filter(d -> missing(d, origin, READ_DAYS) > 0.25)
        .map(Driver::name)
        .toList();
  }

  /** Warns of those, and says whether any lacks the days that matter most. */
  public boolean warnOfPast(int origin, Listener listener) {
    boolean grave = false;
    for (Driver driver : series.drivers()) {
      boolean lastDays = missing(driver, origin, LEANED_ON_DAYS) > 0.5;
      if (lastDays || missing(driver, origin, 7) > 0.5) {
        grave |= lastDays;
        listener.warning(
            new Warning(
                Code.MISSING_PAST_DRIVER,
                "%s has few or no values in the days before %s. The model sets the coming weather against the past, so the forecast is less sure. Give the last five weeks of it too."
                    .formatted(driver.name(), series.grid().format(origin))));
      }
    }
    return grave;
  }

  /** The share of the last days' readings that have no value of a weather driver beside them. */
  private double missing(Driver driver, int origin, int days) {
    if (series.step().inDays() > 1 || driver.kind() == Driver.Kind.HOLIDAY) {
      return 0;
    }
    int readings = 0;
    int missing = 0;
    int day = series.step().stepsIn(1);
    for (int i = origin - 1; i >= Math.max(0, origin - days * day); i -= Math.max(1, day / 24)) {
      readings += Double.isNaN(series.load(i)) ? 0 : 1;
      missing += !Double.isNaN(series.load(i)) && Double.isNaN(driver.value(i)) ? 1 : 0;
    }
    return readings == 0 ? 0 : missing / (double) readings;
  }

  /** A history in which these drivers' gaps take the next day's values, within the horizon. */
  public static LoadSeries backFilled(LoadSeries history, List<String> names, int horizon) {
    int day = history.step().stepsIn(1);
    List<Driver> drivers = new ArrayList<>();
    for (Driver driver : history.drivers()) {
      double[] values = driver.values();
      int end = Math.min(values.length, history.size() + horizon);
      for (int i = Math.min(end, history.size()) - 1;
          i >= 0 && names.contains(driver.name());
          i--) {
        int later = i + day < end && !Double.isNaN(values[i + day]) ? i + day : i + 1;
        values[i] = Double.isNaN(values[i]) && later < end ? values[later] : values[i];
      }
      drivers.add(driver.with(values));
    }
    return history.withDrivers(drivers);
  }
}
