package io.loadcast.compute.distance;

import io.loadcast.compute.Compute;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Gaussian sums on the CPU: each block of queries sweeps the patterns once, for every sigma. */
@Internal
public final class TunedGaussianKernel implements GaussianKernel {
  /** Queries in a job. It is fixed, so that errors are added in one order on any machine. */
  private static final int JOB = 256;

  private final CentredRows patterns;
  private final CentredRows targets;
  private final IntFunction<DistanceTile> tiles;
  private final float[] packed;
  private final float[][] columns;

  public TunedGaussianKernel(
      CentredRows patterns, CentredRows targets, IntFunction<DistanceTile> tiles) {
    this.patterns = patterns;
    this.targets = targets;
    this.tiles = tiles;
    this.packed = patterns.packed();
    this.columns = new float[targets.width()][targets.count()];
    for (int i = 0; i < targets.count(); i++) {
      for (int o = 0; o < columns.length; o++) {
        columns[o][i] = (float) (targets.rows()[i][o] / targets.extent());
      }
    }
  }

  @Override
  public double[][] estimate(double[][] queries, double sigma, Compute compute) {
    double[][] estimates = new double[queries.length][columns.length];
    ExactGaussianKernel exact = new ExactGaussianKernel(patterns, targets);
    Parallel.map(
        compute,
        (queries.length + JOB - 1) / JOB,
        (job, share) -> {
          Sweep sweep = new Sweep(new double[] {sigma}, 0);
          int end = Math.min(queries.length, (job + 1) * JOB);
          for (int from = job * JOB; from < end; from += sweep.lanes) {
            double[][] block = Arrays.copyOfRange(queries, from, Math.min(end, from + sweep.lanes));
            sweep.run(block, new int[0]);
            for (int lane = 0; lane < block.length; lane++) {
              estimates[from + lane] =
                  patterns.suitsSinglePrecision(block[lane], sweep.nearest[lane], sigma)
                      ? sweep.estimate(0, lane)
                      : exact.estimate(block[lane], sigma);
            }
          }
          return job;
        });
    return estimates;
  }

  @Override
  public double[] leaveOut(int[] scored, int gap, double[] sigmas, Compute compute) {
    List<double[]> parts =
        Parallel.map(
            compute,
            (scored.length + JOB - 1) / JOB,
            (job, share) -> {
              int end = Math.min(scored.length, (job + 1) * JOB);
              return errors(Arrays.copyOfRange(scored, job * JOB, end), gap, sigmas);
            });
    double[] errors = new double[sigmas.length];
    parts.forEach(part -> Arrays.setAll(errors, s -> errors[s] + part[s]));
    return errors;
  }

  private double[] errors(int[] scored, int gap, double[] sigmas) {
    Sweep sweep = new Sweep(sigmas, gap);
    double[] errors = new double[sigmas.length];
    for (int from = 0; from < scored.length; from += sweep.lanes) {
      int[] own = Arrays.copyOfRange(scored, from, Math.min(scored.length, from + sweep.lanes));
      sweep.run(patterns.chosen(own), own);
      for (int s = 0; s < sigmas.length; s++) {
        for (int lane = 0; lane < own.length; lane++) {
          double[] estimate = sweep.estimate(s, lane);
          for (int o = 0; o < estimate.length; o++) {
            double error = estimate[o] - targets.rows()[own[lane]][o];
            errors[s] += error * error;
          }
        }
      }
    }
    return errors;
  }

  /** The sums of one block of queries, by sigma. */
  private final class Sweep {
    final DistanceTile tile = tiles.apply(patterns.width());
    final int lanes = tile.lanes();
    final float[] nearest = new float[lanes];
    final double[] sigmas;
    final boolean[] fresh;
    final int gap;
    final float[][] masses;
    final float[][][] totals;

    Sweep(double[] sigmas, int gap) {
      this.sigmas = sigmas;
      this.fresh = GaussianKernel.freshRungs(sigmas);
      this.gap = gap;
      this.masses = new float[sigmas.length][lanes];
      this.totals = new float[sigmas.length][columns.length][lanes];
    }

    /** Sums for the queries, which are the patterns {@code own}, ascending, if any are given. */
    void run(double[][] queries, int[] own) {
      Cancellation.check();
      for (int lane = 0; lane < queries.length; lane++) {
        for (int k = 0; k < patterns.width(); k++) {
          double value = queries[lane][k] / patterns.extent();
          tile.setQuery(
              lane, k, (float) Math.max(-CentredRows.REACH, Math.min(CentredRows.REACH, value)));
        }
      }
      Arrays.fill(nearest, DistanceTile.FAR);
      for (int s = 0; s < sigmas.length; s++) {
        Arrays.fill(masses[s], 0);
        Arrays.stream(totals[s]).forEach(total -> Arrays.fill(total, 0));
      }
      for (int first = 0; first < patterns.count(); first += DistanceTile.ROWS) {
        int count = Math.min(DistanceTile.ROWS, patterns.count() - first);
        tile.measure(packed, first, count);
        if (own.length > 0 && own[0] - gap < first + count && own[own.length - 1] + gap >= first) {
          hideNeighbours(own, first, count);
        }
        tile.approach(nearest);
        climb();
      }
    }

    private void hideNeighbours(int[] own, int first, int count) {
      for (int lane = 0; lane < own.length; lane++) {
        int last = Math.min(count - 1, own[lane] + gap - first);
        for (int row = Math.max(0, own[lane] - gap - first); row <= last; row++) {
          tile.exclude(row, lane);
        }
      }
    }

    private void climb() {
      for (int s = 0; s < sigmas.length; s++) {
        if (fresh[s]) {
          // Half the rate, as every rung begins by squaring.
          tile.weigh(nearest, patterns.rate(sigmas[s]) / 2);
        }
        tile.squareAndSum(columns[0], masses[s], totals[s][0]);
        for (int o = 1; o < columns.length; o++) {
          tile.sum(columns[o], totals[s][o]);
        }
      }
    }

    double[] estimate(int s, int lane) {
      double[] estimate = new double[columns.length];
      for (int o = 0; o < estimate.length; o++) {
        estimate[o] = targets.extent() * totals[s][o][lane] / masses[s][lane];
      }
      return estimate;
    }
  }
}
