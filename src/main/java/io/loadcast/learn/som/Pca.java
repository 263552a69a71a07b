package io.loadcast.learn.som;

import io.loadcast.compute.algebra.GramMatrix;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.Internal;
import io.loadcast.learn.network.NetworkBuilder;
import io.loadcast.state.State;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Projects rows on their principal components. One factor scales them all, so that the first has a
 * variance of 1 and the lesser ones stay lesser. Immutable.
 */
@Internal
public final class Pca {
  private final double[] mean;
  private final double[][] axes;

  private Pca(double[] mean, double[][] axes) {
    this.mean = mean;
    this.axes = axes;
  }

  /** The fewest components, and at least one, that keep a share of the rows' variance. */
  public static Pca of(double[][] rows, double share) {
    int width = rows[0].length;
    double[] mean = new double[width];
    for (double[] row : rows) {
      Arrays.setAll(mean, k -> mean[k] + row[k] / rows.length);
    }
    GramMatrix covariance = new GramMatrix(width);
    for (double[] row : rows) {
      covariance.add(less(row, mean), 1.0 / rows.length);
    }
    // For a covariance this is the eigendecomposition, and it converges however singular that is.
    var parts =
        new SingularValueDecomposition(new Array2DRowRealMatrix(covariance.toArray(), false));
    double[] variances = parts.getSingularValues();
    double wanted = share * Arrays.stream(variances).sum() * (1 - 1e-12);
    int count = 1;
    for (double kept = variances[0]; count < width && kept < wanted; count++) {
      kept += variances[count];
    }
    double spread = variances[0] > 1e-20 ? Math.sqrt(variances[0]) : 1;
    double[][] axes = new double[count][];
    Arrays.setAll(axes, c -> parts.getU().getColumnVector(c).mapDivide(spread).toArray());
    return new Pca(mean, axes);
  }

  public double[] project(double[] row) {
    double[] centred = less(row, mean);
    return Arrays.stream(axes).mapToDouble(axis -> Vectors.dot(axis, centred)).toArray();
  }

  /** Adds the projection to a network, and gives the components' slots. */
  public int[] addTo(NetworkBuilder builder, int[] sources) {
    return builder.linear(axes, mean, sources);
  }

  public int components() {
    return axes.length;
  }

  /** The saved form. */
  public State state() {
    return State.builder().put("mean", mean).put("axes", axes).build();
  }

  /** The projection that {@link #state()} saved, for rows of this width. */
  public static Pca restore(State state, int width) {
    return new Pca(state.vector("mean", width), state.matrix("axes", width));
  }

  private static double[] less(double[] row, double[] mean) {
    double[] centred = new double[mean.length];
    Arrays.setAll(centred, k -> row[k] - mean[k]);
    return centred;
  }
}
