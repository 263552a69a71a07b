package io.loadcast.compute.dispatch;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.compute.distance.CentredRows;
import io.loadcast.compute.distance.DistanceTile;
import io.loadcast.compute.distance.ExactGaussianKernel;
import io.loadcast.compute.distance.GaussianKernel;
import io.loadcast.compute.distance.TunedGaussianKernel;
import io.loadcast.compute.nd4j.Backend;
import io.loadcast.compute.nd4j.PortableGaussianKernel;
import io.loadcast.compute.opencl.Batchers;
import io.loadcast.compute.opencl.OpenClGaussianKernel;
import io.loadcast.core.Internal;
import java.util.Arrays;

/**
 * Means of targets, weighted by {@code exp(-|query - pattern|^2 / 2 sigma^2)}. Memory is linear in
 * the patterns, and a query far from all of them gets the nearest one's target. Safe to share.
 */
@Internal
public final class GaussianSums {
  /** Multiplications that plain code finishes before vector code would have been compiled. */
  private static final double SMALL = 2e7;

  /** Fewer queries than this would leave most of a tile's lanes idle. */
  private static final int FEW_QUERIES = 4;

  private final CentredRows patterns;
  private final CentredRows targets;
  private final GaussianKernel exact;
  private final GaussianKernel tuned;

  /** Sums over the given patterns, each with a row of targets. */
  public GaussianSums(double[][] patterns, double[][] targets) {
    if (patterns.length == 0 || patterns.length != targets.length || targets[0].length == 0) {
      throw new IllegalArgumentException("Give one pattern or more, each with its targets.");
    }
    this.patterns = CentredRows.of(patterns);
    this.targets = CentredRows.of(targets);
    this.exact = new ExactGaussianKernel(this.patterns, this.targets);
    this.tuned = new TunedGaussianKernel(this.patterns, this.targets, DistanceTile::create);
  }

  /** The patterns' root mean square distance from their centre. */
  public double radius() {
    double sum = 0;
    for (double[] row : patterns.rows()) {
      for (double value : row) {
        sum += value * value;
      }
    }
    return Math.sqrt(sum / patterns.count());
  }

  /** The weighted mean for each query. */
  public double[][] estimate(double[][] queries, double sigma, Compute compute) {
    requireWidths(sigma);
    double[][] estimates =
        kernel(queries.length, 1, compute).estimate(patterns.alike(queries), sigma, compute);
    for (double[] estimate : estimates) {
      Arrays.setAll(estimate, o -> estimate[o] + targets.centre()[o]);
    }
    return estimates;
  }

  /**
   * For each sigma, the mean squared error of estimating patterns from the others. Distances are
   * computed once, and a sigma that is the one before over the square root of 2 needs no {@code
   * exp}.
   *
   * @param gap how many patterns on each side of the estimated one are left out with it
   * @param most how many patterns to estimate at most, evenly spread; all are still used
   */
  public double[] leaveOneOut(double[] sigmas, int gap, int most, Compute compute) {
    requireWidths(sigmas);
    int count = patterns.count();
    if (gap < 0 || most < 1 || 2L * gap + 2 > count) {
      throw new IllegalArgumentException(count + " patterns are too few for a gap of " + gap + ".");
    }
    int[] scored = new int[Math.min(most, count)];
    Arrays.setAll(scored, i -> (int) ((long) i * count / scored.length));
    double[] errors =
        kernel(scored.length, sigmas.length, compute).leaveOut(scored, gap, sigmas, compute);
    Arrays.setAll(errors, s -> errors[s] / scored.length / targets.width());
    return errors;
  }

  private GaussianKernel kernel(int queries, int sigmas, Compute compute) {
    if (queries < FEW_QUERIES) {
      return exact;
    }
    double work =
        (patterns.width() + sigmas * (20.0 + targets.width())) * queries * patterns.count();
    Device device = Devices.forKernel(compute, work);
    if (device == Device.OPENCL) {
      return new OpenClGaussianKernel(patterns, targets, Batchers.start());
    }
    if (device != Device.CPU) {
      return new PortableGaussianKernel(patterns, targets, Backend.of(device));
    }
    return work < SMALL ? exact : tuned;
  }

  private static void requireWidths(double... sigmas) {
    if (!Arrays.stream(sigmas).allMatch(sigma -> sigma > 0 && sigma < 1e150)) {
      throw new IllegalArgumentException("Sigma must be above 0: " + Arrays.toString(sigmas));
    }
  }
}
