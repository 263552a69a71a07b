package io.loadcast.testing;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** The textbook forms that the tuned algebra is checked against. */
public final class PlainAlgebra {
  private PlainAlgebra() {}

  /** The sum of {@code row row'}, plus a shift on the diagonal. */
  public static double[][] gram(double[][] rows, double shift) {
    int order = rows[0].length;
    double[][] gram = new double[order][order];
    for (int i = 0; i < order; i++) {
      gram[i][i] = shift;
      for (double[] row : rows) {
        for (int j = 0; j < order; j++) {
          gram[i][j] += row[i] * row[j];
        }
      }
    }
    return gram;
  }

  /** By Commons Math's LU decomposition. */
  public static RealMatrix inverse(double[][] matrix) {
    return new LUDecomposition(new Array2DRowRealMatrix(matrix)).getSolver().getInverse();
  }
}
