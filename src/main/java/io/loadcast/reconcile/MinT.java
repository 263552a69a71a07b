package io.loadcast.reconcile;

import io.loadcast.compute.algebra.GramMatrix;
import io.loadcast.compute.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Minimum-trace reconciliation (Wickramasuriya, Athanasopoulos and Hyndman, 2019): the least change
 * to a tree's forecasts y, weighed by their errors' covariance W, that makes them add up.
 *
 * <p>With a row of C for each parent minus its children, the change is {@code -W C' (C W C')^-1 C
 * y}. Here {@code W = D + U U'}. {@code M = C D C'} has the shape of the tree, so it is factored
 * leaves first without fill, and Woodbury's identity takes in {@code V = C U}. No matrix is as
 * large as the number of series squared, or that of the groups.
 */
final class MinT {
  /**
   * Reconciling seldom changes an error by more than this factor, and a short record may mislead.
   */
  private static final double MOST_STRETCH = 1.5;

  /** Stands in for a variance of zero, as a share of the largest. */
  private static final double LEAST_VARIANCE = 1e-14;

  /** A series without a record of errors is taken to miss by this share of its load. */
  private static final double UNKNOWN_ERROR = 0.1;

  private final int[] parents;
  private final int[] sums;
  private final double[][] u;
  private final double[] d;
  private final double weight;

  /** For each sum: its pivot in M, and its row of V after elimination. */
  private final double[] pivots;

  private final double[][] v;
  private final GramMatrix inner;

  /**
   * One node of the tree.
   *
   * @param parent the index of the sum that holds it, which is later in the list, or -1
   * @param size the usual size of its load
   */
  record Node(String name, int parent, double size) {}

  MinT(List<Node> nodes, Covariance covariance) {
    int points = covariance.points();
    parents = nodes.stream().mapToInt(Node::parent).toArray();
    sums = Arrays.stream(parents).filter(parent -> parent >= 0).distinct().sorted().toArray();
    weight = 1 - covariance.shrinkage();
    u = new double[parents.length][];
    d = new double[parents.length];
    double least =
        Math.max(
            Float.MIN_NORMAL,
            LEAST_VARIANCE * Arrays.stream(covariance.variances()).max().orElse(0));
    for (int i = 0; i < parents.length; i++) {
      int row = covariance.row(nodes.get(i).name());
      u[i] = row < 0 ? new double[points] : covariance.errors()[row];
      double variance =
          row < 0 ? Math.pow(UNKNOWN_ERROR * nodes.get(i).size(), 2) : covariance.variances()[row];
      d[i] = Math.max(least, variance - weight * Vectors.dot(u[i], u[i]));
    }
    pivots = new double[parents.length];
    v = new double[parents.length][0];
    for (int sum : sums) {
      pivots[sum] = d[sum];
      v[sum] = u[sum];
    }
    inner = new GramMatrix(points);
    for (int i = 0; i < parents.length; i++) {
      int parent = parents[i];
      if (parent >= 0) {
        pivots[parent] += d[i] * (1 - share(i));
        v[parent] = Vectors.along(v[parent], -1, u[i]);
        v[parent] = share(i) == 0 ? v[parent] : Vectors.along(v[parent], share(i), v[i]);
      }
    }
    Arrays.stream(sums).forEach(sum -> inner.add(v[sum], weight / pivots[sum]));
    IntStream.range(0, points).forEach(t -> inner.addDiagonal(t, 1));
  }

  /** How much of a node's own constraint passes to its parent's in elimination; 0 for a leaf. */
  private double share(int node) {
    return pivots[node] == 0 ? 0 : d[node] / pivots[node];
  }

  /** The change to each node's value. */
  double[] changes(double[] y) {
    double[] gaps = new double[y.length];
    Arrays.stream(sums).forEach(sum -> gaps[sum] = y[sum]);
    for (int i = 0; i < y.length; i++) {
      if (parents[i] >= 0) {
        gaps[parents[i]] += share(i) * gaps[i] - y[i];
      }
    }
    double[] right = new double[u[0].length];
    for (int sum : sums) {
      right = Vectors.along(right, weight * gaps[sum] / pivots[sum], v[sum]);
    }
    double[] w = inner.solve(right);
    double[] z = new double[y.length];
    double[] changes = new double[y.length];
    for (int i = y.length - 1; i >= 0; i--) {
      double above = parents[i] < 0 ? 0 : z[parents[i]];
      z[i] = pivots[i] == 0 ? 0 : (gaps[i] - Vectors.dot(v[i], w)) / pivots[i] + share(i) * above;
      changes[i] = d[i] * (above - z[i]) - Vectors.dot(u[i], w);
    }
    return changes;
  }

  /**
   * The same covariance, with what reconciling does to the size of each node's errors. Each half of
   * the points is reconciled by the estimate from the other, as the errors to come will be.
   */
  static Covariance withStretches(List<Node> nodes, Covariance covariance) {
    int points = covariance.points();
    if (points < 2 || nodes.isEmpty()) {
      return covariance;
    }
    int[] rows = nodes.stream().mapToInt(node -> covariance.row(node.name())).toArray();
    MinT early = new MinT(nodes, covariance.part(0, points / 2));
    MinT late = new MinT(nodes, covariance.part(points / 2, points));
    double[] after = new double[rows.length];
    for (int t = 0; t < points; t++) {
      int point = t;
      double[] errors =
          Arrays.stream(rows)
              .mapToDouble(row -> row < 0 ? 0 : covariance.errors()[row][point])
              .toArray();
      double[] changes = (t < points / 2 ? late : early).changes(errors);
      Arrays.setAll(
          after, i -> after[i] + (errors[i] == 0 ? 0 : Math.pow(errors[i] + changes[i], 2)));
    }
    double[] stretches = covariance.stretches().clone();
    for (int i = 0; i < rows.length; i++) {
      if (after[i] > 0) {
        double[] before = covariance.errors()[rows[i]];
        double ratio = Math.sqrt(after[i] / Vectors.dot(before, before));
        stretches[rows[i]] = Math.max(1 / MOST_STRETCH, Math.min(MOST_STRETCH, ratio));
      }
    }
    return covariance.withStretches(stretches);
  }
}
