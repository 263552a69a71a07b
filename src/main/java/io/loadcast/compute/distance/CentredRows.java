package io.loadcast.compute.distance;

import io.loadcast.core.Internal;
import java.util.Arrays;

/**
 * Rows less their mean, so that rounding is relative to their spread and not to their size.
 *
 * @param rows the centred rows
 * @param centre what was taken from each row
 * @param extent the largest centred value in size, or 1 where all are 0
 */
@Internal
public record CentredRows(double[][] rows, double[] centre, double extent) {
  /** In units of the extent, a query is held within this so that its distances stay finite. */
  public static final double REACH = 1e9;

  /** The relative error of a weight at which a query is done again in double precision. */
  private static final double TOLERANCE = 1e-4;

  public static CentredRows of(double[][] original) {
    double[] centre = new double[original[0].length];
    for (double[] row : original) {
      for (int k = 0; k < centre.length; k++) {
        centre[k] += (row[k] - original[0][k]) / original.length;
      }
    }
    for (int k = 0; k < centre.length; k++) {
      centre[k] += original[0][k];
    }
    double[][] rows = less(original, centre);
    return new CentredRows(rows, centre, extentOf(rows));
  }

  static double extentOf(double[][] rows) {
    double extent = 0;
    for (double[] row : rows) {
      for (double value : row) {
        extent = Math.max(extent, Math.abs(value));
      }
    }
    return extent > 0 ? extent : 1;
  }

  public int count() {
    return rows.length;
  }

  public int width() {
    return centre.length;
  }

  public double[][] chosen(int[] indices) {
    return Arrays.stream(indices).mapToObj(i -> rows[i]).toArray(double[][]::new);
  }

  /** {@code 1 / 2 sigma^2} in units of the extent, held within what single precision can use. */
  public double rate(double sigma) {
    double width = sigma / extent;
    return Math.max(2e-25, Math.min(2e30, 0.5 / (width * width)));
  }

  /**
   * Whether rounding, of the coordinates and of the distances, leaves a query's weights sound.
   *
   * @param nearest the squared distance of the nearest of these rows, in units of the extent
   */
  public boolean suitsSinglePrecision(double[] query, float nearest, double sigma) {
    double size = 0;
    for (double value : query) {
      size = Math.max(size, Math.abs(value));
    }
    double distance = Math.sqrt(nearest) * extent + sigma;
    return size < REACH * extent
        && 0x1p-24 * distance * (distance + size) < TOLERANCE * sigma * sigma;
  }

  /** Other rows about the same centre. */
  public double[][] alike(double[][] others) {
    return less(others, centre);
  }

  /** The rows in units of the extent, end to end, and padded to whole tiles. */
  float[] packed() {
    float[] packed = new float[Math.multiplyExact(count() + DistanceTile.ROWS, width())];
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < centre.length; k++) {
        packed[i * centre.length + k] = (float) (rows[i][k] / extent);
      }
    }
    return packed;
  }

  private static double[][] less(double[][] original, double[] centre) {
    double[][] rows = new double[original.length][centre.length];
    for (int i = 0; i < rows.length; i++) {
      if (original[i].length != centre.length) {
        throw new IllegalArgumentException(
            "Row " + i + " has " + original[i].length + " values, not " + centre.length + ".");
      }
      for (int k = 0; k < centre.length; k++) {
        rows[i][k] = original[i][k] - centre[k];
        if (!Double.isFinite(rows[i][k])) {
          throw new IllegalArgumentException("Column " + k + " has a value that is not finite.");
        }
      }
    }
    return rows;
  }
}
