package io.loadcast.screen;

import io.loadcast.series.Driver;
import io.loadcast.series.Step;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Fills the gaps of one weather station or provider from the others. Each other column of the same
 * kind is regressed on the weeks before the gap, and those that followed it closely are averaged,
 * with weights inverse to their residual variance.
 */
final class Stations {
  private static final int FITTED_DAYS = 28;
  private static final int FEWEST_PAIRS = 14;

  /** With less of the variance explained, a column is another quantity or too far away. */
  private static final double LEAST_R_SQUARE = 0.8;

  /** Keeps the weight of an exact copy finite. */
  private static final double LEAST_VARIANCE = 1e-9;

  private Stations() {}

  /** A driver's values with its gaps, and the future that it lacks, filled where others can. */
  static Driver filled(Driver driver, List<Driver> all, Step step) {

    List<Driver> others =
        all.stream()
            .filter(
                d ->
                    d.kind().isWeather()
                        && d.kind() == driver.kind()
                        && d.isKnownAhead() == driver.isKnownAhead()
                        && !d.name().equals(driver.name()))
            .toList();
    if (others.isEmpty() || step.inDays() > 1) {
      return driver;
    }
    double[] values =
        new double
            [Math.max(driver.size(), others.stream().mapToInt(Driver::size).max().orElseThrow())];
    Arrays.setAll(values, driver::value);
    List<SimpleRegression> fits = List.of();
    for (int i = 1; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        int gap = i;
        fits =
            Double.isNaN(driver.value(i - 1))
                ? fits
                : others.stream()
                    .map(other -> fit(driver, other, gap - step.stepsIn(FITTED_DAYS), gap))
                    .toList();
        values[i] = estimate(fits, others, i);
      }
    }
    return driver.with(values);
  }

  private static SimpleRegression fit(Driver driver, Driver other, int from, int to) {
    SimpleRegression line = new SimpleRegression();
    for (int i = from; i < to; i++) {
      if (!Double.isNaN(driver.value(i) + other.value(i))) {
        line.addData(other.value(i), driver.value(i));
      }
    }
    return line;
  }

  private static double estimate(List<SimpleRegression> fits, List<Driver> others, int index) {
    double sum = 0;
    double weights = 0;
    for (int k = 0; k < fits.size(); k++) {
      SimpleRegression line = fits.get(k);
      double value = others.get(k).value(index);
      if (line.getN() >= FEWEST_PAIRS
          && line.getRSquare() >= LEAST_R_SQUARE
          && !Double.isNaN(value)) {
        double weight = 1 / Math.max(LEAST_VARIANCE, line.getMeanSquareError());
        sum += weight * line.predict(value);
        weights += weight;
      }
    }
    return sum / weights;
  }
}
