package io.loadcast.methods.longterm;

import io.loadcast.compute.Compute;
import io.loadcast.learn.grnn.Grnn;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A GRNN that gives the shape of the coming year from that of the last, by what followed similar
 * years (Dudek and Pelka, 2021). A shape is a year less its trend; the smoothers give the new
 * trend.
 */
final class YearlyPatterns {

  private YearlyPatterns() {}

  /** Needs two whole years. */
  static double[] forecast(Decomposition parts, double mostYears) {
    int size = parts.past().length;
    int years = (int) Math.min(mostYears, (size - 0.5) / parts.year() + 0.5 / parts.year());
    double[][] shapes = new double[years][];
    Arrays.setAll(shapes, back -> shape(parts, size - parts.steps(back + 1)));
    double[] shape =
        Grnn.fit(
                Arrays.copyOfRange(shapes, 1, years),
                Arrays.copyOf(shapes, years - 1),
                Compute.cpu().withThreads(1))
            .predict(shapes[0]);
    double[] values = new double[parts.horizon()];
    for (int i = 0; i < values.length; i++) {
      int place = Math.min(shape.length - 1, (int) (i % parts.year()));
      values[i] = parts.damped()[i] - parts.season()[size + i] + shape[place];
    }
    return values;
  }

  private static double[] shape(Decomposition parts, int from) {
    double[] past = parts.past();
    int length = parts.steps(1);
    double mean = StatUtils.mean(past, from, length);
    int before = Math.max(0, from - length);
    int after = Math.min(past.length - length, from + length);
    double slope =
        (StatUtils.mean(past, after, length) - StatUtils.mean(past, before, length))
            / (after - before);
    double[] shape = new double[length];
    Arrays.setAll(shape, i -> past[from + i] - mean - slope * (i - (length - 1) / 2.0));
    return shape;
  }
}
