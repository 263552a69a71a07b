package io.loadcast.evaluate;

import io.loadcast.core.Internal;
import io.loadcast.forecast.Band;
import io.loadcast.series.TimeGrid;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a model's held-out errors into prediction intervals at any level.
 *
 * <p>This is split conformal prediction with normalised errors. {@link ErrorScale} says how large
 * an error to expect at each step, and {@link ErrorShape} how many times that size a band must
 * span. All leads share the shape, so a short history still gives bands.
 */
@Internal
public final class Calibration {
  /** Gives empty bands. */
  public static final Calibration NONE = new Calibration(null, 0);

  private static final int FEWEST_ERRORS = 3;

  /** Each part's errors are sized by a fit to the others, as the errors to come will be. */
  private static final int PARTS = 3;

  private record Fit(ErrorScale scale, ErrorShape shape) {}

  private final @Nullable Fit fit;

  private final int gap;

  private Calibration(@Nullable Fit fit, int gap) {
    this.fit = fit;
    this.gap = gap;
  }

  /** For a history that ends in so many missing readings, which lengthen every lead. */
  public Calibration afterGap(int steps) {
    return new Calibration(fit, steps);
  }

  /** Learns from forecasts that all have the same signals; {@link #NONE} if they are too few. */
  public static Calibration of(List<HeldOut> windows) {
    long count =
        windows.stream()
            .flatMapToDouble(w -> Arrays.stream(w.actual()))
            .filter(Double::isFinite)
            .count();
    if (count < FEWEST_ERRORS) {
      return NONE;
    }
    ErrorScale scale = ErrorScale.fit(windows);
    int parts = windows.size() < ErrorShape.ENOUGH_ORIGINS ? 1 : PARTS;
    DoubleStream.Builder errors = DoubleStream.builder();
    for (int part = 0; part < parts; part++) {
      int from = windows.size() * part / parts;
      int to = windows.size() * (part + 1) / parts;
      List<HeldOut> others = new ArrayList<>(windows);
      others.subList(from, to).clear();
      ErrorScale apart = others.isEmpty() ? scale : ErrorScale.fit(others);
      windows.subList(from, to).forEach(window -> addScaled(window, apart, errors));
    }
    return new Calibration(
        new Fit(scale, ErrorShape.fit(errors.build().toArray(), windows.size())), 0);
  }

  private static void addScaled(HeldOut window, ErrorScale scale, DoubleStream.Builder errors) {
    double[] size = scale.of(window.grid(), 0, window.forecast(), window.signals());
    for (int i = 0; i < size.length; i++) {
      if (!Double.isNaN(window.actual()[i])) {
        errors.add((window.actual()[i] - window.forecast()[i]) / size[i]);
      }
    }
  }

  /** Whether there were too few errors to give bands. */
  public boolean isEmpty() {
    return fit == null;
  }

  /**
   * Nested bands around a forecast, narrowest first.
   *
   * @param floor no bound goes below this: 0, or negative infinity
   */
  public List<Band> bands(
      TimeGrid grid, double[] forecast, List<double[]> signals, List<Double> levels, double floor) {
    double[] size = new double[forecast.length];
    Arrays.fill(size, Double.NaN);
    if (fit != null) {
      size = fit.scale.of(grid, gap, forecast, signals);
    }
    List<Band> bands = new ArrayList<>();
    for (double level : Band.checkedLevels(levels)) {
      double below = fit == null ? Double.NaN : fit.shape.below(level / 100);
      double above = fit == null ? Double.NaN : fit.shape.above(level / 100);
      double[] lower = new double[forecast.length];
      double[] upper = new double[forecast.length];
      for (int i = 0; i < forecast.length; i++) {
        lower[i] = Math.max(Math.min(floor, forecast[i]), forecast[i] - below * size[i]);
        upper[i] = forecast[i] + above * size[i];
      }
      bands.add(new Band(level, lower, upper));
    }
    return bands;
  }

  public State state() {
    return fit == null
        ? State.builder().build()
        : State.builder().put("scale", fit.scale.state()).put("shape", fit.shape.state()).build();
  }

  public static Calibration restore(State state) {
    return state.has("scale")
        ? new Calibration(
            new Fit(
                ErrorScale.restore(state.child("scale")), ErrorShape.restore(state.child("shape"))),
            0)
        : NONE;
  }
}
