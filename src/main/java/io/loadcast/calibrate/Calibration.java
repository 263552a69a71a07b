package io.loadcast.calibrate;

import io.loadcast.compute.algebra.LowDiscrepancy;
import io.loadcast.core.Internal;
import io.loadcast.core.Messages;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Basis;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.TimeGrid;
import io.loadcast.state.State;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a model's held-out errors into prediction intervals at any level.
 *
 * <p>This is split conformal prediction with normalised errors. {@link ErrorScale} says how large
 * an error to expect at each step, and {@link ErrorShape} how many times that size a band must
 * span. All leads share the shape, so a short history still gives bands. Errors made since then
 * change it by an {@link Adaptation}.
 */
@Internal
public final class Calibration {
  /** Gives empty bands. */
  public static final Calibration NONE = new Calibration(null, Constants.CURRENT);

  private static final int FEWEST_ERRORS = 3;

  /** Each part's errors are sized by a fit to the others, as the errors to come will be. */
  private static final int PARTS = 3;

  /** Neighbouring leads share their errors, so this many of one forecast say enough. */
  private static final int MOST_SCORES = 48;

  private record Fit(ErrorScale scale, ErrorShape shape, double[] correlation) {}

  private final @Nullable Fit fit;
  private final Constants constants;

  private Calibration(@Nullable Fit fit, Constants constants) {
    this.fit = fit;
    this.constants = constants;
  }

  /** Learns from forecasts that all have the same signals; {@link #NONE} if they are too few. */
  public static Calibration of(List<HeldOut> windows, Constants constants) {
    long count =
        windows.stream()
            .flatMapToDouble(w -> Arrays.stream(w.actual()))
            .filter(Double::isFinite)
            .count();
    if (count < FEWEST_ERRORS) {
      return NONE;
    }
    double growth = constants.get(Constant.ERROR_GROWTH);
    ErrorScale scale = ErrorScale.fit(windows, growth);
    int parts = windows.size() < ErrorShape.ENOUGH_ORIGINS ? 1 : PARTS;
    List<double[]> errors = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      int from = windows.size() * part / parts;
      int to = windows.size() * (part + 1) / parts;
      List<HeldOut> others = new ArrayList<>(windows);
      others.subList(from, to).clear();
      ErrorScale apart = others.isEmpty() ? scale : ErrorScale.fit(others, growth);
      for (HeldOut window : windows.subList(from, to)) {
        double[] size = apart.of(window.forecast(), growth);
        errors.add(
            IntStream.range(0, size.length)
                .mapToDouble(i -> (window.actual()[i] - window.forecast().values()[i]) / size[i])
                .toArray());
      }
    }
    double[] known =
        errors.stream().flatMapToDouble(Arrays::stream).filter(Double::isFinite).toArray();
    ErrorShape shape =
        windows.get(0).forecast().grid().step().inDays() > 1
            ? ErrorShape.fitCoarse(known, windows.size())
            : ErrorShape.fit(known, windows.size());
    return new Calibration(new Fit(scale, shape, ErrorCorrelation.of(errors)), constants);
  }

  /** Whether there were too few errors to give bands. */
  public boolean isEmpty() {
    return fit == null;
  }

  public Constants constants() {
    return constants;
  }

  /** The mean size of the load that it was calibrated on, or NaN. */
  public double level() {
    return fit == null ? Double.NaN : fit.scale.level();
  }

  /** The size of error to expect at each lead, up to a constant; NaN if it is empty. */
  public double[] sizes(PointForecast forecast) {
    return fit == null
        ? DoubleStream.generate(() -> Double.NaN).limit(forecast.values().length).toArray()
        : fit.scale.of(forecast, constants.get(Constant.ERROR_GROWTH));
  }

  /** Scores the first {@code known} leads of a forecast against what happened at each. */
  public ScoredOrigin scored(
      PointForecast forecast, double[] sizes, IntToDoubleFunction actual, int known) {
    DoubleStream.Builder scores = DoubleStream.builder();
    int leads = Math.min(known, sizes.length);
    int count = Math.min(MOST_SCORES, leads);
    double reach = fit == null ? Double.NaN : fit.shape.halfWidth(Adaptation.INNER);
    for (int k = 0; k < count && fit != null; k++) {
      int lead = count == leads ? k : LowDiscrepancy.stratified(k, count, leads);
      double error = actual.applyAsDouble(lead) - forecast.values()[lead];
      double score = Math.abs(error) / (sizes[lead] * reach * fit.shape.side(error > 0));
      if (Double.isFinite(score)) {
        scores.add(score);
      }
    }
    return new ScoredOrigin(forecast.grid().epochSecond(0), scores.build().toArray());
  }

  /**
   * A forecast with nested bands, narrowest first.
   *
   * @param sizes from {@link #sizes}
   * @param recent the errors of earlier forecasts that the calibration has not seen
   */
  public Forecast banded(
      TimeGrid grid,
      double[] values,
      double[] sizes,
      List<Double> levels,
      List<ScoredOrigin> recent) {
    Adaptation adaptation = fit == null ? null : Adaptation.of(fit.shape, recent, grid, constants);
    List<Band> bands = new ArrayList<>();
    for (double level : Band.checkedLevels(levels)) {
      double[] lower = sizes.clone();
      double[] upper = sizes.clone();
      if (fit != null && adaptation != null) {
        double reach = adaptation.of(fit.shape.halfWidth(level / 100));
        double below = fit.shape.side(false) * reach;
        double above = fit.shape.side(true) * reach;
        Arrays.setAll(lower, i -> values[i] - below * sizes[i]);
        Arrays.setAll(upper, i -> values[i] + above * sizes[i]);
      }
      bands.add(new Band(level, lower, upper));
    }
    return new Forecast(grid, values, bands, new Messages())
        .with(fit == null ? Basis.NONE : Basis.NONE.correlated(fit.correlation));
  }

  /** The errors' correlation, drawn towards that of later forecasts' errors over their sizes. */
  public double[] correlation(List<double[]> recent) {
    double[] blend = fit == null ? new double[0] : fit.correlation.clone();
    double[] lately = recent.isEmpty() ? new double[0] : ErrorCorrelation.of(recent);
    double share = recent.size() / (recent.size() + constants.get(Constant.ADAPTIVE_PRIOR, 0));
    if (lately.length >= blend.length) {
      Arrays.setAll(blend, apart -> (1 - share) * blend[apart] + share * lately[apart]);
    }
    return blend;
  }

  public State state() {
    return fit == null
        ? State.builder().build()
        : State.builder()
            .put("scale", fit.scale.state())
            .put("shape", fit.shape.state())
            .put("correlation", fit.correlation)
            .build();
  }

  public static Calibration restore(State state, Constants constants) {
    return state.has("scale")
        ? new Calibration(
            new Fit(
                ErrorScale.restore(state.child("scale")),
                ErrorShape.restore(state.child("shape")),
                ErrorCorrelation.within(state)),
            constants)
        : NONE;
  }
}
