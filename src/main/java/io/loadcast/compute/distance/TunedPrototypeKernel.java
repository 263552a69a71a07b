package io.loadcast.compute.distance;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The nearest prototype on the CPU. Single precision rules out all that are clearly further than
 * the best, and double precision decides among the rest, so the answer is the exact kernel's.
 */
@Internal
public record TunedPrototypeKernel(CentredRows rows, IntFunction<DistanceTile> tiles)
    implements PrototypeKernel {
  private static final int JOB = 2048;

  @Override
  public int[] nearest(double[][] prototypes, Compute compute) {
    double extent = Math.max(rows.extent(), CentredRows.extentOf(prototypes));
    CentredRows scaled = new CentredRows(prototypes, rows.centre(), extent);
    float[] packed = scaled.packed();
    int[] winners = new int[rows.count()];
    Parallel.map(
        compute,
        (winners.length + JOB - 1) / JOB,
        (job, share) -> {
          Cancellation.check();
          DistanceTile tile = tiles.apply(rows.width());
          int end = Math.min(winners.length, (job + 1) * JOB);
          for (int from = job * JOB; from < end; from += tile.lanes()) {
            sweep(tile, scaled, packed, from, Math.min(tile.lanes(), end - from), winners);
          }
          return job;
        });
    return winners;
  }

  private void sweep(
      DistanceTile tile,
      CentredRows prototypes,
      float[] packed,
      int from,
      int lanes,
      int[] winners) {
    for (int lane = 0; lane < lanes; lane++) {
      for (int k = 0; k < rows.width(); k++) {
        tile.setQuery(lane, k, (float) (rows.rows()[from + lane][k] / prototypes.extent()));
      }
    }
    float[] nearest = new float[tile.lanes()];
    double[] least = new double[lanes];
    Arrays.fill(nearest, DistanceTile.FAR);
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int first = 0; first < prototypes.count(); first += DistanceTile.ROWS) {
      int count = Math.min(DistanceTile.ROWS, prototypes.count() - first);
      tile.measure(packed, first, count);
      tile.approach(nearest);
      for (int lane = 0; lane < lanes; lane++) {
        float doubt = withRounding(nearest[lane]);
        for (int row = 0; row < count; row++) {
          if (tile.distance(row, lane) <= doubt) {
            double distance =
                Vectors.squaredDistance(rows.rows()[from + lane], prototypes.rows()[first + row]);
            if (distance < least[lane]) {
              least[lane] = distance;
              winners[from + lane] = first + row;
            }
          }
        }
      }
    }
  }

  /** The most that a squared distance can read if it is in truth no greater than this one. */
  private float withRounding(float squared) {
    double bound =
        Math.sqrt(squared) * (1 + rows.width() * 0x1p-22) + Math.sqrt(rows.width()) * 0x1p-21;
    return (float) (bound * bound);
  }
}
