package io.loadcast.learn.rolling;

import io.loadcast.core.InputException;

/**
 * Extrapolates a window of the latest readings, which arrive one at a time at an even step.
 *
 * <pre>{@code
 * RollingPredictor predictor = new TrendPredictor(4);
 * predictor.add(meter.read());
 * if (predictor.isReady()) {
 *   double inThreeSteps = predictor.forecast(3);
 * }
 * }</pre>
 *
 * <p>Memory is fixed by the window, and neither adding nor forecasting allocates any. An instance
 * belongs to one thread.
 */
public abstract sealed class RollingPredictor permits TrendPredictor, GreyPredictor {
  private final double[] ring;
  private long count;
  private long missed;
  private double lastReading;
  private boolean fitted;

  RollingPredictor(int window, int least, int most) {
    if (window < least || window > most) {
      throw new InputException(
          "A window of " + window + " is not possible. Give " + least + " to " + most + ".");
    }
    this.ring = new double[window];
  }

  /**
   * Takes the next reading, or NaN for one that was missed. A gap holds the last reading until the
   * next arrives, and is then redrawn as a straight line between the two.
   *
   * @throws InputException if the reading is infinite
   */
  public final void add(double reading) {
    if (Double.isInfinite(reading)) {
      throw new InputException("A reading is infinite. Use NaN for a missing value.");
    }
    if (!Double.isNaN(reading)) {
      for (int back = 1; back <= Math.min(missed, ring.length); back++) {
        ring[slot(count - back)] = reading + (lastReading - reading) * back / (missed + 1);
      }
      missed = 0;
      lastReading = reading;
    } else if (count == 0) {
      return;
    } else {
      missed++;
    }
    ring[slot(count++)] = lastReading;
    fitted = false;
  }

  /** The number of readings that a forecast is made from. */
  public final int window() {
    return ring.length;
  }

  /** Whether the window has filled. */
  public final boolean isReady() {
    return count >= ring.length;
  }

  /**
   * The forecast for so many steps after the last reading added.
   *
   * @throws InputException if the lead is under 1
   * @throws IllegalStateException if the window has not filled
   */
  public final double forecast(int lead) {
    if (lead < 1) {
      throw new InputException("A lead of " + lead + " is not possible. Give 1 or more.");
    }
    refresh();
    return extrapolate(lead);
  }

  final void refresh() {
    if (!isReady()) {
      throw new IllegalStateException(
          "Only " + count + " of " + ring.length + " readings have come. Wait for isReady().");
    }
    if (!fitted) {
      fit();
      fitted = true;
    }
  }

  /** A reading of the full window; 0 is the oldest. */
  final double reading(int index) {
    return ring[slot(count + index)];
  }

  abstract void fit();

  abstract double extrapolate(int lead);

  private int slot(long index) {
    return (int) (index % ring.length);
  }
}
