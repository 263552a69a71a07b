package io.loadcast.learn.som;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.dispatch.NearestPrototype;
import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Rows as one {@link Som} divides them. Units that win no row are left out of the numbering. */
@Internal
public final class Clusters {
  /** The grids that the paper tries: 1x2 to 1x12, 2x2 to 2x6 and 3x3. */
  public static final List<Som.Grid> PAPERS_GRIDS = papersGrids();

  private final Som.Grid grid;
  private final int[] labels;
  private final double daviesBouldin;

  private Clusters(Som.Grid grid, double[][] rows, int[] winners) {
    int[] used = Arrays.stream(winners).distinct().sorted().toArray();
    this.grid = grid;
    this.labels = Arrays.stream(winners).map(unit -> Arrays.binarySearch(used, unit)).toArray();
    this.daviesBouldin = daviesBouldin(rows, labels);
  }

  /** The clusters of a map of each grid, in the same order. */
  public static List<Clusters> tryEach(
      double[][] rows, List<Som.Grid> grids, long seed, Compute compute) {
    NearestPrototype search = new NearestPrototype(rows);
    return grids.stream()
        .map(grid -> new Clusters(grid, rows, search.among(Som.train(rows, grid, seed), compute)))
        .toList();
  }

  /** The first of those with the least index. */
  public static Clusters best(List<Clusters> tried) {
    return tried.stream().min(Comparator.comparingDouble(Clusters::daviesBouldin)).orElseThrow();
  }

  public Som.Grid grid() {
    return grid;
  }

  /** A row's cluster, from 0. */
  public int label(int row) {
    return labels[row];
  }

  public int count() {
    return Arrays.stream(labels).max().orElseThrow() + 1;
  }

  /** The rows of a cluster, ascending. */
  public int[] members(int label) {
    return IntStream.range(0, labels.length).filter(row -> labels[row] == label).toArray();
  }

  /** The Davies-Bouldin index, which is less for tight clusters far apart. */
  public double daviesBouldin() {
    return daviesBouldin;
  }

  /**
   * The mean over clusters k of the greatest (S_k + S_l) / d_kl, where S is the mean distance of a
   * cluster's rows from their centre and d the distance between centres. Infinite for one cluster.
   */
  static double daviesBouldin(double[][] rows, int[] labels) {
    int count = Arrays.stream(labels).max().orElseThrow() + 1;
    if (count == 1) {
      return Double.POSITIVE_INFINITY;
    }
    int[] sizes = new int[count];
    Arrays.stream(labels).forEach(label -> sizes[label]++);
    double[][] centres = new double[count][rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < rows[i].length; k++) {
        centres[labels[i]][k] += rows[i][k] / sizes[labels[i]];
      }
    }
    double[] scatter = new double[count];
    for (int i = 0; i < rows.length; i++) {
      scatter[labels[i]] += distance(rows[i], centres[labels[i]]) / sizes[labels[i]];
    }
    double sum = 0;
    for (int k = 0; k < count; k++) {
      double worst = 0;
      for (int l = 0; l < count; l++) {
        if (l != k) {
          worst = Math.max(worst, (scatter[k] + scatter[l]) / distance(centres[k], centres[l]));
        }
      }
      sum += worst;
    }
    return sum / count;
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(Vectors.squaredDistance(a, b));
  }

  private static List<Som.Grid> papersGrids() {
    List<Som.Grid> grids = new ArrayList<>();
    IntStream.rangeClosed(2, 12).forEach(columns -> grids.add(new Som.Grid(1, columns)));
    IntStream.rangeClosed(2, 6).forEach(columns -> grids.add(new Som.Grid(2, columns)));
    grids.add(new Som.Grid(3, 3));
    return List.copyOf(grids);
  }
}
