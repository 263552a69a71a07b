package io.loadcast.pipeline;

import io.loadcast.core.Internal;
import io.loadcast.features.Correlation;
import io.loadcast.screen.DriverProfile;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Decides which drivers a fit uses, and which of them it reads ahead of the origin. */
@Internal
public final class DriverChoice {
  /** Any method that uses drivers may offer this. */
  public static final Setting SCREEN =
      Setting.number(
          "screen",
          "0",
          0,
          1,
          "Drop drivers whose correlation with the training load is smaller in size");

  /** A method that offers this looks for holidays in load that came with none. */
  public static final Setting HOLIDAYS =
      Setting.choice(
          "holidays",
          List.of("find", "given"),
          "Whether to find holidays in the load if none are given");

  private DriverChoice() {}

  /** The drivers worth using, judged on the training rows alone. */
  static List<String> useful(Method method, List<LoadSeries> set, Task task) {
    LoadSeries history = set.get(0);
    Settings settings = task.settings();
    if (method.driverUse(settings) == Method.DriverUse.NONE) {
      return List.of();
    }
    double weakest = settings.offers(SCREEN.key()) ? settings.number(SCREEN.key()) : 0;
    List<String> kept = new ArrayList<>();
    for (Driver driver : history.drivers()) {
      double correlation = weakest > 0 ? Correlation.withLoad(history, driver) : 0;
      if (set.stream().anyMatch(series -> series.driver(driver.name()).isEmpty())) {
        task.listener().notice(driver.name() + " is left out, since not every series has it.");
      } else if (set.stream()
          .noneMatch(series -> DriverProfile.of(List.of(series), driver.name()).varies())) {
        task.listener()
            .notice(driver.name() + " does not vary in the training data, so it is left out.");
      } else if (set.stream().allMatch(series -> isSparse(series, driver.name()))) {
        task.listener()
            .notice(
                driver.name()
                    + " is left out, since it has values for under a year and under a third of the history. To use it, give its earlier values or a shorter history.");
      } else if (driver.kind() != Driver.Kind.HOLIDAY
          && weakest > 0
          && !(Math.abs(correlation) >= weakest)) {
        task.listener()
            .notice(
                String.format(
                    Locale.ROOT,
                    "%s is left out: its correlation with the load is %.3f, and screen is %s.",
                    driver.name(),
                    correlation,
                    settings.text(SCREEN.key())));
      } else {
        kept.add(driver.name());
      }
    }
    return kept;
  }

  /**
   * A driver that covers so little of the history would be credited with whatever else changed
   * then. Temperature matters too much to do without.
   */
  private static boolean isSparse(LoadSeries series, String name) {
    Driver driver = series.driver(name).orElseThrow();
    long both =
        IntStream.range(0, series.size())
            .filter(i -> !Double.isNaN(driver.value(i) + series.load(i)))
            .count();
    return (driver.kind() == Driver.Kind.WEATHER || driver.kind() == Driver.Kind.OTHER)
        && 3 * both < series.readings()
        && both < series.step().stepsIn(365);
  }

  /**
   * The drivers read ahead by each variant to fit, the best informed first.
   *
   * <p>Where some drivers have future values, those are the ones read ahead. Where none has, as in
   * a file that is only for training, all that could have them are.
   */
  static List<List<String>> variants(
      Method method, List<LoadSeries> set, Task task, boolean oneUse) {
    List<List<String>> wanted =
        set.stream().flatMap(one -> variants(method, one, task, oneUse).stream()).toList();
    List<String> most = Collections.max(wanted, Comparator.comparingInt(List::size));
    return most.isEmpty() || !wanted.contains(List.of()) ? List.of(most) : List.of(most, List.of());
  }

  private static List<List<String>> variants(
      Method method, LoadSeries history, Task task, boolean oneUse) {
    if (method.driverUse(task.settings()) != Method.DriverUse.AHEAD) {
      return List.of(List.of());
    }
    List<String> possible =
        history.drivers().stream()
            .filter(d -> d.isKnownAhead() && d.kind() != Driver.Kind.HOLIDAY)
            .map(Driver::name)
            .toList();

    List<String> given =
        possible.stream()
            .filter(name -> stepsCovered(history, List.of(name), task.horizon()) > 0)
            .toList();
    List<String> ahead = given.isEmpty() ? possible : given;
    int covered = stepsCovered(history, ahead, task.horizon());
    List<String> simulated =
        history.drivers().stream()
            .filter(d -> d.kind().isWeather() || (oneUse ? given : ahead).contains(d.name()))
            .map(Driver::name)
            .toList();
    if (stepsCovered(history, simulated, task.horizon()) < task.horizon()
        && new WeatherScenarios(history, simulated, task.horizon(), task.constants()).exist()) {
      return List.of(simulated, List.of());
    }
    if (possible.isEmpty()) {
      return List.of(List.of());
    }
    if (oneUse && covered == task.horizon()) {
      return List.of(ahead);
    }
    return oneUse && covered == 0 ? List.of(List.of()) : List.of(ahead, List.of());
  }

  /**
   * The steps after the origin for which the weather is given: the first temperature among these
   * drivers or, with none, the driver that runs furthest. One that ends sooner is carried on.
   */
  static int stepsCovered(LoadSeries history, List<String> names, int horizon) {
    int covered = names.isEmpty() ? horizon : 0;
    for (Driver driver : history.drivers()) {
      int steps = names.contains(driver.name()) ? horizon : 0;
      while (steps > 0 && Double.isNaN(driver.value(history.size() + steps - 1))) {
        steps--;
      }
      if (driver.kind() == Driver.Kind.TEMPERATURE && names.contains(driver.name())) {
        return steps;
      }
      covered = Math.max(covered, steps);
    }
    return covered;
  }
}
