package io.loadcast.learn.rolling;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The grey model GM(1,1), refitted as its window rolls. With x the running sum of the readings u,
 * and z(k) = alpha x(k) + (1 - alpha) x(k - 1), least squares on {@code u(k) + a z(k) = b} gives
 *
 * <pre>x(k) = (u(0) - b/a) exp(-a k) + b/a</pre>
 *
 * <p>whose differences are the forecasts. It suits steady growth or decay. A window with a negative
 * reading is first raised by twice the size of the least, as Cheng, Fu and Hsu advise.
 */
public final class GreyPredictor extends RollingPredictor {
  /** The fewest readings that leave a residual to check. */
  @Internal public static final int LEAST_WINDOW = 4;

  /** The longest window. */
  @Internal public static final int MOST_WINDOW = 1_000_000;

  private static final double LEAST_RATIO = 0.135;
  private static final double MOST_RATIO = 7.389;

  /** The paper sets no limit on the residual; this one is ours. */
  private static final double MOST_RESIDUAL = 0.2;

  private final double alpha;
  private double shift;
  private double a;
  private double b;

  /** A model of the last {@code window} readings, which is 4 or more, with alpha 0.5. */
  public GreyPredictor(int window) {
    this(window, 0.5);
  }

  /** A model with another weight, from 0 to 1, on the newer of the two running sums in z. */
  public GreyPredictor(int window, double alpha) {
    super(window, LEAST_WINDOW, MOST_WINDOW);
    if (!(alpha >= 0 && alpha <= 1)) {
      throw new InputException("An alpha of " + alpha + " is not possible. Give 0 to 1.");
    }
    this.alpha = alpha;
  }

  /** The development coefficient a of the present window. Load grows by exp(-a) a step. */
  public double development() {
    refresh();
    return a;
  }

  /** The mean relative error with which the model retraces the window's non-zero readings. */
  public double meanResidual() {
    refresh();
    double sum = 0;
    int counted = 0;
    for (int k = 1; k < window(); k++) {
      if (u(k) != 0) {
        sum += Math.abs(modelled(k) / u(k) - 1);
        counted++;
      }
    }
    return sum / Math.max(1, counted);
  }

  /**
   * A sentence for each check that the present window fails: its class ratios, its development
   * coefficient and its residual. A forecast is given all the same.
   */
  public List<String> warnings() {
    refresh();
    List<String> failed = new ArrayList<>();
    for (int k = 1; k < window() && failed.isEmpty(); k++) {
      double ratio = u(k - 1) == u(k) ? 1 : u(k - 1) / u(k);
      if (ratio <= LEAST_RATIO || ratio >= MOST_RATIO) {
        failed.add(
            failure(
                "class ratio check: %.4g follows %.4g, and the ratio of neighbours should lie"
                    + " between %s and %s",
                reading(k), reading(k - 1), LEAST_RATIO, MOST_RATIO));
      }
    }
    if (Math.abs(a) >= 2) {
      failed.add(failure("development check: a is %.3f, and should lie between -2 and 2", a));
    }
    if (meanResidual() > MOST_RESIDUAL) {
      failed.add(
          failure(
              "residual check: it misses its own window by %.0f%% on average, more than %.0f%%",
              100 * meanResidual(), 100 * MOST_RESIDUAL));
    }
    return failed;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the run-time class path.
  private static String failure(String format, Object... values) {
    return "GM(1,1) fails its "
        + String.format(Locale.ROOT, format, values)
        + ". The forecast is given, but may be far off.";
  }

  @Override
  void fit() {
    double least = 0;
    for (int k = 0; k < window(); k++) {
      least = Math.min(least, reading(k));
    }
    shift = -2 * least;
    // Welford's updates, under which equal readings give a slope of exactly 0.
    double x = u(0);
    double meanZ = 0;
    double meanU = 0;
    double squares = 0;
    double products = 0;
    for (int k = 1; k < window(); k++) {
      double z = x + alpha * u(k);
      x += u(k);
      double step = z - meanZ;
      meanZ += step / k;
      meanU += (u(k) - meanU) / k;
      squares += step * (z - meanZ);
      products += step * (u(k) - meanU);
    }
    a = squares > 0 && products != 0 ? -products / squares : 0;
    b = meanU + a * meanZ;
  }

  @Override
  double extrapolate(int lead) {
    return modelled(window() - 1.0 + lead) - shift;
  }

  /** x(k) - x(k - 1) without b/a, so that it stays accurate as a goes to 0. */
  private double modelled(double k) {
    double start = (b - a * u(0)) * (a == 0 ? 1 : -Math.expm1(-a) / a);
    return start == 0 ? 0 : start * Math.exp(-a * (k - 1));
  }

  private double u(int k) {
    return reading(k) + shift;
  }
}
