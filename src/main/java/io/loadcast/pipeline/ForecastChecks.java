package io.loadcast.pipeline;

import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import io.loadcast.core.Warning.Code;
import io.loadcast.screen.HolidayCover;
import io.loadcast.screen.ScreenedDrivers;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.text.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Says where the data at an origin is not what a model was trained on, or not all that it needs.
 */
final class ForecastChecks {
  /** A model reads five weeks. With under so many days, its corrections have little to go on. */
  private static final int FEWEST_DAYS = 14;

  private final FittedModel model;
  private final ScreenedDrivers drivers;
  private final HolidayCover holidays;
  private final int horizon;

  ForecastChecks(FittedModel model, ScreenedDrivers drivers, int steps) {
    this.model = model;
    this.drivers = drivers;
    this.holidays = new HolidayCover(drivers.series());
    this.horizon = steps;
  }

  /** {@code variant} serves the first steps, and {@code covered} steps have future weather. */
  void tell(
      OriginBatches.Origin origin,
      LoadSeries history,
      Variant variant,
      int covered,
      WeatherScenarios scenarios,
      Listener listener) {
    ofHistory(origin, history, variant, listener);
    drivers.warnOfForecast(history.size(), horizon, listener);
    if (model.method().driverUse(model.settings()) == Method.DriverUse.AHEAD) {
      holidays.warn(history.size(), horizon, listener);
      if (scenarios.exist()) {
        listener.notice(scenarios.notice(covered));
        model
            .variant(true)
            .ahead()
            .forEach(name -> drivers.warnOfRange(name, history.size(), horizon, listener));
      } else {
        ofFutureWeather(history, variant, covered, listener);
      }
    }
    List<String> unmet = variant.predictor().unmetConditions(history);
    if (!unmet.isEmpty()) {
      listener.warning(new Warning(Code.FORMULA_CONDITIONS, String.join(" ", unmet)));
    }
  }

  private void ofHistory(
      OriginBatches.Origin origin, LoadSeries history, Variant variant, Listener listener) {
    Provenance trained = model.provenance();
    String last = history.grid().format(history.size() - 1);
    // A pooled model is made for series that are new, short, or end at other times.
    boolean learned = model.method().kind() == Method.Kind.LEARNED && !model.method().isPooled();
    if (origin.mismatch() != 1) {
      warn(
          listener,
          Code.LOAD_SCALE,
          "Up to %s the load is about %s times that of training: another unit, or another series. The forecast is on this data's scale. Convert the data, or train on it.",
          last,
          Digits.text(origin.mismatch()));
    }
    if (learned && history.size() < trained.end(history.grid())) {
      warn(
          listener,
          Code.INSIDE_TRAINING,
          "The data ends at %s, before the model's training ended at %s, so this is a forecast of the past. Give the latest readings.",
          last,
          trained.last());
    }
    int fewest = Math.min(trained.readings(), history.step().stepsIn(FEWEST_DAYS));
    if (learned && history.step().inDays() <= 1 && history.size() < fewest) {
      warn(
          listener,
          Code.SHORT_HISTORY,
          "The history runs only from %s to %s, and the model reads five weeks, so the forecast is less sure than its bands say. Give more of it.",
          history.grid().format(0),
          last);
    } else if (model.method().isPooled() && history.size() < history.step().season()) {
      warn(
          listener,
          Code.SHORT_HISTORY,
          "The history runs only from %s to %s, under one season, so the bands may be too narrow. Forecast again as readings come.",
          history.grid().format(0),
          last);
    } else if (variant.calibration().isEmpty()) {
      warn(
          listener,
          Code.SHORT_HISTORY,
          "The history up to %s is too short to calibrate bands, so they are empty. Train on more of it.",
          trained.last());
    } else if (horizon > trained.readings() / 2 && model.method().kind() != Method.Kind.FORMULA) {
      warn(
          listener,
          Code.SHORT_HISTORY,
          "The horizon of %d steps is long beside the %d readings trained on. Its later steps, and their bands, could not be tested. Give more history, or look less far ahead.",
          horizon,
          trained.readings());
    }
    if (variant.flat() || (model.method().isPooled() && isConstant(history))) {
      warn(
          listener,
          Code.CONSTANT_LOAD,
          "%s: every reading from %s to %s is the same, so the forecast repeats the last. Check the meter and the column.",
          history.name(),
          history.grid().format(0),
          last);
    }
  }

  private static boolean isConstant(LoadSeries history) {
    double last = history.load(history.size() - 1 - history.trailingGap());
    return IntStream.range(0, history.size())
        .mapToDouble(history::load)
        .allMatch(load -> load == last || Double.isNaN(load));
  }

  private void ofFutureWeather(
      LoadSeries history, Variant variant, int covered, Listener listener) {
    List<String> wanted = model.variants().get(0).ahead();
    List<String> unused = new ArrayList<>();
    int longest = 0;
    for (Driver driver : history.drivers()) {
      if (variant.ahead().contains(driver.name())) {
        drivers.warnOfRange(driver.name(), history.size(), horizon, listener);
      } else if (driver.isKnownAhead() && driver.kind() != Driver.Kind.HOLIDAY) {
        unused.add(driver.name());
      }
      longest =
          Math.max(longest, wanted.contains(driver.name()) ? steps(history, driver.name()) : 0);
    }
    for (String name : wanted) {
      int steps = steps(history, name);
      if (steps < longest) {
        warn(
            listener,
            Code.DRIVER_ENDS_EARLY,
            "%s ends at %s, before the other drivers do. %s Give it as far as the rest.",
            name,
            history.grid().format(history.size() + steps - 1),
            steps < covered
                ? "Its last day is repeated."
                : "Later steps are forecast without any of them.");
      }
    }
    if (!unused.isEmpty()) {
      listener.notice(
          "No future values of "
              + String.join(", ", unused)
              + " are used, only past ones, and the bands allow for that. To use a weather forecast, add rows with an empty load, or pass withJoin().");
    }
    if (covered < horizon
        && WeatherScenarios.suit(history, model.horizon(), model.constants())
        && history.drivers().stream().anyMatch(d -> d.kind().isWeather())) {
      listener.notice(
          "This far ahead, peaks and bands are best made from weather scenarios. Those need two years of weather in the history, and any other drivers' future values.");
    }
    boolean canDoWithout = model.variants().size() > 1;
    if (covered < horizon && covered == longest && (covered > 0 || !canDoWithout)) {
      listener.notice(
          "Values of "
              + String.join(", ", wanted)
              + " end at "
              + history.grid().format(history.size() + covered - 1)
              + (canDoWithout
                  ? ". Later steps are forecast without them."
                  : ". Later steps repeat the last ones."));
    }
  }

  private int steps(LoadSeries history, String driver) {
    return DriverChoice.stepsCovered(history, List.of(driver), horizon);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void warn(Listener listener, Code code, String pattern, Object... values) {
    listener.warning(new Warning(code, pattern.formatted(values)));
  }
}
