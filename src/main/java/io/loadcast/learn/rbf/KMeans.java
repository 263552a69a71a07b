package io.loadcast.learn.rbf;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.dispatch.NearestPrototype;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Places centres where the rows are: k-means++ seeding, then Lloyd's iterations. */
final class KMeans {
  /** Centres only have to cover the rows, and move little after this. */
  private static final int MOST_ITERATIONS = 10;

  private KMeans() {}

  /** So many centres, or as many as there are different rows. */
  static double[][] centres(double[][] rows, int count, long seed, Compute compute) {
    double[][] centres = seeds(rows, count, new Random(seed));
    NearestPrototype search = new NearestPrototype(rows);
    int[] owners = new int[0];
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      int[] next = search.among(centres, compute);
      if (Arrays.equals(next, owners)) {
        break;
      }
      owners = next;
      int[] sizes = new int[centres.length];
      for (int i = 0; i < rows.length; i++) {
        double[] centre = centres[owners[i]];
        int size = ++sizes[owners[i]];
        for (int k = 0; k < centre.length; k++) {
          centre[k] += (rows[i][k] - centre[k]) / size;
        }
      }
    }
    return centres;
  }

  /** Draws rows with a chance in proportion to their squared distance from those already drawn. */
  private static double[][] seeds(double[][] rows, int count, Random random) {
    List<double[]> seeds = new ArrayList<>();
    double[] distances = new double[rows.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (int drawn = random.nextInt(rows.length); drawn >= 0 && seeds.size() < count; ) {
      double[] seed = rows[drawn].clone();
      seeds.add(seed);
      double total = 0;
      drawn = -1;
      for (int i = 0; i < rows.length; i++) {
        distances[i] = Math.min(distances[i], Vectors.squaredDistance(rows[i], seed));
        total += distances[i];
      }
      double left = total * random.nextDouble();
      for (int i = 0; i < rows.length && left >= 0; i++) {
        left -= distances[i];
        drawn = distances[i] > 0 ? i : drawn;
      }
    }
    return seeds.toArray(double[][]::new);
  }
}
