package io.loadcast.compute.algebra;

/**
 * The one product from which all double-precision matrix work is built. A <em>panel</em> is {@link
 * #width} neighbouring columns of a matrix, stored row after row.
 */
interface PanelProduct {
  /** Rows of the result that one call makes. It divides every width. */
  int ROWS = 4;

  /** Rows of two panels that fit the first cache together. Every width divides it. */
  int DEPTH = 128;

  /** Below this order, compiling the vector code takes longer than it saves. */
  int LEAST_FOR_VECTORS = 96;

  /** The best product for matrices of the given order. */
  static PanelProduct forOrder(int order) {
    return order >= LEAST_FOR_VECTORS && Simd.available()
        ? new VectorPanelProduct()
        : new PlainPanelProduct();
  }

  int width();

  /**
   * {@code c[i][j] += sign * sum of a[k][i] b[k][j]} over {@code depth} rows k, for {@link #ROWS}
   * values of i and every j. Each operand is a panel, from an offset.
   */
  void add(double sign, double[] a, int aAt, double[] b, int bAt, int depth, double[] c, int cAt);
}
