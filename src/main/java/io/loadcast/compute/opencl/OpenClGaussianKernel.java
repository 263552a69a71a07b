package io.loadcast.compute.opencl;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.distance.CentredRows;
import io.loadcast.compute.distance.ExactGaussianKernel;
import io.loadcast.compute.distance.GaussianKernel;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.Arrays;
import java.util.List;

/** Gaussian sums on an OpenCL device, in single precision, as {@code gaussian.cl} does them. */
@Internal
public final class OpenClGaussianKernel implements GaussianKernel {
  /** Pairs of a sigma and an output that share each distance. Their sums must fit in registers. */
  static final int CHANNELS = 12;

  private static final int HEADER = 13;
  private static final int CHANNEL_FIELDS = 3;

  /** The own pattern of a query that is none of them. */
  private static final int NONE = -1;

  private final CentredRows patterns;
  private final CentredRows targets;
  private final Batchers batchers;
  private final double longestLaunch;

  /** How a channel's weights come from those of the channel before. */
  enum Weighing {
    UNUSED,
    FRESH,
    SQUARED,
    SAME
  }

  public OpenClGaussianKernel(CentredRows patterns, CentredRows targets, Batchers batchers) {
    this(patterns, targets, batchers, NetworkPlan.LONGEST_LAUNCH);
  }

  OpenClGaussianKernel(
      CentredRows patterns, CentredRows targets, Batchers batchers, double longestLaunch) {
    this.patterns = patterns;
    this.targets = targets;
    this.batchers = batchers;
    this.longestLaunch = longestLaunch;
  }

  @Override
  public double[][] estimate(double[][] queries, double sigma, Compute compute) {
    int[] own = new int[queries.length];
    Arrays.fill(own, NONE);
    Means means = new Means(queries, own, 0, new double[] {sigma});
    ExactGaussianKernel exact = new ExactGaussianKernel(patterns, targets);
    double[][] estimates = new double[queries.length][];
    Parallel.forEach(
        compute.threads(),
        queries.length,
        (q, worker) ->
            estimates[q] =
                patterns.suitsSinglePrecision(queries[q], means.nearest(q), sigma)
                    ? means.of(q, 0)
                    : exact.estimate(queries[q], sigma));
    return estimates;
  }

  @Override
  public double[] leaveOut(int[] scored, int gap, double[] sigmas, Compute compute) {
    Means means = new Means(patterns.chosen(scored), scored, gap, sigmas);
    double[] errors = new double[sigmas.length];
    for (int q = 0; q < scored.length; q++) {
      for (int s = 0; s < sigmas.length; s++) {
        errors[s] += Vectors.squaredDistance(means.of(q, s), targets.rows()[scored[q]]);
      }
    }
    return errors;
  }

  /** By sigma and within it by output, padded to whole blocks. */
  @SuppressWarnings("EnumOrdinal") // The kernels' source is given the same numbers.
  private int[] channels(double[] sigmas, int blocks) {
    boolean[] fresh = GaussianKernel.freshRungs(sigmas);
    int[] fields = new int[blocks * CHANNELS * CHANNEL_FIELDS];
    for (int c = 0; c < sigmas.length * targets.width(); c++) {
      int s = c / targets.width();
      int output = c % targets.width();
      Weighing next = output > 0 ? Weighing.SAME : fresh[s] ? Weighing.FRESH : Weighing.SQUARED;
      fields[c * CHANNEL_FIELDS] = (c % CHANNELS == 0 ? Weighing.FRESH : next).ordinal();
      fields[c * CHANNEL_FIELDS + 1] = output;
      fields[c * CHANNEL_FIELDS + 2] = Float.floatToRawIntBits((float) patterns.rate(sigmas[s]));
    }
    return fields;
  }

  /** One job's results. */
  private final class Means {
    private final int count;
    private final int nearestAt;
    private final float[] values;

    Means(double[][] queries, int[] own, int gap, double[] sigmas) {
      this.count = queries.length;
      int width = patterns.width();
      int blocks = (sigmas.length * targets.width() + CHANNELS - 1) / CHANNELS;
      double work = (double) blocks * patterns.count() * (width + 4 * CHANNELS);
      int most = (int) Math.max(1, longestLaunch / work / Kernel.ROW_GROUP);
      int groups = Math.min(most, NetworkPlan.groupsFor(count));
      int chunk = groups * Kernel.ROW_GROUP;
      try (DeviceMemory memory = new DeviceMemory(batchers)) {
        memory.reserve(HEADER);
        int channelsAt = memory.reserve((long) blocks * CHANNELS * CHANNEL_FIELDS);
        int patternsAt = memory.reserve((long) patterns.count() * width);
        int targetsAt = memory.reserve((long) patterns.count() * targets.width());
        int queriesAt = memory.reserve((long) count * width);
        int ownAt = memory.reserve(count);
        int meansAt = memory.reserve((long) blocks * CHANNELS * count);
        this.nearestAt = memory.reserve(count) - meansAt;
        memory.write(
            0,
            new int[] {
              patterns.count(),
              width,
              count,
              blocks,
              chunk,
              gap,
              channelsAt,
              patternsAt,
              targetsAt,
              queriesAt,
              ownAt,
              meansAt,
              meansAt + nearestAt
            });
        memory.write(channelsAt, channels(sigmas, blocks));
        memory.write(patternsAt, DeviceMemory.columns(patterns.rows(), patterns.extent(), 1));
        memory.write(targetsAt, DeviceMemory.columns(targets.rows(), targets.extent(), 1));
        memory.write(
            queriesAt, DeviceMemory.columns(queries, patterns.extent(), CentredRows.REACH));
        memory.write(ownAt, own);
        float[] read = {};
        // A request for each part lets other work in between, and the job be cancelled.
        for (int part = 0; part * chunk < count; part++) {
          Cancellation.check();
          boolean last = (part + 1) * chunk >= count;
          Batcher.Launch launch = new Batcher.Launch(Kernel.GAUSSIAN, part, groups * blocks);
          read = memory.run(List.of(launch), meansAt, last ? nearestAt + count : 1);
        }
        this.values = read;
      }
    }

    /** The squared distance of a query's nearest pattern, in units of the extent. */
    float nearest(int query) {
      return values[nearestAt + query];
    }

    double[] of(int query, int sigma) {
      double[] mean = new double[targets.width()];
      Arrays.setAll(
          mean, o -> targets.extent() * values[(sigma * mean.length + o) * count + query]);
      return mean;
    }
  }
}
