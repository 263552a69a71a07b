package io.loadcast.features;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.Internal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Scaled training rows, in the order of their targets' times.
 *
 * @param targets one column
 * @param ages the days from each row's target to the end of the history
 * @param perDay about how many rows share a day, and so share much of their error; at least 1
 */
@Internal
public record TrainingRows(double[][] inputs, double[][] targets, double[] ages, int perDay) {
  public int size() {
    return inputs.length;
  }

  /** Up to so many of them: one at random from each of equal stretches. */
  public TrainingRows thinned(int most, long seed) {
    int count = Math.min(most, size());
    SplittableRandom random = new SplittableRandom(seed);
    int[] chosen =
        IntStream.range(0, count)
            .map(k -> (int) Math.min(size() - 1, (k + random.nextDouble()) * size() / count))
            .toArray();
    return new TrainingRows(
        Arrays.stream(chosen).mapToObj(k -> inputs[k]).toArray(double[][]::new),
        Arrays.stream(chosen).mapToObj(k -> targets[k]).toArray(double[][]::new),
        Arrays.stream(chosen).mapToDouble(k -> ages[k]).toArray(),
        Math.max(1, (int) ((long) perDay * count / size())));
  }

  /** Weights with a mean of 1, which halve in so many days of age. */
  public double[] recency(double halfLife) {
    double[] weights = new double[size()];
    Arrays.setAll(weights, row -> FastMath.exp(-Math.log(2) * ages[row] / halfLife));
    return Vectors.times(size() / Arrays.stream(weights).sum(), weights);
  }
}
