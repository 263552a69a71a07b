package io.loadcast.compute.nd4j;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.distance.CentredRows;
import io.loadcast.compute.distance.GaussianKernel;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ops.impl.transforms.same.Abs;
import org.nd4j.linalg.api.ops.impl.transforms.same.Square;
import org.nd4j.linalg.api.ops.impl.transforms.strict.Exp;

/**
 * Gaussian sums in ND4J operations. For a tile of queries, one product gives the closeness {@code
 * q.p - |p|^2/2} to every pattern, and for each sigma one more gives the weighted sums.
 */
@Internal
public record PortableGaussianKernel(CentredRows patterns, CentredRows targets, Backend backend)
    implements GaussianKernel {
  /** Exponents are held above this, so that neither a weight nor its square is subnormal. */
  private static final double LEAST_EXPONENT = -41;

  /** Where no exponent can fall below this, weights need neither a shift nor a floor. */
  private static final double SAFE_EXPONENT = -60;

  /** The worst relative error of a weight at which estimates are made in single precision. */
  private static final double TOLERANCE = 1e-4;

  /** The same for a mean squared error, in which the weights' errors cancel. */
  private static final double MEAN_TOLERANCE = 1e-2;

  /** Closeness that is taken from a hidden pattern, and the limit of {@code 1 / sigma^2}. */
  private static final double HUGE = 1e30;

  @Override
  public double[][] estimate(double[][] queries, double sigma, Compute compute) {
    return means(new Job(queries, new double[] {sigma}, new int[0], 0))[0];
  }

  @Override
  public double[] leaveOut(int[] scored, int gap, double[] sigmas, Compute compute) {
    double[][][] means = means(new Job(patterns.chosen(scored), sigmas, scored, gap));
    double[] errors = new double[sigmas.length];
    for (int s = 0; s < sigmas.length; s++) {
      for (int i = 0; i < scored.length; i++) {
        errors[s] += Vectors.squaredDistance(means[s][i], targets.rows()[scored[i]]);
      }
    }
    return errors;
  }

  /** Queries, which are the patterns {@code own}, ascending, if any are given. */
  private record Job(double[][] queries, double[] sigmas, int[] own, int gap) {}

  /** By sigma, query and output. */
  private double[][][] means(Job job) {
    int count = job.queries().length;
    double query = farthest(job.queries());
    double pattern = farthest(patterns.rows());
    double rate = rate(Arrays.stream(job.sigmas()).min().orElseThrow());
    double rounding = 0x1p-24 * Math.max(1, rate) * pattern * (query + pattern / 2);
    boolean hiding = job.own().length > 0;
    boolean single = rounding < (hiding ? MEAN_TOLERANCE : TOLERANCE) && patterns.count() < 1 << 24;
    DataType type = single ? DataType.FLOAT : DataType.DOUBLE;
    boolean direct = !hiding && -rate * (query + pattern) * (query + pattern) / 2 > SAFE_EXPONENT;
    long resident =
        (long) (patterns.count() + count) * (patterns.width() + 2)
            + (patterns.count() + (long) count * job.sigmas().length) * (targets.width() + 1);
    long perRow = (long) patterns.count() * (job.sigmas().length > 1 ? 2 : 1);
    try (TiledBuffers<Sweep> tiled =
        new TiledBuffers<>(
            backend,
            count,
            resident * type.width(),
            perRow * type.width(),
            pool -> new Sweep(this, job, type, direct, pool))) {
      return tiled.run(Sweep::run);
    }
  }

  /** The greatest length of a row, in units of the patterns' extent. */
  private double farthest(double[][] rows) {
    double[] origin = new double[patterns.width()];
    double square = 0;
    for (double[] row : rows) {
      square = Math.max(square, Vectors.squaredDistance(row, origin));
    }
    return Math.sqrt(square) / patterns.extent();
  }

  private double rate(double sigma) {
    double width = sigma / patterns.extent();
    return Math.max(1e5 / HUGE, Math.min(HUGE, 1 / (width * width)));
  }

  /** Writes a row in units of the extent, and returns half its squared length. */
  private double scale(double[] row, double[] into) {
    double square = 0;
    for (int k = 0; k < row.length; k++) {
      into[k] = row[k] / patterns.extent();
      square += into[k] * into[k];
    }
    return square / 2;
  }

  /** The buffers of one job. */
  private static final class Sweep {
    final CentredRows targets;
    final boolean direct;
    final boolean[] fresh;
    final List<Matrix> queries;
    final Matrix patterns;
    final Matrix values;
    final Matrix closeness;
    final Matrix weights;
    final Matrix nearest;
    final Matrix leastExponent;
    final Matrix leastWeight;
    final List<Matrix> rates = new ArrayList<>();
    final List<BufferPool.Results> sums = new ArrayList<>();
    final @Nullable ExclusionMask mask;

    /** With {@code direct}, the first product gives the whole exponent. */
    Sweep(PortableGaussianKernel kernel, Job job, DataType type, boolean direct, BufferPool pool) {
      int count = kernel.patterns.count();
      int width = kernel.patterns.width();
      double gain = direct ? kernel.rate(job.sigmas()[0]) : 1;
      this.targets = kernel.targets;
      this.direct = direct;
      this.fresh = GaussianKernel.freshRungs(job.sigmas());
      this.queries =
          pool.uploadTiles(
              type,
              width + 2,
              (row, i) -> {
                // Leaving out its own square keeps the order of a far query's patterns.
                double own = kernel.scale(job.queries()[i], row);
                row[width] = 1;
                row[width + 1] = direct ? -own : 0;
                Arrays.setAll(row, k -> gain * row[k]);
              });
      this.patterns =
          pool.upload(
              type,
              count,
              width + 2,
              (row, i) -> {
                row[width] = -kernel.scale(kernel.patterns.rows()[i], row);
                row[width + 1] = 1;
              });
      this.values =
          pool.upload(
              type,
              count,
              targets.width() + 1,
              (row, i) ->
                  Arrays.setAll(
                      row, o -> o == 0 ? 1 : targets.rows()[i][o - 1] / targets.extent()));
      this.closeness = pool.tile(type, count);
      this.weights = fresh.length > 1 ? pool.tile(type, count) : closeness;
      this.nearest = pool.tile(type, 1);
      this.leastExponent = pool.constant(type, LEAST_EXPONENT);
      this.leastWeight = pool.constant(type, Math.exp(LEAST_EXPONENT));
      for (double sigma : job.sigmas()) {
        rates.add(pool.constant(type, kernel.rate(sigma)));
        sums.add(pool.results(type, targets.width() + 1));
      }
      this.mask = job.own().length == 0 ? null : new ExclusionMask(job, closeness, type, pool);
    }

    double[][][] run() {
      for (int tile = 0; tile < queries.size(); tile++) {
        Cancellation.check();
        closeness.productTransposed(queries.get(tile), patterns, false);
        if (mask != null) {
          mask.hide(tile);
        }
        if (!direct) {
          closeness.minus(nearest.greatestOf(closeness));
        }
        for (int s = 0; s < fresh.length; s++) {
          if (direct) {
            weights.map(Exp::new, closeness);
          } else if (fresh[s]) {
            weights.scaled(closeness, rates.get(s)).atLeast(leastExponent).map(Exp::new);
          } else {
            weights.map(Square::new).atLeast(leastWeight);
          }
          sums.get(s).tiles().get(tile).product(weights, values, false);
        }
      }
      return sums.stream()
          .map(results -> Arrays.stream(results.read()).map(this::mean).toArray(double[][]::new))
          .toArray(double[][][]::new);
    }

    private double[] mean(double[] sum) {
      double[] mean = new double[targets.width()];
      Arrays.setAll(mean, o -> targets.extent() * sum[o + 1] / sum[0]);
      return mean;
    }
  }

  /**
   * Hides each query's own pattern and its neighbours. For a tile they lie in a narrow window of
   * the patterns, and arithmetic on their positions picks them out with no access to elements.
   */
  private static final class ExclusionMask {
    final List<Matrix> windows = new ArrayList<>();
    final List<Matrix> owners;
    final Matrix positions;
    final Matrix penalty;
    final Matrix reach;
    final Matrix zero;
    final Matrix huge;

    ExclusionMask(Job job, Matrix closeness, DataType type, BufferPool pool) {
      int[] own = job.own();
      int height = pool.height();
      int span = 0;
      for (int first = 0; first < own.length; first += height) {
        span = Math.max(span, own[Math.min(own.length, first + height) - 1] - own[first]);
      }
      int width = Math.min(closeness.columns(), span + 2 * job.gap() + 2);
      int[] starts = new int[pool.tiles()];
      for (int tile = 0; tile < starts.length; tile++) {
        starts[tile] =
            Math.max(0, Math.min(own[tile * height] - job.gap(), closeness.columns() - width));
        windows.add(closeness.columns(starts[tile], width));
      }
      owners = pool.uploadTiles(type, 1, (row, i) -> row[0] = own[i] - starts[i / height]);
      positions = pool.upload(type, 1, width, (row, i) -> Arrays.setAll(row, k -> k));
      penalty = pool.tile(type, width);
      reach = pool.constant(type, job.gap() + 1);
      zero = pool.constant(type, 0);
      huge = pool.constant(type, HUGE);
    }

    void hide(int tile) {
      penalty.difference(owners.get(tile), positions).map(Abs::new);
      windows.get(tile).plus(penalty.minus(reach).atMost(zero).times(huge));
    }
  }
}
