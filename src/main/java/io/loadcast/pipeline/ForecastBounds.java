package io.loadcast.pipeline;

import io.loadcast.calibrate.PointForecast;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Quantiles;
import io.loadcast.text.Digits;
import io.loadcast.tuning.Constant;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The last check of a forecast, and the bounds of it and its bands, from the load seen so far. */
final class ForecastBounds {
  /** A forecast may pass the records by this many times the load's range, and more each year. */
  private static final double REACH = 1;

  /** Coarse steps have few readings and may grow fast, so they get this much more. */
  private static final double COARSE_REACH = 3;

  /** The range counts as at least this share of the record. */
  private static final double LEAST_RANGE = 0.5;

  /** A band's reach doubles in so many days, as another season may bring new records. */
  private static final double DOUBLING_DAYS = 60;

  /** A load whose median is under this share of its mean is mostly peaks. */
  private static final double SPIKY = 0.6;

  private static final int PROFILE_SEASONS = 4;

  private final FittedModel model;
  private final LoadSeries history;
  private final boolean fine;
  private int seen;
  private double factor = 1;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  /** The history is sound, and on the scale of training. */
  ForecastBounds(FittedModel model, LoadSeries history) {
    this.model = model;
    this.history = history;
    this.fine = history.step().inDays() <= 1;
    include(model.range().low());
    include(model.range().high());
  }

  /** Moves on to a later origin, whose forecast is this factor times the scale of training. */
  void advanceTo(int origin, double scale) {
    for (; seen < origin; seen++) {
      include(history.load(seen));
    }
    factor = scale;
  }

  private void include(double load) {
    low = load < low ? load : low;
    high = load > high ? load : high;
  }

  /**
   * The blend on the scale of the latest readings and within its bounds, or a robust profile in its
   * place if it is absurd.
   *
   * @param idle the load that a flat end keeps to, or NaN
   */
  double[] checked(PointForecast blend, double idle, Listener listener) {
    double[] values = Vectors.times(factor, blend.values());
    int absurd =
        IntStream.range(0, values.length)
            .filter(lead -> !isPlausible(blend.values()[lead], lead))
            .min()
            .orElse(-1);
    if (!Double.isNaN(idle)) {
      Arrays.fill(values, idle);
    } else if (absurd >= 0 && model.method().kind() != Method.Kind.LEARNED) {
      throw new InputException(
          "%s: the %s model's forecast from %s overflows. Give a shorter horizon, or use another model."
              .formatted(history.name(), model.name(), blend.grid().format(-1)));
    } else if (absurd >= 0) {
      listener.warning(
          new Warning(
              Warning.Code.IMPLAUSIBLE_FORECAST,
              "The model's forecast for %s is far outside the %s to %s ever read, so the median of the same times in the last seasons stands in for all of it. Check the latest readings and drivers, or train again."
                  .formatted(
                      blend.grid().format(absurd),
                      Digits.text(factor * low),
                      Digits.text(factor * high))));
      Arrays.setAll(values, lead -> factor * profile(seen + lead));
    }
    double floor = floor();
    double ceiling = model.overrides().highest();
    Arrays.setAll(values, lead -> Math.max(floor, Math.min(ceiling, values[lead])));
    if (fine && Double.isNaN(idle) && low >= 0) {
      noteSpikes(Arrays.stream(values).average().orElse(0) / factor, listener);
    }
    return values;
  }

  /** Peaks that come at no set time are left out by a forecast with the least absolute error. */
  private void noteSpikes(double forecastMean, Listener listener) {
    double mean = LoadRange.level(history::load, seen, history.step());
    if (forecastMean < SPIKY * mean
        && Quantiles.of(seen - PROFILE_SEASONS * history.step().season(), seen, history::load)
                .median()
            < SPIKY * mean) {
      listener.notice(
          "The load is mostly brief peaks. The forecast is near its median at each step, so its sum is less than the energy to expect. For energy, forecast withResampling(1d:sum).");
    }
  }

  private boolean isPlausible(double value, int lead) {
    if (model.method().kind() != Method.Kind.LEARNED) {
      return Double.isFinite(value);
    }
    double years = lead * history.step().inDays() / 365;
    double reach = range(LEAST_RANGE) * (fine ? REACH : COARSE_REACH) * (1 + years);
    return value >= low - reach && value <= high + reach;
  }

  private double range(double leastShare) {
    return Math.max(high - low, leastShare * Math.max(Math.abs(low), Math.abs(high)));
  }

  /** The median of the same time in the last seasons; failing that, of the last season. */
  private double profile(int target) {
    int season = history.step().season();
    int known = seen - history.head(seen).trailingGap();
    int first = target - ((target - known) / season + 1) * season;
    double usual =
        Quantiles.of(0, PROFILE_SEASONS, back -> history.load(first - back * season)).median();
    return Double.isNaN(usual)
        ? Quantiles.of(known - season, known, history::load).median()
        : usual;
  }

  double floor() {
    boolean free = model.method().kind() == Method.Kind.FORMULA || model.wasNegative() || low < 0;
    return model.overrides().floorOr(free ? Double.NEGATIVE_INFINITY : 0);
  }

  /** The forecast with bands that keep to the bounds, and near enough to the records. */
  Forecast bounded(Forecast forecast) {
    double share = model.constants().get(Constant.BAND_REACH);
    boolean held = fine && model.method().kind() == Method.Kind.LEARNED && range(1) > 0;
    IntToDoubleFunction reach =
        lead ->
            held
                ? factor * share * range(1) * (1 + lead * history.step().inDays() / DOUBLING_DAYS)
                : Double.POSITIVE_INFINITY;
    double floor = floor();
    return forecast.within(
        lead ->
            Math.max(
                floor, Math.min(factor * low, forecast.value(lead)) - reach.applyAsDouble(lead)),
        lead ->
            Math.min(
                model.overrides().highest(),
                Math.max(factor * high, forecast.value(lead)) + reach.applyAsDouble(lead)));
  }
}
